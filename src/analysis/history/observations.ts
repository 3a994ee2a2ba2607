import type { History } from "../../engine/covariance/sample";
import { refuse } from "../../engine/failure";
import { count, mention, type Names } from "../../engine/wording";
import { at, indices, row, rowsOf, tabulate, transpose, zeros } from "../../linalg/matrix";
import { Factors, type Given } from "../inputs/factors";
import { formatDate } from "./calendar";
import { shapesOf } from "./seriesShape";

/** A history as it was given, oldest first. Until `dropGaps`, a gap is NaN. */
export interface Observations extends Given, History {
  readonly names: Names;
  readonly dates?: readonly number[];
  /** Whether the dates only count the rows. */
  readonly dayNumbers?: boolean;
  /** Where each row stood before any were dropped. Undefined until then. */
  readonly positions?: readonly number[];
  /** The start of a message about the value of series m in row t. */
  readonly place: (t: number, m: number) => string;
}

export function seriesOf({ argument, values, names }: Observations): Factors {
  return new Factors(argument, values.columns, names, "series");
}

export function keepRows(observations: Observations, keep: (t: number) => boolean): Observations {
  const { values, dates, place } = observations;
  const kept = indices(0, values.rows).filter(keep);
  if (kept.length === values.rows) return observations;
  const some = zeros(kept.length, values.columns);
  kept.forEach((t, k) => some.data.set(row(values, t), k * values.columns));
  return {
    ...observations,
    values: some,
    positions: kept.map((t) => observations.positions?.[t] ?? t),
    dates: dates && kept.map((t) => dates[t]),
    place: (t, m) => place(kept[t], m),
  };
}

export function keepSeries(observations: Observations, kept: readonly number[]): Observations {
  const { values, names, place } = observations;
  return {
    ...observations,
    values: tabulate(values.rows, kept.length, (t, m) => at(values, t, kept[m])),
    names: names && kept.map((m) => names[m]),
    place: (t, m) => place(t, kept[m]),
  };
}

function countGaps({ values }: Observations): number[] {
  const gaps = Array<number>(values.columns).fill(0);
  for (const line of rowsOf(values)) {
    if (line.includes(NaN)) for (let m = 0; m < line.length; m++) if (Number.isNaN(line[m])) gaps[m]++;
  }
  return gaps;
}

export function dropGaps(observations: Observations, fewestRows: number): Observations {
  const { argument, values, names } = observations;
  const gaps = countGaps(observations);
  const most = Math.max(...gaps);
  const worst = mention(names, gaps.indexOf(most), "series");
  if (most === values.rows) refuse(`${argument}: ${worst} has no data. Remove that column, or fill it.`);
  const complete = most ? keepRows(observations, (t) => !row(values, t).includes(NaN)) : observations;
  if (complete.values.rows >= fewestRows) return complete;
  const cause = most ? ` Rows with a gap are dropped, and ${worst} has ${count(most, "gap")}.` : "";
  return refuse(
    `${argument} has too few rows: ${count(complete.values.rows, "complete row")}, and needs at least ${fewestRows}.${cause}`,
  );
}

function hasZeroOrGap(data: Float64Array): boolean {
  for (let k = 0; k < data.length; k++) if (!data[k]) return true;
  return false;
}

/** Refuses a series, such as dividends, that is blank or 0 on most of the dates that it spans and the others have. */
export function refuseSparse(
  { argument, values, names }: Observations,
  isZero: (t: number, m: number) => boolean,
): void {
  if (values.columns < 2 || !hasZeroOrGap(values.data)) return;
  const open = indices(0, values.rows).filter((t) => row(values, t).some(Boolean));
  for (let m = 0; m < values.columns; m++) {
    const filled = open.filter((t) => at(values, t, m));
    if (2 * filled.length >= open.length) continue;
    const missing = open.filter((t) => t > filled[0] && t < filled[filled.length - 1] && isZero(t, m)).length;
    if (missing <= filled.length) continue;
    refuse(
      `${argument}: ${mention(names, m, "series")} is 0 or blank on most dates, which would all be dropped. If it is no price or rate, leave it out.`,
      "leaveOut",
    );
  }
}

export function holdsLevels({ values }: Observations): boolean {
  return 2 * shapesOf(rowsOf(transpose(values))).filter(({ levelLike }) => levelLike).length > values.columns;
}

/** The rows between two dates, both included. */
export function cutToPeriod(observations: Observations, first = -Infinity, last = Infinity): Observations {
  const { argument, dates = refuse(`${argument} has no dates. Add a column of them.`) } = observations;
  if (first > last) refuse(`from (${formatDate(first)}) is after to (${formatDate(last)}). Swap them.`);
  // A last date with no time of day stands for the whole of that day.
  const within = keepRows(
    observations,
    (t) => dates[t] >= first && (Number.isInteger(last) ? Math.floor(dates[t]) : dates[t]) <= last,
  );
  if (within.values.rows) return dropGaps(within, 1);
  const next = dates.findIndex((date) => date > first);
  if (next > 0)
    refuse(
      `${argument} has no rows in that period. The nearest are ${formatDate(dates[next - 1])} and ${formatDate(dates[next])}.`,
    );
  return refuse(
    `${argument} has no rows in that period: it runs from ${formatDate(dates[0])} to ${formatDate(dates[dates.length - 1])}.`,
  );
}
