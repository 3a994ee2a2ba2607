// Numbers that stand for a missing value. Each is made NaN in place.
import type { Observations } from "../../analysis/history/observations";
import { strayZeros } from "../../analysis/history/seriesShape";
import { at, column, indices, rowsOf, type Matrix } from "../../linalg/matrix";

/** What research libraries write for a missing return. */
const SENTINELS = [-99.99, -999];
/** Zeros before a series starts are blanks if there are this many, and the series itself would have them this rarely. */
const LEADING_RUN = 5;
const BY_CHANCE = 1e-6;

function markZeroRows(values: Matrix): void {
  if (values.columns > 1) for (const line of rowsOf(values)) if (line.every((value) => !value)) line.fill(NaN);
}

function mark(values: Matrix, m: number, rows: readonly number[]): void {
  for (const t of rows) values.data[t * values.columns + m] = NaN;
}

function markSentinels({ data }: Matrix): void {
  for (const sentinel of SENTINELS)
    for (let k = data.indexOf(sentinel); k >= 0; k = data.indexOf(sentinel, k)) data[k] = NaN;
}

/** Without dates, a row of zeros can only be a blank row. */
export function markGapsInChanges({ values, dates }: Observations): void {
  markSentinels(values);
  if (!dates) markZeroRows(values);
  for (let m = 0; m < values.columns; m++) {
    if (at(values, 0, m)) continue;
    const series = column(values, m);
    const start = series.findIndex(Boolean);
    const run = indices(0, start).filter((t) => series[t] === 0);
    if (run.length < LEADING_RUN) continue;
    // A thinly traded series has true runs of zeros, and then it has others later.
    let [longest, current, zeros] = [0, 0, 0];
    for (const value of series.subarray(start)) {
      current = value === 0 ? current + 1 : 0;
      zeros += value === 0 ? 1 : 0;
      longest = Math.max(longest, current);
    }
    const chanceOfZero = (zeros + 1) / (series.length - start + 2);
    if (run.length > 2 * longest && chanceOfZero ** run.length < BY_CHANCE) mark(values, m, run);
  }
}

/** Marks the zeros among levels that can only be blanks. A price is never 0; a rate may be. */
export function markGapsInLevels({ values }: Observations, isPrice: (series: number) => boolean): void {
  markSentinels(values);
  if (!values.data.includes(0)) return;
  markZeroRows(values);
  for (let m = 0; m < values.columns; m++) {
    const series = column(values, m);
    mark(values, m, isPrice(m) ? indices(0, series.length).filter((t) => series[t] === 0) : strayZeros(series));
  }
}
