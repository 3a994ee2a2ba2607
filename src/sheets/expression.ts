// A formula that can be both written into a cell and calculated ahead of it, so that a preview is what gets inserted.
import type { Grid } from "../cells/grid";
import { ErstError } from "../engine/failure";
import type { Analysis } from "../formulas/formula";
import type { AnalysisName, FormulaName, ResultOf } from "../formulas/run";
import type { PreviewName, PreviewOptions, PreviewRange, PreviewResult } from "../runtime/work";
import { formatReference, type Reference } from "./address";
import type { Cells } from "./placed";

/** Each call rejects with an `ErstError` that carries its message. */
export interface Calculator {
  formula(name: FormulaName, args: (Grid | null)[]): Promise<Grid>;
  analyse<Name extends AnalysisName>(name: Name, args: (Grid | null)[]): Promise<Analysis<ResultOf<Name>>>;
  preview<Name extends PreviewName>(
    name: Name,
    args: Record<PreviewRange<Name>, Grid | null>,
    options: PreviewOptions<Name>,
  ): Promise<PreviewResult<Name>>;
}

/** Expressions that stand in cells, each with those cells. */
type InCells = ReadonlyMap<Expression, Expression>;

/** How a step is shown on a sheet of workings. */
interface Step {
  readonly label: string;
  /** It gains a column with each factor. */
  readonly isWide?: boolean;
  dress?(cells: Cells): unknown;
}

export interface Expression {
  /** As it is written on the given sheet, without the equals sign. */
  text(sheet?: string, inCells?: InCells): string;
  value(calculate: Calculator): Promise<Grid>;
  /** The same at once, for an expression of constants and native formulas alone. */
  readonly valueNow?: () => Grid;
  readonly operands?: readonly Expression[];
  /** The file that its cells came from, if they are not those of the user's workbook. */
  readonly origin?: string;
  /** Whether it is a call of an ERST function. */
  readonly isCall?: boolean;
  readonly isConstant?: boolean;
  /** Whether it needs brackets beside an operator. */
  readonly isCompound?: boolean;
  readonly step?: Step;
  /** The cells that it may grow into: the whole columns or rows of which it is the part in use, or itself and the next row. */
  readonly within?: Reference;
}

/** Some expressions and all that are nested in them, each once. */
export function partsOf(expressions: readonly Expression[]): Expression[] {
  const parts = new Set(expressions);
  for (const { operands = [] } of parts) for (const operand of operands) parts.add(operand);
  return [...parts];
}

/** As a reference, if it stands in cells. */
export const written = (expression: Expression, sheet?: string, inCells?: InCells): string =>
  (inCells?.get(expression) ?? expression).text(sheet, inCells);

/** Where the cells of a range are, for a reader. */
export const originOf = (range: Expression): string => range.origin ?? range.text();

/** Marks a result that is worth cells of its own. A range of the user's has them already. */
export function step<Marked extends Expression>(
  label: string,
  expression: Marked,
  shown: Omit<Step, "label"> = {},
): Marked {
  const isOwn = !expression.step && (expression.operands?.length || expression.isConstant);
  return isOwn ? { ...expression, step: { label, ...shown } } : expression;
}

/** Undefined is an omitted argument. */
export type Operand = Expression | string | number | undefined;

/** Excel takes at most 255 characters between quotation marks. */
const PIECES = /[^]{1,120}/gu;

/** One value, or an array constant. */
export function constant(value: string | number | (string | number)[][]): Expression {
  const quoted = (text: string) => (text.match(PIECES) ?? [""]).map((piece) => `"${piece.replaceAll('"', '""')}"`);
  const write = (cell: string | number) =>
    typeof cell === "number" ? String(cell).toUpperCase() : quoted(cell).join("&");
  return {
    isConstant: true,
    isCompound: typeof value === "string" && quoted(value).length > 1,
    text: () => (Array.isArray(value) ? `{${value.map((row) => row.map(write).join(",")).join(";")}}` : write(value)),
    value: async () => (Array.isArray(value) ? value : [[value]]),
    valueNow: () => (Array.isArray(value) ? value : [[value]]),
  };
}

/** A result that was calculated elsewhere, as a constant. It must hold only numbers and text. */
export const fixed = (cells: Grid): Expression => constant(cells as (string | number)[][]);

