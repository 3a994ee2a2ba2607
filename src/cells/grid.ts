import { limitCells } from "../analysis/inputs/limits";
import { ErstError, refuse } from "../engine/failure";
import type { RemedyName } from "../engine/remedies";
import { quote } from "../engine/wording";

/** An error value such as `#N/A`. */
export interface ErrorCell {
  readonly code: string;
  readonly message?: string;
  readonly remedy?: RemedyName;
}

export type Cell = number | string | boolean | null | ErrorCell;
export type Grid = Cell[][];

/** An argument: its cells, and the name by which messages refer to it. */
export interface Range {
  readonly name: string;
  readonly cells: Grid;
  /** Whether its rows are the columns that the user sees. */
  readonly flipped?: boolean;
}

/** Of the ranges whose cells are not made yet. They are kept apart, so that no changed copy of a range inherits one. */
export const outlines = new WeakMap<Range, Range>();

/** For a look at the size and the edges only: a deferred range's other cells are missing from it. */
export const outlineOf = (range: Range): Range => outlines.get(range) ?? range;

/** Lets a reader of rows read columns. Messages still count as the user does. */
export function flip({ name, cells, flipped }: Range): Range {
  return { name, cells: transposeGrid(cells), flipped: !flipped };
}

export function transposeGrid(grid: Grid): Grid {
  return grid[0].map((_, j) => grid.map((line) => line[j]));
}

/** An omitted argument becomes one blank cell. */
export function toRange(name: string, value: unknown): Range {
  if (!Array.isArray(value)) return { name, cells: [[(value ?? null) as Cell]] };
  const width = Array.isArray(value[0]) ? value[0].length : 0;
  if (width === 0) refuse(`${name} is empty.`);
  limitCells(name, value.length * width);
  const ragged = value.findIndex((row) => !Array.isArray(row) || row.length !== width);
  if (ragged >= 0) refuse(`${name}: row ${ragged + 1} is not as long as row 1.`);
  return { name, cells: value };
}

export function isError(cell: Cell): cell is ErrorCell {
  return typeof cell === "object" && cell !== null;
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === null || cell === undefined || (typeof cell === "string" && cell.trim() === "");
}

/** Blank, or the 0 that some builds of Excel pass for a blank. */
export function mayBeBlank(cell: Cell | undefined): boolean {
  return typeof cell === "number" ? cell === 0 : isBlank(cell);
}

export function isSingle(range: Range): boolean {
  const { cells } = outlineOf(range);
  return cells.length === 1 && cells[0].length === 1;
}

/** Left out, or one empty cell. */
export function isOmitted(range: Range): boolean {
  return isSingle(range) && mayBeBlank(range.cells[0][0]);
}

/** The start of a message about one cell. Rows and columns count from the range's own corner. */
export function where(range: Range, i: number, j: number): string {
  const [row, column] = range.flipped ? [j, i] : [i, j];
  return isSingle(range) ? range.name : `${range.name}, row ${row + 1}, column ${column + 1}`;
}

export function describe(cell: Cell): string {
  if (isError(cell)) return `the error ${typeof cell.code === "string" ? cell.code : "value"}`;
  return isBlank(cell) ? "a blank" : typeof cell === "string" ? quote(cell.trim()) : String(cell).toUpperCase();
}

/** Excel shows a message for these two codes only. */
export function toErrorCell(error: unknown): ErrorCell & { readonly message: string } {
  if (!(error instanceof ErstError))
    return { code: "#VALUE!", message: error instanceof Error ? error.message : String(error) };
  const { kind, message, remedy } = error;
  return { code: kind === "noAnswer" ? "#N/A" : "#VALUE!", message, ...(remedy && { remedy }) };
}

export function fromErrorCell({ code, message = "", remedy }: ErrorCell): ErstError {
  return new ErstError(code === "#N/A" ? "noAnswer" : "input", message, remedy);
}
