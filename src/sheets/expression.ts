// A formula that can be both written into a cell and calculated ahead of it, so that a preview is what gets inserted.
import { isError, type Cell, type Grid } from "../cells/grid";
import type { FormulaName } from "../formulas/run";
import { formatReference, type Reference } from "./address";

/** Calls one worksheet function. Rejects with an `Error` that carries its message. */
export type Calculate = (name: FormulaName, args: (Grid | null)[]) => Promise<Grid>;

export interface Expression {
  /** As it is written on the given sheet, without the equals sign. */
  text(sheet?: string): string;
  value(calculate: Calculate): Promise<Grid>;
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
        reference.sheet === sheet && reference.kind !== "name" ? { ...reference, sheet: undefined } : reference,
      ),
    value: async () => cells,
  };
}

/** An ERST function. Its result is kept, so an expression that is shared is calculated once. */
export function call(name: FormulaName, ...operands: Operand[]): Expression {
  const args = operands.map((operand) =>
    typeof operand === "object" || operand === undefined ? operand : constant(operand),
  );
  while (args.length && !args.at(-1)) args.pop();
  let result: Grid | undefined;
  return {
    text: (sheet) => `ERST.${name}(${args.map((arg) => arg?.text(sheet) ?? "").join(",")})`,
    async value(calculate) {
      if (result) return result;
      const values: (Grid | null)[] = [];
      for (const arg of args) values.push(arg ? await arg.value(calculate) : null);
      return (result = await calculate(name, values));
    },
  };
}

/** A formula of Excel's own: how to write it from its inputs, and what it comes to. */
export function native(
  inputs: Expression[],
  write: (...texts: string[]) => string,
  compute: (...values: Grid[]) => Grid,
): Expression {
  return {
    text: (sheet) => write(...inputs.map((input) => input.text(sheet))),
    async value(calculate) {
      const values: Grid[] = [];
      for (const input of inputs) values.push(await input.value(calculate));
      return compute(...values);
    },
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
