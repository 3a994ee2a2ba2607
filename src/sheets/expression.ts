// A formula that can be both written into a cell and calculated ahead of it, so that a preview is what gets inserted.
import { isError, type Cell, type Grid } from "../cells/grid";
import type { FormulaName } from "../formulas/run";
import type { PreviewName, PreviewOptions, PreviewRange, PreviewResult } from "../runtime/work";
import { formatReference, type Reference } from "./address";

/** Each call rejects with an `ErstError` that carries its message. */
export interface Calculator {
  formula(name: FormulaName, args: (Grid | null)[]): Promise<Grid>;
  preview<Name extends PreviewName>(
    name: Name,
    args: Record<PreviewRange<Name>, Grid | null>,
    options: PreviewOptions<Name>,
  ): Promise<PreviewResult<Name>>;
}

export interface Expression {
  /** As it is written on the given sheet, without the equals sign. */
  text(sheet?: string): string;
  value(calculate: Calculator): Promise<Grid>;
  readonly operands?: readonly Expression[];
  /** Whether it is a call of an ERST function. */
  readonly isCall?: boolean;
  /** The whole columns or rows, if it is the part of them that is in use. */
  readonly within?: Reference;
}

/** An expression and all that are nested in it. */
export function partsOf(expression: Expression): Expression[] {
  return [expression, ...(expression.operands ?? []).flatMap(partsOf)];
}

/** Undefined is an omitted argument. */
export type Operand = Expression | string | number | undefined;

/** One value, or an array constant. */
export function constant(value: string | number | (string | number)[][]): Expression {
  const write = (cell: string | number) =>
    typeof cell === "number" ? String(cell).toUpperCase() : `"${cell.replaceAll('"', '""')}"`;
  return {
    text: () => (Array.isArray(value) ? `{${value.map((row) => row.map(write).join(",")).join(";")}}` : write(value)),
    value: async () => (Array.isArray(value) ? value : [[value]]),
  };
}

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

const toExpression = (operand: Operand) =>
  typeof operand === "object" || operand === undefined ? operand : constant(operand);

/** One after another, so that an expression that two of them share is calculated once. */
async function valuesOf(calculate: Calculator, operands: readonly Operand[]): Promise<(Grid | null)[]> {
  const values: (Grid | null)[] = [];
  for (const operand of operands) values.push((await toExpression(operand)?.value(calculate)) ?? null);
  return values;
}

/** An ERST function. Its result is kept, so an expression that is shared is calculated once. */
export function call(name: FormulaName, ...operands: Operand[]): Expression {
  const args = operands.map(toExpression);
  while (args.length && !args.at(-1)) args.pop();
  let result: Grid | undefined;
  return {
    isCall: true,
    operands: args.flatMap((arg) => arg ?? []),
    text: (sheet) => `ERST.${name}(${args.map((arg) => arg?.text(sheet) ?? "").join(",")})`,
    value: async (calculate) => (result ??= await calculate.formula(name, await valuesOf(calculate, args))),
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
  return {
    operands: inputs,
    text: (sheet) => write(...inputs.map((input) => input.text(sheet))),
    value: async (calculate) => compute(...((await valuesOf(calculate, inputs)) as Grid[])),
  };
}

/** Entry by entry; an error in either passes through. */
export function ratio(top: Expression, bottom: Expression): Expression {
  const divide = (a: Cell, b: Cell): Cell =>
    isError(a) ? a : isError(b) ? b : b ? Number(a) / Number(b) : { code: "#DIV/0!" };
  return native(
    [top, bottom],
    (a, b) => `${a}/${b}`,
    (a, b) => a.map((row, i) => row.map((cell, j) => divide(cell, b[i][j]))),
  );
}
