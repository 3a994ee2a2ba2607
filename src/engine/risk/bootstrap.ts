// How far a result moves when its model is fitted to another sample of the same length.
import { sum, type Matrix } from "../../linalg/matrix";
import { tryFactorise, type Factorisation } from "../covariance/definiteness";
import type { History } from "../covariance/sample";
import { refuse } from "../failure";
import type { Law } from "../laws/law";
import { seededRandom } from "../laws/random";
import { studentLaw } from "../laws/student";
import { percentile } from "../numerics/percentile";
import { reportProgress } from "../progress";
import { count, mention } from "../wording";
import type { Estimator } from "./estimators";
import type { Sampling } from "./monteCarlo";

export interface Measure {
  /** A distance or the size of a loss: never negative, and off by a factor rather than by an amount. */
  size(sigma: Factorisation, law: Law): number;
  /** What is reported for a size. */
  report(size: number, law: Law): number;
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
 * the same factor. Plain percentiles would count that bias twice; dividing it out removes it. A fitted ν is
 * treated alike, and `law` serves where none is fitted.
 */
export function bootstrap(
  { values, names }: History,
  estimator: Estimator,
  law: Law,
  measure: Measure,
  { draws, seed }: Sampling,
): Interval {
  const needed = fewestToResample(values.columns);
  if (values.rows < needed) {
    refuse(
      `history is too short to resample: it has ${count(values.rows, "row")}, and needs at least ${needed} for ` +
        `${count(values.columns, "series", "series")}. Use a longer period or fewer factors.`,
    );
  }
  const lawWith = (degrees: number | undefined) => (degrees ? studentLaw(degrees, "scale") : law);
  const fitTo = (sample: Matrix) => {
    const { matrix, degrees } = estimator.fit(sample);
    const sigma = tryFactorise({ matrix, names });
    if (typeof sigma !== "number") return { size: measure.size(sigma, lawWith(degrees)), degrees };
    const problem = sample === values ? "is a mix of the others" : "moves on its own in too few rows to resample";
    return refuse(`history: ${mention(names, sigma, "series")} ${problem}. Remove it, or use a longer period.`);
  };
  const found = fitTo(values);
  const random = seededRandom(seed);
  const resampled = Array.from({ length: draws }, (_, k) => {
    reportProgress(k / draws);
    return fitTo(estimator.resample(random));
  });
  const reflected = (pick: (fit: typeof found) => number) => {
    const all = Float64Array.from(resampled, pick);
    const centre = estimator.showsBias ? pick(found) : percentile(all.slice().sort(), 0.5);
    return all.map((value) => pick(found) && pick(found) * (centre / value));
  };
  const degrees = reflected((fit) => fit.degrees ?? 0);
  const results = reflected((fit) => fit.size)
    .map((size, k) => measure.report(size, lawWith(degrees[k])))
    .sort();
  const mean = sum(results) / draws;
  return {
    estimate: measure.report(found.size, lawWith(found.degrees)),
    standardError: Math.sqrt(sum(results.map((result) => (result - mean) ** 2)) / (draws - 1)),
    points: INTERVAL_LEVELS.map((level) => percentile(results, level)),
  };
}
