// Overlapping changes move little from row to row, as levels do. What tells them apart is that each day's move enters
// the window once and leaves it again a fixed number of rows later.
import { indices, sum } from "../../linalg/matrix";

/** The signs of two steps that share a day agree by −1/3 on average, and those of a level's steps by 0. */
const MIDWAY = -1 / 6;
/** In units of the agreement at all the other lags. */
const BEYOND_CHANCE = 4.5;
/** A shorter window is never taken for a level, and a longer one leaves too few rows. */
const HORIZONS = [4, 520] as const;
const FEWEST_LAGS = 20;
const MOST_SERIES = 20;
const MOST_ROWS = 1500;

function signsOfSteps(series: Float64Array): Float64Array {
  return series.slice(1, MOST_ROWS).map((value, t) => Math.sign(value - series[t]) || 0);
}

/** Of the pairs of steps that are `lag` apart and both move. */
function agreement(signs: readonly Float64Array[], lag: number): { mean: number; size: number } {
  let [total, pairs] = [0, 0];
  for (const own of signs) {
    for (let t = lag; t < own.length; t++) {
      total += own[t] * own[t - lag];
      pairs += Math.abs(own[t] * own[t - lag]);
    }
  }
  return { mean: total / (pairs || 1), size: total / Math.sqrt(pairs || 1) };
}

/** For each series, whether it holds changes over a window that they all share. */
export function findOverlapping(series: readonly Float64Array[]): boolean[] {
  const signs = series.map(signsOfSteps);
  const lags = indices(
    HORIZONS[0],
    Math.max(HORIZONS[0], Math.min(HORIZONS[1], Math.floor(0.7 * (signs[0]?.length ?? 0)))),
  );
  const [best, ...others] = lags
    .map((lag) => ({ lag, ...agreement(signs.slice(0, MOST_SERIES), lag) }))
    .sort((a, b) => a.size - b.size);
  const chance = Math.max(1, Math.sqrt(sum(others.map(({ size }) => size ** 2)) / others.length));
  const found = others.length >= FEWEST_LAGS && best.mean < MIDWAY && best.size < -BEYOND_CHANCE * chance;
  // One series has too few steps to be sure of, so it passes too if it takes both signs.
  return series.map(
    (own, m) => found && (agreement([signs[m]], best.lag).mean < MIDWAY || own.some((value) => value < 0)),
  );
}
