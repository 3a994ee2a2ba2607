// From one date to many. The square root of time is far off for a spread that trends or a volatility that reverts.
import { zeros, type Matrix } from "../../linalg/matrix";

/** A variance ratio is measured over sums so short that the history holds this many without overlap. */
const FEWEST_WINDOWS = 20;
/** With this many windows, a measured ratio counts for half, on the log scale. */
const HALF_BELIEVED = 15;

/** The number of dates over which sums are measured. From there to the horizon, the square root of time is used. */
export const measuredSpan = (horizon: number, dates: number): number =>
  Math.max(1, Math.min(horizon, Math.floor(dates / FEWEST_WINDOWS)));

/** A ratio of variances that was measured on so many windows without overlap, drawn toward 1. */
export const believedRatio = (ratio: number, windows: number): number =>
  ratio > 0 && ratio < Infinity ? ratio ** (windows / (windows + HALF_BELIEVED)) : 1;

/** A covariance or a scale matrix of one date, over a horizon. */
export const bySquareRootOfTime = (matrix: Matrix, horizon: number): Matrix => ({
  ...matrix,
  data: matrix.data.map((entry) => entry * horizon),
});

/** Row t is the sum of the `span` rows from row t on. */
export function overlappingSums({ rows, columns, data }: Matrix, span: number): Matrix {
  if (span === 1) return { rows, columns, data };
  const sums = zeros(rows - span + 1, columns);
  for (let k = 0; k < span * columns; k++) sums.data[k % columns] += data[k];
  for (let k = columns; k < sums.data.length; k++)
    sums.data[k] = sums.data[k - columns] - data[k - columns] + data[k + (span - 1) * columns];
  return sums;
}