/** Cells that have been read already. */
export function cellsAt(reference: Reference, cells: Grid): Expression {
  return {
    text: (sheet) =>
      formatReference(
        "area" in reference && reference.sheet === sheet ? { ...reference, sheet: undefined } : reference,
      ),
    value: async () => cells,
  };
}

export const toExpression = (operand: NonNullable<Operand>): Expression =>
  typeof operand === "object" ? operand : constant(operand);

/** One after another, so that an expression that two of them share is calculated once. */
async function valuesOf(calculate: Calculator, operands: readonly Operand[]): Promise<(Grid | null)[]> {
  const values: (Grid | null)[] = [];
  for (const operand of operands)
    values.push(operand === undefined ? null : await toExpression(operand).value(calculate));
  return values;
}

/** A call of an ERST function, without its value, and the arguments that it is given. */
function callOf(name: FormulaName, operands: Operand[]) {
  const args = operands.map((operand) => (operand === undefined ? operand : toExpression(operand)));
  while (args.length && !args.at(-1)) args.pop();
  const formula: Omit<Expression, "value"> = {
    isCall: true,
    operands: args.flatMap((arg) => arg ?? []),
    text: (sheet, inCells) => `ERST.${name}(${args.map((arg) => (arg ? written(arg, sheet, inCells) : "")).join(",")})`,
  };
  return { formula, args };
}

/** An ERST function. Its result is kept, so an expression that is shared is calculated once. */
export function call(name: FormulaName, ...operands: Operand[]): Expression {
  const { formula, args } = callOf(name, operands);
  let grid: Grid | undefined;
  return {
    ...formula,
    value: async (calculate) => (grid ??= await calculate.formula(name, await valuesOf(calculate, args))),
  };
}

export interface Analysed<Result> extends Expression {
  result(calculate: Calculator): Promise<Result>;
}

/** The same, for a function whose typed result is wanted too. One calculation gives both. */
export function analyse<Name extends AnalysisName>(name: Name, ...operands: Operand[]): Analysed<ResultOf<Name>> {
  const { formula, args } = callOf(name, operands);
  let analysis: Analysis<ResultOf<Name>> | undefined;
  const both = async (calculate: Calculator) =>
    (analysis ??= await calculate.analyse(name, await valuesOf(calculate, args)));
  return {
    ...formula,
    value: async (calculate) => (await both(calculate)).grid,
    result: async (calculate) => (await both(calculate)).result,
  };
}

/** A typed result from the same operands that a formula would be given. */
export async function ask<Name extends PreviewName>(
  calculate: Calculator,
  name: Name,
  operands: Record<PreviewRange<Name>, Operand>,
  options: PreviewOptions<Name>,
): Promise<PreviewResult<Name>> {
  const values = await valuesOf(calculate, Object.values(operands));
  const args = Object.fromEntries(Object.keys(operands).map((key, k) => [key, values[k]]));
  return calculate.preview(name, args as Record<PreviewRange<Name>, Grid | null>, options);
}

/** A formula of Excel's own: how to write it from its inputs, and what it comes to. */
export function native(
  inputs: Expression[],
  write: (...texts: string[]) => string,
  compute: (...values: Grid[]) => Grid,
): Expression {
  let result: Grid | undefined;
  const bracketed = (input: Expression, sheet?: string, inCells?: InCells) =>
    input.isCompound && !inCells?.has(input) ? `(${input.text(sheet, inCells)})` : written(input, sheet, inCells);
  const known = inputs.flatMap(({ valueNow }) => valueNow ?? []);
  return {
    valueNow: known.length === inputs.length ? () => compute(...known.map((valueNow) => valueNow())) : undefined,
    operands: inputs,
    text: (sheet, inCells) => write(...inputs.map((input) => bracketed(input, sheet, inCells))),
    value: async (calculate) => (result ??= compute(...((await valuesOf(calculate, inputs)) as Grid[]))),
  };
}

/** The result of some work, or the failure that it ended in. */
export const outcomeOf = <T>(work: Promise<T>): Promise<T | ErstError> =>
  work.catch((error: unknown) => (error instanceof ErstError ? error : Promise.reject(error)));

/** Undefined if it is refused, or has no answer. */
export const tried = <T>(work: Promise<T>): Promise<T | undefined> =>
  outcomeOf(work).then((outcome) => (outcome instanceof ErstError ? undefined : outcome));
