// A history's values: in date order, with gaps found and their dates dropped.
import type { History } from "../../engine/covariance/sample";
import { refuse } from "../../engine/failure";
import { count, mention } from "../../engine/wording";
import { at, column, row, rowsOf, transpose, zeros, type Matrix } from "../../linalg/matrix";
import { formatDate } from "../text/dates";
import { indices, isBlank, type Range } from "../grid";
import { locateHistory, type HistoryLayout } from "./layout";
import { isGapMarker, numberAt } from "../text/numbers";
import { findLevels, isConstant, shapeOfSeries, strayZeros } from "../../analysis/history/seriesShape";
import { readCells } from "../read/table";

/** Oldest first. Until `dropGaps`, a gap is NaN. */
export interface Observations extends History, HistoryLayout {
  readonly range: Range;
  readonly names: string[] | undefined;
}

function sortByDate(range: Range, layout: HistoryLayout): HistoryLayout {
  const { rows, dates } = layout;
  if (!dates) return layout;
  const order = indices(0, rows.length).sort((a, b) => dates[a] - dates[b]);
  const repeat = order.findIndex((k, m) => m > 0 && dates[k] === dates[order[m - 1]]);
  if (repeat > 0) {
    const [first, second] = [order[repeat - 1], order[repeat]];
    refuse(
      `${range.name} has a duplicate date: ${formatDate(dates[first])} is in row ${rows[first] + 1} and in row ${rows[second] + 1}. Remove one.`,
    );
  }
  return { ...layout, rows: order.map((k) => rows[k]), dates: order.map((k) => dates[k]) };
}

export function readObservations(range: Range, holds: "changes" | "levels" | "either"): Observations {
  const layout = sortByDate(range, locateHistory(range, holds === "levels" ? "doubt" : "dates"));
  const values = readCells(range, layout.rows, layout.columns, (i, j) =>
    isBlank(range.cells[i][j]) || isGapMarker(range.cells[i][j]) ? NaN : numberAt(range, i, j),
  );
  return { ...layout, range, values };
}

function markZeroRows(values: Matrix): void {
  if (values.columns > 1) for (const line of rowsOf(values)) if (line.every((value) => !value)) line.fill(NaN);
}

/** Marks the zeros among levels that can only be blanks. A price is never 0; a rate may be. */
export function markZeroLevels({ values }: Observations, isPrice: (series: number) => boolean): void {
  if (!values.data.includes(0)) return;
  markZeroRows(values);
  for (let m = 0; m < values.columns; m++) {
    const series = column(values, m);
    const blanks = isPrice(m) ? indices(0, series.length).filter((t) => series[t] === 0) : strayZeros(series);
    for (const t of blanks) values.data[t * values.columns + m] = NaN;
  }
}

export function keepRows(observations: Observations, keep: (t: number) => boolean): Observations {
  const { values, rows, dates } = observations;
  const kept = indices(0, values.rows).filter(keep);
  if (kept.length === values.rows) return observations;
  const some = zeros(kept.length, values.columns);
  kept.forEach((t, k) => some.data.set(row(values, t), k * values.columns));
  return { ...observations, values: some, rows: kept.map((t) => rows[t]), dates: dates && kept.map((t) => dates[t]) };
}

function countGaps({ values }: Observations): number[] {
  const gaps = Array<number>(values.columns).fill(0);
  for (let k = 0; k < values.data.length; k++) if (Number.isNaN(values.data[k])) gaps[k % values.columns]++;
  return gaps;
}

export function dropGaps(observations: Observations, fewestRows: number): Observations {
  const { range, values, names } = observations;
  const gaps = countGaps(observations);
  const most = Math.max(...gaps);
  const worst = mention(names, gaps.indexOf(most), "series");
  if (most === values.rows) refuse(`${range.name}: ${worst} has no data. Remove that column, or fill it.`);
  const complete = most ? keepRows(observations, (t) => !row(values, t).includes(NaN)) : observations;
  if (complete.values.rows >= fewestRows) return complete;
  const cause = most ? ` Rows with a gap are dropped, and ${worst} has ${count(most, "gap")}.` : "";
  return refuse(
    `${range.name} has too few rows: ${count(complete.values.rows, "complete row")}, and needs at least ${fewestRows}.${cause}`,
  );
}

export function holdsLevels({ values }: Observations): boolean {
  return 2 * rowsOf(transpose(values)).filter((series) => shapeOfSeries(series).levelLike).length > values.columns;
}

/** Square, undated, positive down the diagonal, and equal or empty across it. */
function isCovariance({ values, dates }: Observations): boolean {
  if (dates || values.rows !== values.columns || values.rows < 2) return false;
  const mirrored = (a: number, b: number) => !a || !b || Math.abs(a - b) <= 1e-6 * Math.abs(a);
  return indices(0, values.rows).every(
    (i) => at(values, i, i) > 0 && indices(0, i).every((j) => mirrored(at(values, i, j), at(values, j, i))),
  );
}

/** A history of changes that a covariance can be estimated from. */
export function readChanges(range: Range, fewestRows: number): Observations {
  const observations = readObservations(range, "changes");
  if (isCovariance(observations)) {
    refuse(`${range.name} looks like a covariance matrix, but returns belong here: dates down, series across.`);
  }
  if (!observations.dates) markZeroRows(observations.values);
  const changes = dropGaps(observations, fewestRows);
  const series = rowsOf(transpose(changes.values));
  const named = (m: number) => `${range.name}: ${mention(changes.names, m, "series")}`;
  const level = findLevels(series.map(shapeOfSeries));
  if (level >= 0)
    refuse(`${named(level)} looks like price levels, not changes. Pass the history through ERST.RETURNS first.`);
  const constant = series.findIndex(isConstant);
  if (constant >= 0)
    refuse(`${named(constant)} is constant or has no data, so it has no variance. Remove that column.`);
  return changes;
}
