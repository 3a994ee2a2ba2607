// Finds the names and the body of a range. Matrices, vectors and scenarios are all read through it.
import { distinct, Factors } from "../../analysis/inputs/factors";
import { refuse } from "../../engine/failure";
import { indices, zeros, type Matrix } from "../../linalg/matrix";
import { describe, firstUsed, isBlank, isError, mayBeBlank, where, type Cell, type Range } from "../grid";
import { isNumeric, isWord, numberAt } from "../text/numbers";

/** One direction of a table's body: its positions in the range, and their names if it has them. */
export interface Side {
  readonly positions: number[];
  readonly names?: string[];
}

export interface Table {
  readonly range: Range;
  readonly rows: Side;
  readonly columns: Side;
  /** The text where names above and at the left meet. */
  readonly corner: string;
}

/** What is known of the factors before a range is read. It lets numbers, such as tenors, serve as names. */
export type Known = Pick<Factors, "has">;

/** Without a Σ, their number may not be known. */
export interface Expected extends Known {
  readonly size?: number;
}

export const NOTHING_KNOWN: Expected = { has: () => false };

export function nameAt(range: Range, i: number, j: number): string {
  const cell = range.cells[i][j];
  if (mayBeBlank(cell) || isError(cell)) {
    refuse(`${where(range, i, j)}: a name belongs here, not ${isError(cell) ? describe(cell) : "a blank"}. Add one.`);
  }
  return String(cell).trim();
}

/** Whether a line of cells holds names. `neighbour` is a cell of the body beside it. */
export function holdsNames(line: Cell[], neighbour: Cell | undefined, known?: Known): boolean {
  const filled = line.filter((cell) => !mayBeBlank(cell));
  const words = filled.filter(isWord).length;
  if (words > 0 && words > filled.filter(isNumeric).length) return true;
  const texts = filled.map(String);
  if (!filled.length || distinct(texts).length < filled.length) return false;
  if (texts.every((text) => known?.has(text))) return true;
  // Codes such as 7203, as text beside true numbers: how every result writes them.
  const codes = filled.every((cell) => isWord(cell) || (typeof cell === "string" && /^0*[1-9]\d*$/.test(cell)));
  return codes && filled.length > 1 && typeof neighbour === "number";
}

function findNames(range: Range, top: number, left: number, known?: Known): { above: boolean; beside: boolean } {
  const { cells } = range;
  const corner = cells[top][left];
  const across = cells[top].slice(left + 1);
  const down = cells.slice(top + 1).map((row) => row[left]);
  const inner = cells[top + 1]?.[left + 1];
  if (inner !== undefined && holdsNames(across, inner, known) && holdsNames(down, inner, known)) {
    return { above: true, beside: true };
  }
  // The corner alone cannot say which way the names run, so the other side must be empty or missing.
  const beside = across.length > 0 && holdsNames([corner, ...down], across[0], known);
  const above = down.length > 0 && holdsNames([corner, ...across], down[0], known);
  const [downEmpty, acrossEmpty] = [down.every(mayBeBlank), across.every(mayBeBlank)];
  if (beside && (!above || !downEmpty || acrossEmpty)) return { above: false, beside: true };
  return { above, beside: false };
}

/** A named line with neither a name nor values is padding, and is left out. */
export function locateTable(range: Range, known?: Known): Table {
  const { cells } = range;
  const { row: top, column: left } = firstUsed(range);
  const { above, beside } = top < 0 ? { above: false, beside: false } : findNames(range, top, left, known);
  let rows = indices(above ? top + 1 : 0, cells.length);
  let columns = indices(beside ? left + 1 : 0, cells[0].length);
  if (beside) rows = rows.filter((i) => !cells[i].every(mayBeBlank));
  if (above) columns = columns.filter((j) => !cells.every((row) => mayBeBlank(row[j])));
  return {
    range,
    rows: { positions: rows, names: beside ? rows.map((i) => nameAt(range, i, left)) : undefined },
    columns: { positions: columns, names: above ? columns.map((j) => nameAt(range, top, j)) : undefined },
    corner: above && beside && isWord(cells[top][left]) ? String(cells[top][left]) : "",
  };
}

/** Drops unnamed lines from the end of one side, as far as `size`, while all their cells pass `isPadding`. */
export function trimmed(table: Table, side: "rows" | "columns", size: number, isPadding = mayBeBlank): Table {
  const { positions, names } = table[side];
  if (names) return table;
  const { cells } = table.range;
  const padding = (k: number) =>
    side === "rows"
      ? table.columns.positions.every((j) => isPadding(cells[k][j]))
      : table.rows.positions.every((i) => isPadding(cells[i][k]));
  let length = positions.length;
  while (length > size && padding(positions[length - 1])) length--;
  return { ...table, [side]: { positions: positions.slice(0, length) } };
}

/** Without the blank, as opposed to zero, lines at its ends. */
export function withoutBlankEnds(table: Table): Table {
  return trimmed(trimmed(table, "rows", 1, isBlank), "columns", 1, isBlank);
}

/** How many lines of a side are named, or come before its empty end. */
export function usedLength(table: Table, side: "rows" | "columns"): number {
  return trimmed(table, side, 1)[side].positions.length;
}

export function shapeOf({ rows, columns }: Pick<Table, "rows" | "columns">): string {
  return `${rows.positions.length} × ${columns.positions.length} values`;
}

/** Millions of cells pass through here, so true numbers take the shortest way. `readOther` is for all the rest. */
export function readCells(
  { cells }: Range,
  rows: number[],
  columns: number[],
  readOther: (i: number, j: number) => number,
): Matrix {
  const body = zeros(rows.length, columns.length);
  const { data } = body;
  for (let k = 0, next = 0; k < rows.length; k++) {
    const source = cells[rows[k]];
    for (let m = 0; m < columns.length; m++, next++) {
      const cell = source[columns[m]];
      // x − x is 0 for a finite number only.
      if (typeof cell === "number" && cell - cell === 0) data[next] = cell;
      else data[next] = readOther(rows[k], columns[m]);
    }
  }
  return body;
}

export function readBody({ range, rows, columns }: Table): Matrix {
  return readCells(range, rows.positions, columns.positions, (i, j) => numberAt(range, i, j));
}
