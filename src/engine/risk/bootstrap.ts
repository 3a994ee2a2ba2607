// How far a result moves when Σ is estimated from another sample of the same length.
import { fromRows, row, sum, type Matrix } from "../../linalg/matrix";
import { tryFactorise, type Factorisation } from "../covariance/definiteness";
import { sampleCovariance, type History } from "../covariance/sample";
import { refuse } from "../failure";
import { seededRandom } from "../laws/random";
import { percentile } from "../numerics/percentile";
import { reportProgress } from "../progress";
import { count, mention } from "../wording";
import type { Sampling } from "./monteCarlo";

export interface Measure {
  /** A distance or the size of a loss: never negative, and off by a factor rather than by an amount. */
  size(sigma: Factorisation): number;
  /** What is reported for a size. */
  report(size: number): number;
}

export interface Interval {
  readonly estimate: number;
  readonly standardError: number;
  /** At `INTERVAL_LEVELS`. */
  readonly points: number[];
}

export const INTERVAL_LEVELS = [0.05, 0.5, 0.95];
const FEWEST_ROWS = 20;
/** A resample holds 63% of the rows. With fewer than this for each series, it overstates the bias of a distance. */
const ROWS_PER_SERIES = 4;

export const fewestToResample = (series: number): number => Math.max(FEWEST_ROWS, ROWS_PER_SERIES * series);

/**
 * The basic bootstrap on the log scale. An estimated Σ overstates distances, and a resampled one does so again by about
 * the same factor. Plain percentiles would count that bias twice; dividing it out removes it.
 */
export function bootstrap({ values, names }: History, measure: Measure, { draws, seed }: Sampling): Interval {
  const needed = fewestToResample(values.columns);
  if (values.rows < needed) {
    refuse(
      `history is too short to resample: it has ${count(values.rows, "row")}, and needs at least ${needed} for ` +
        `${count(values.columns, "series", "series")}. Use a longer period or fewer factors.`,
    );
  }
  const sizeFrom = (sample: Matrix) => {
    const sigma = tryFactorise({ matrix: sampleCovariance(sample), names });
    if (typeof sigma !== "number") return measure.size(sigma);
    const problem = sample === values ? "is a mix of the others" : "moves on its own in too few rows to resample";
    return refuse(`history: ${mention(names, sigma, "series")} ${problem}. Remove it, or use a longer period.`);
  };
  const size = sizeFrom(values);
  const random = seededRandom(seed);
  const results = Float64Array.from({ length: draws }, (_, k) => {
    reportProgress(k / draws);
    const resample = fromRows(
      Array.from({ length: values.rows }, () => row(values, Math.floor(random.uniform() * values.rows))),
    );
    return measure.report(size && size * (size / sizeFrom(resample)));
  }).sort();
  const mean = sum(results) / draws;
  return {
    estimate: measure.report(size),
    standardError: Math.sqrt(sum(results.map((result) => (result - mean) ** 2)) / (draws - 1)),
    points: INTERVAL_LEVELS.map((level) => percentile(results, level)),
  };
}
