// Results as grids, in layouts that the readers take back.
import type { Observations } from "../../analysis/history/observations";
import { limitResult } from "../../analysis/inputs/limits";
import type { GivenScenarios } from "../../analysis/inputs/scenarios";
import type { ByFactor } from "../../analysis/inputs/vector";
import type { Covariance } from "../../engine/covariance/covariance";
import type { History } from "../../engine/covariance/sample";
import { ErstError, refuse } from "../../engine/failure";
import { count, labelOf, type Names } from "../../engine/wording";
import { indices, row, type Matrix } from "../../linalg/matrix";
import { toErrorCell, type Cell, type Grid } from "../grid";
import { writeDates } from "../history/dates";
import type { Ladder } from "../read/scalars";
import { STUDENT_CORNER, STUDENT_MARK } from "../studentLayout";

/** Faster than `Array.from`, which iterates. */
export function toCells(values: Float64Array, label?: Cell): Cell[] {
  const first = label === undefined ? 0 : 1;
  const cells = new Array<Cell>(first + values.length);
  if (label !== undefined) cells[0] = label;
  for (let i = 0; i < values.length; i++) cells[first + i] = values[i];
  return cells;
}

export function writeColumn({ values, names }: ByFactor): Grid {
  return Array.from(values, (value, i) => (names ? [names[i], value] : [value]));
}

export function writeTable(body: Matrix, above: Names, beside?: ArrayLike<Cell>, corner = ""): Grid {
  const rows = indices(0, body.rows).map((i) => toCells(row(body, i), beside?.[i]));
  return above ? [beside ? [corner, ...above] : [...above], ...rows] : rows;
}

/** A t model has a first line more, with any notes on its fit. */
export function writeSquare({ matrix, names, degrees }: Covariance, notes: readonly string[] = []): Grid {
  if (!degrees) return writeTable(matrix, names, names);
  const labels = indices(0, matrix.rows).map((i) => labelOf(names, i));
  return rectangular([[STUDENT_MARK, degrees, notes.join(" ")], ...writeTable(matrix, labels, labels, STUDENT_CORNER)]);
}

/** The only entry, if there is just one. Its failure is then the whole formula's. */
export function loneEntry<T>(ladder: Ladder<T>): T | undefined {
  const entry = ladder.length === 1 && ladder[0].length === 1 ? ladder[0][0] : undefined;
  if (entry instanceof ErstError) throw entry;
  return entry;
}

export function writeLadder<T>(ladder: Ladder<T>, toCell: (entry: T) => Cell): Grid {
  loneEntry(ladder);
  return ladder.map((line) => line.map((entry) => (entry instanceof ErstError ? toErrorCell(entry) : toCell(entry))));
}

export const writeNumbers = (ladder: Ladder<number>): Grid => writeLadder(ladder, (value) => value);

/** One entry for each scenario, as a column. */
export function perScenario<T>({ failures }: GivenScenarios, entries: ArrayLike<T>): Ladder<T> {
  return Array.from(entries, (entry, k) => [failures.get(k) ?? entry]);
}

/** Pads short rows with empty text, which Excel shows as nothing. */
export function rectangular(rows: Grid): Grid {
  const width = rows.reduce((widest, line) => Math.max(widest, line.length), 0);
  return rows.map((line) => [...line, ...Array<Cell>(width - line.length).fill("")]);
}

export function failedCells(error: ErstError, length: number): Cell[] {
  return Array<Cell>(length).fill(toErrorCell(error));
}

export function writeHistory(history: History & Pick<Observations, "dates" | "dayNumbers">): Grid {
  return writeTable(history.values, history.names, writeDates(history), "Date");
}

export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** Refuses a result that no sheet could hold. */
export function limitSpill(rows: number, columns: number): void {
  limitResult(rows, columns);
  if (rows > SHEET_ROWS) refuse(`The result has ${count(rows, "row")}, and a sheet only ${count(SHEET_ROWS, "row")}.`);
  if (columns > SHEET_COLUMNS)
    refuse(
      `The result has ${count(columns, "column")}, and a sheet only ${count(SHEET_COLUMNS, "column")}. Ask for one output.`,
    );
}

/** Labels down the first column, then a column for each level. One that failed is an error in its own cells only. */
export function writeByLevel<T>(rows: Record<string, (entry: T) => Cell>, entries: readonly (T | ErstError)[]): Grid {
  return Object.entries(rows).map(([label, pick]) => [
    label,
    ...entries.map((entry) => (entry instanceof ErstError ? toErrorCell(entry) : pick(entry))),
  ]);
}
