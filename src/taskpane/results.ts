// Taking apart the grids that the functions return.
import { isError, type Cell, type Grid } from "../cells/grid";
import { labelOf } from "../engine/wording";

export interface Entry {
  readonly name: string;
  readonly value: number;
}

/** NaN for an error, which the charts leave out. */
export function toNumber(cell: Cell): number {
  return typeof cell === "number" ? cell : NaN;
}

/** Of a vector result, with or without names. */
export function entriesOf(column: Grid): Entry[] {
  return column.map((row, i) => ({
    name: row.length > 1 ? String(row[0]) : labelOf(undefined, i),
    value: toNumber(row[row.length - 1]),
  }));
}

/** The cells that follow a label in a report. */
export function after(report: Grid, label: string): Cell[] {
  return report.find((row) => row[0] === label)?.slice(1) ?? [];
}

export function largestFirst<T extends Entry>(entries: readonly T[]): T[] {
  return [...entries].sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
}

export function firstMessage(grid: Grid): string | undefined {
  return grid.flat().find(isError)?.message;
}

/** For a result that is one of several on show: its failure goes in its own cell. */
export function asErrorCell(error: Error): Grid {
  if (!isError((error.cause ?? null) as Cell)) throw error;
  return [[error.cause as Cell]];
}
