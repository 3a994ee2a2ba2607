// The fits whose sampling error can be measured, each with the way of resampling a history that suits it.
import { zeros, type Matrix } from "../../linalg/matrix";
import { sampleCovariance, type History } from "../covariance/sample";
import { fitForecast, type Basis } from "../forecast/fit";
import { bySquareRootOfTime, measuredSpan } from "../forecast/horizon";
import { fitStudent } from "../laws/fitStudent";
import type { Random } from "../laws/random";
import { refitStudent, type Student } from "../laws/refitStudent";
import { inUnitsOf } from "../volatility/filter";
import { volatilityPath } from "../volatility/path";

/** A Σ, with its degrees of freedom if the fit finds those too. */
export interface Estimate {
  readonly matrix: Matrix;
  readonly degrees?: number;
}

export interface Estimator {
  /** The history itself is fitted first. */
  fit(sample: Matrix): Estimate;
  resample(random: Random): Matrix;
  /** Whether the resamples' bias is that of the fit itself. If not, only their spread is used. */
  readonly showsBias: boolean;
}

/** A block holds this many of the sums that a horizon is measured on, so that few of them cross a joint. */
const SPANS_PER_BLOCK = 5;
/** A crisis lasts about a quarter, and must be resampled whole. */
const REGIME = 63;
const FEWEST_BLOCKS = 8;
/** A surprise is resampled as this many volatilities at most, so that the first move of a stale series is finite. */
const LARGEST_SURPRISE = 20;

/** Runs of consecutive rows, each from a random start, and going round from the last row to the first. */
function drawBlocks(values: Matrix, random: Random, length: number): Matrix {
  const { rows, columns, data } = values;
  const sample = zeros(rows, columns);
  for (let t = 0, from = 0; t < rows; t++) {
    from = t % length ? (from + 1) % rows : Math.floor(random.uniform() * rows);
    for (let i = 0; i < columns; i++) sample.data[t * columns + i] = data[from * columns + i];
  }
  return sample;
}

export const covarianceEstimator = ({ values }: History, horizon: number): Estimator => ({
  fit: (sample) => ({ matrix: bySquareRootOfTime(sampleCovariance(sample), horizon) }),
  resample: (random) => drawBlocks(values, random, 1),
  showsBias: true,
});

export function studentEstimator({ values, names }: History, horizon: number): Estimator {
  let first: Student | undefined;
  return {
    fit(sample) {
      const history = { values: sample, names };
      const { scale, degrees } = first ? refitStudent(history, first) : (first = fitStudent(history));
      return { matrix: bySquareRootOfTime(scale, horizon), degrees };
    },
    resample: (random) => drawBlocks(values, random, 1),
    showsBias: true,
  };
}

/** Each date keeps its own volatilities and takes another date's surprises, so every resample ends in today's regime. */
function surpriseResampler(values: Matrix, length: number): Estimator["resample"] {
  const { data: volatilities } = volatilityPath(values);
  const surprises = { ...values, data: values.data.map((x, k) => inUnitsOf(x, volatilities[k], LARGEST_SURPRISE)) };
  return (random) => {
    const sample = drawBlocks(surprises, random, length);
    for (let k = 0; k < sample.data.length; k++) sample.data[k] *= volatilities[k];
    return sample;
  };
}

export function forecastEstimator({ values }: History, horizon: number, basis: Basis): Estimator {
  const wanted = Math.max(basis === "today" ? 1 : REGIME, SPANS_PER_BLOCK * (measuredSpan(horizon, values.rows) - 1));
  const length = Math.min(wanted, Math.floor(values.rows / FEWEST_BLOCKS));
  return {
    fit(sample) {
      const { scale, degrees } = fitForecast(sample, horizon, basis);
      return { matrix: scale, degrees };
    },
    resample: basis === "today" ? surpriseResampler(values, length) : (random) => drawBlocks(values, random, length),
    showsBias: false,
  };
}
