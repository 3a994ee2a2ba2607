// The values of a table.
import { zeros, type Matrix } from "../../linalg/matrix";
import { isBlank, type Range } from "../grid";
import { takePacked, type PackedGrid } from "../packed";
import { numberAt } from "../text/numbers";
import type { Table } from "./table";

export function shapeOf({ rows, columns }: Pick<Table, "rows" | "columns">): string {
  return `${rows.positions.length} × ${columns.positions.length} values`;
}

const isRun = (positions: readonly number[]) => positions.every((position, k) => position === positions[0] + k);

/** Moves a block to the start of its grid's buffer. */
function compact(
  { numbers, width, counts }: PackedGrid,
  rows: readonly number[],
  columns: readonly number[],
  readOther: (i: number, j: number) => number,
): Matrix {
  const [first, { length }] = [columns[0], columns];
  rows.forEach((i, k) => {
    const [from, to] = [i * width + first, k * length];
    let inside = counts[i];
    for (let j = i * width; j < from; j++) if (Number.isNaN(numbers[j])) inside--;
    numbers.copyWithin(to, from, from + length);
    for (let m = 0; inside && m < length; m++) {
      if (!Number.isNaN(numbers[to + m])) continue;
      numbers[to + m] = readOther(i, first + m);
      inside--;
    }
  });
  return { rows: rows.length, columns: length, data: numbers.subarray(0, rows.length * length) };
}

/** Millions of cells pass through here, so true numbers take the shortest way. `readOther` is for all the rest. */
export function readCells(
  { cells }: Range,
  rows: readonly number[],
  columns: readonly number[],
  readOther: (i: number, j: number) => number,
): Matrix {
  // The matrix keeps the whole buffer alive, so it must be most of it.
  const isMost = 4 * rows.length * columns.length > 3 * cells.length * cells[0].length;
  const packed = isMost && isRun(columns) && rows.every((i, k) => i > (rows[k - 1] ?? -1)) && takePacked(cells);
  if (packed) return compact(packed, rows, columns, readOther);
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

/** `blank` is the value of a blank cell. */
export function readBody({ range, rows, columns }: Table, blank = 0): Matrix {
  return readCells(range, rows.positions, columns.positions, (i, j) =>
    isBlank(range.cells[i][j]) ? blank : numberAt(range, i, j),
  );
}
