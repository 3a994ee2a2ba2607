import { limitCells } from "../analysis/inputs/limits";
import { ErstError, refuse } from "../engine/failure";
import { quote } from "../engine/wording";

/** An error value such as `#N/A`. */
export interface ErrorCell {
  readonly code: string;
  readonly message?: string;
}

export type Cell = number | string | boolean | null | ErrorCell;
export type Grid = Cell[][];

/** An argument: its cells, and the name by which messages refer to it. */
export interface Range {
  readonly name: string;
  readonly cells: Grid;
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

export function isSingle({ cells }: Range): boolean {
  return cells.length === 1 && cells[0].length === 1;
}

/** Left out, or one empty cell. */
export function isOmitted(range: Range): boolean {
  return isSingle(range) && mayBeBlank(range.cells[0][0]);
}

/** The start of a message about one cell. Rows and columns count from the range's own corner. */
export function where(range: Range, i: number, j: number): string {
  return isSingle(range) ? range.name : `${range.name}, row ${i + 1}, column ${j + 1}`;
}

export function describe(cell: Cell): string {
  if (isError(cell)) return `the error ${typeof cell.code === "string" ? cell.code : "value"}`;
  return isBlank(cell) ? "a blank" : typeof cell === "string" ? quote(cell.trim()) : String(cell).toUpperCase();
}

/** Excel shows a message for these two codes only. */
export function toErrorCell(error: unknown): Required<ErrorCell> {
  const code = error instanceof ErstError && error.kind === "noAnswer" ? "#N/A" : "#VALUE!";
  return { code, message: error instanceof Error ? error.message : String(error) };
}

/** The first row and the first column that hold anything; −1 if none does. */
export function firstUsed({ cells }: Range): { row: number; column: number } {
  let row = -1;
  let column = cells[0].length;
  for (let i = 0; i < cells.length && column > 0; i++) {
    for (let j = 0; j < column; j++) {
      if (mayBeBlank(cells[i][j])) continue;
      column = j;
      if (row < 0) row = i;
    }
  }
  return { row, column: row < 0 ? -1 : column };
}
