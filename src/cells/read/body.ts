// The values of a table.
import { zeros, type Matrix } from "../../linalg/matrix";
import { isBlank, type Range } from "../grid";
import { numberAt } from "../text/numbers";
import type { Table } from "./table";

export function shapeOf({ rows, columns }: Pick<Table, "rows" | "columns">): string {
  return `${rows.positions.length} × ${columns.positions.length} values`;
}

/** Millions of cells pass through here, so true numbers take the shortest way. `readOther` is for all the rest. */
export function readCells(
  { cells }: Range,
  rows: readonly number[],
  columns: readonly number[],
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

/** `blank` is the value of a blank cell. */
export function readBody({ range, rows, columns }: Table, blank = 0): Matrix {
  return readCells(range, rows.positions, columns.positions, (i, j) =>
    isBlank(range.cells[i][j]) ? blank : numberAt(range, i, j),
  );
}
