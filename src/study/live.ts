// A study decides in typed values. A live report repeats each of them as a formula, and a test holds the two together.
import { isError } from "../cells/grid";
import { excel, type Term } from "../sheets/excel/formula";
import { toExpression, tried, type Calculator, type Expression } from "../sheets/expression";

export interface Live<T> {
  readonly value: T;
  readonly formula: Expression;
}

/** A sentence is written once, as a formula, and its value is what that formula comes to. */
export async function say(calculate: Calculator, text: Term): Promise<Live<string>> {
  const formula = toExpression(text);
  const [[cell]] = await formula.value(calculate);
  return { value: isError(cell) ? cell.code : String(cell), formula };
}

/** For a formula whose whole result is one number. Undefined if it has no answer. */
export async function tryNumber(calculate: Calculator, formula: Expression): Promise<Live<number> | undefined> {
  const value = (await tried(formula.value(calculate)))?.[0][0];
  return typeof value === "number" ? { value, formula } : undefined;
}

/** A line of a table: some words, and a P&L. */
export interface LabelledPnl {
  readonly label: Live<string>;
  readonly pnl: Live<number>;
}

/** The rows of a table after its first so many. */
export const rowsAfter = (table: Term, rows: number): Expression =>
  excel`FILTER(${table},SEQUENCE(ROWS(${table}))>${rows})`;
