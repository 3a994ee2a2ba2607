// Excel's values and operators, which work entry by entry.
import { isError, type Cell, type ErrorCell, type Grid } from "../../cells/grid";
import { isNumeric } from "../../cells/text/numbers";

export const failed = (code: string): ErrorCell => ({ code });
/** A mistake in the code that wrote the formula, and never in the user's data. */
export function unsupported(what: string): never {
  throw new Error(`${what} cannot be calculated ahead of Excel.`);
}
export const firstError = (...grids: Grid[]): ErrorCell | undefined => grids.flat(2).find(isError);

export function numberOf(cell: Cell): number {
  return typeof cell === "string" ? NaN : Number(cell);
}

export function textOf(cell: Cell): string {
  if (typeof cell === "number") return String(Number(cell.toPrecision(15))).toUpperCase();
  return typeof cell === "boolean" ? String(cell).toUpperCase() : String(cell ?? "");
}

/** A single row or column stretches to fit the others. */
export function broadcast(grids: Grid[], entry: (cells: Cell[]) => Cell): Grid {
  const [height, width] = [grids.map(({ length }) => length), grids.map(([{ length }]) => length)].map((sizes) =>
    Math.max(...sizes),
  );
  const at = (grid: Grid, i: number, j: number) => {
    const cell = grid[grid.length > 1 ? i : 0]?.[grid[0].length > 1 ? j : 0];
    return cell === undefined ? failed("#N/A") : cell;
  };
  return Array.from({ length: height }, (_, i) =>
    Array.from({ length: width }, (_, j) => entry(grids.map((grid) => at(grid, i, j)))),
  );
}

export const finite = (cell: Cell): Cell =>
  typeof cell === "number" && !Number.isFinite(cell) ? failed("#NUM!") : cell;

/** An error passes through. */
export const ofCells =
  (entry: (...cells: Cell[]) => Cell) =>
  (...grids: Grid[]): Grid =>
    broadcast(grids, (cells) => cells.find(isError) ?? finite(entry(...cells)));

/** Excel turns text that looks like a number into one, by the user's own locale. Other text is an error. */
function ofText(text: string): ErrorCell {
  return isNumeric(text) ? unsupported(`Arithmetic on the text "${text}"`) : failed("#VALUE!");
}

export const ofNumbers = (entry: (...numbers: number[]) => Cell) =>
  ofCells((...cells) => {
    const text = cells.find((cell) => typeof cell === "string");
    return text === undefined ? entry(...cells.map(numberOf)) : ofText(text);
  });

/** Text comes after every number, and its case does not count. */
export function compare(a: Cell, b: Cell): number {
  if (typeof a === "string" && typeof b === "string") return a.toLowerCase().localeCompare(b.toLowerCase());
  return typeof a === "string" ? 1 : typeof b === "string" ? -1 : numberOf(a) - numberOf(b);
}

export const OPERATORS: Record<string, (a: Grid, b: Grid) => Grid> = {
  "+": ofNumbers((a, b) => a + b),
  "-": ofNumbers((a, b) => a - b),
  "*": ofNumbers((a, b) => a * b),
  "/": ofNumbers((a, b) => (b ? a / b : failed("#DIV/0!"))),
  "^": ofNumbers((a, b) => a ** b),
  "&": ofCells((a, b) => textOf(a) + textOf(b)),
  "=": ofCells((a, b) => compare(a, b) === 0),
  "<>": ofCells((a, b) => compare(a, b) !== 0),
  "<": ofCells((a, b) => compare(a, b) < 0),
  ">": ofCells((a, b) => compare(a, b) > 0),
  "<=": ofCells((a, b) => compare(a, b) <= 0),
  ">=": ofCells((a, b) => compare(a, b) >= 0),
};
