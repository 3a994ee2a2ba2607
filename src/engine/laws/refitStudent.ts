// The maximum-likelihood t of a history that is much like one which has been fitted. A bootstrap or a walk forward needs
// hundreds of such fits, so each starts from the known one and stops well within its own sampling error.
import { linalg } from "../../linalg";
import { diagonal, sum, zeros, type Matrix } from "../../linalg/matrix";
import { SINGULAR_BELOW } from "../covariance/definiteness";
import { squaredDistances } from "../covariance/distances";
import { scatter, type History } from "../covariance/sample";
import { FEWEST_DEGREES, fitStudent, MOST_DEGREES, studentLikelihood, type StudentFit } from "./fitStudent";

export type Student = Pick<StudentFit, "degrees" | "mean" | "scale">;

/** A parameter that is off by one standard error costs ½ in log-likelihood, so a gain below this is immaterial. */
const SETTLED = 0.005;
const MOST_ITERATIONS = 30;
/** The slope and the curvature in log ν are taken over this step, and one iteration moves log ν by the second at most. */
const STEP = { probe: 0.05, longest: 1 };

function lessMean({ rows, columns, data }: Matrix, mean: Float64Array): Matrix {
  const moves = zeros(rows, columns);
  for (let t = 0, k = 0; t < rows; t++) for (let i = 0; i < columns; i++, k++) moves.data[k] = data[k] - mean[i];
  return moves;
}

/** One step of Newton's method in log ν, from where the likelihood is `here`. */
function betterDegrees(likelihoodAt: (degrees: number) => number, degrees: number, here: number): number {
  const [below, above] = [-STEP.probe, STEP.probe].map((step) => likelihoodAt(degrees * Math.exp(step)));
  const curvature = Math.max(2 * here - below - above, Number.MIN_VALUE);
  const step = (STEP.probe * (above - below)) / (2 * curvature);
  return Math.min(MOST_DEGREES, degrees * Math.exp(Math.max(-STEP.longest, Math.min(STEP.longest, step))));
}

/** One step of expectation and maximisation. `moves` are the rows less `mean`. */
function reweigh(moves: Matrix, mean: Float64Array, squared: Float64Array, degrees: number): Student {
  const { rows, columns: n, data } = moves;
  const [series, shift] = [zeros(n, rows), new Float64Array(n)];
  let total = 0;
  for (let t = 0; t < rows; t++) {
    const weight = (degrees + n) / (degrees + squared[t]);
    const root = Math.sqrt(weight);
    total += weight;
    for (let i = 0; i < n; i++) {
      series.data[i * rows + t] = root * data[t * n + i];
      shift[i] += weight * data[t * n + i];
    }
  }
  const scale = scatter(series, total);
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) scale.data[i * n + j] -= (shift[i] * shift[j]) / total ** 2;
  return { degrees, scale, mean: mean.map((old, i) => old + shift[i] / total) };
}

/** Where the short way fails, the full fit gives the answer or says why there is none. */
export function refitStudent(history: History, start: Student): Student {
  const { values } = history;
  let [fit, before] = [start, -Infinity];
  for (let k = 0; k < MOST_ITERATIONS && fit.degrees > FEWEST_DEGREES; k++) {
    const lower = linalg.cholesky(fit.scale, SINGULAR_BELOW);
    if (typeof lower === "number") break;
    const moves = lessMean(values, fit.mean);
    const squared = squaredDistances(lower, moves);
    const likelihoodAt = studentLikelihood(squared, values.columns, sum(diagonal(lower).map(Math.log)));
    const here = likelihoodAt(fit.degrees);
    if (Math.abs(here - before) < SETTLED) return fit;
    before = here;
    fit = reweigh(moves, fit.mean, squared, betterDegrees(likelihoodAt, fit.degrees, here));
  }
  return fitStudent(history);
}
