// Maximum likelihood for the multivariate t: Liu and Rubin's (1995) ECME, with Kent, Tyler and Vardi's (1994) divisor.
import { at, diagonal, dot, rowsOf, sum, transpose, type Matrix } from "../../linalg/matrix";
import { tryFactorise } from "../covariance/definiteness";
import { scatter, type History } from "../covariance/sample";
import { noAnswer, refuse } from "../failure";
import { minimiseByScan } from "../numerics/minimise";
import { distancesOf } from "../triptych/market";
import { count, mention } from "../wording";
import { logGammaRatio } from "./special";

export interface StudentFit {
  readonly degrees: number;
  readonly mean: Float64Array;
  readonly scale: Matrix;
  readonly logLikelihood: number;
  readonly normalLogLikelihood: number;
}

/** Beyond this no history tells a t from a normal. */
export const MOST_DEGREES = 1000;
/** Below this the likelihood is being driven by repeated rows, and has no maximum. */
export const FEWEST_DEGREES = 0.2;
const MOST_ITERATIONS = 2000;
/** The gain in log-likelihood per observation at which the parameters have settled to six digits. */
const SETTLED = 1e-13;

/** The weighted mean and scatter, and where each row lies under them; or the series that makes the scatter singular. */
function weigh({ values, names }: History, weights: Float64Array) {
  const total = sum(weights);
  const series = transpose(values);
  const mean = Float64Array.from(rowsOf(series), (one) => dot(one, weights) / total);
  const roots = weights.map(Math.sqrt);
  rowsOf(series).forEach((one, i) => {
    for (let t = 0; t < one.length; t++) one[t] = (at(values, t, i) - mean[i]) * roots[t];
  });
  const scale = scatter(series, total);
  const sigma = tryFactorise({ matrix: scale, names });
  if (typeof sigma === "number") return sigma;
  const squaredDistances = distancesOf({ sigma, mean }, values).map((distance) => distance ** 2);
  return { mean, scale, squaredDistances, halfLogDeterminant: sum(diagonal(sigma.lower).map(Math.log)) };
}

/** The log-likelihood as a function of ν, for rows of n series at these squared distances under a scale matrix. */
export function studentLikelihood(squaredDistances: Float64Array, n: number, halfLogDeterminant: number) {
  const rows = squaredDistances.length;
  return (nu: number): number => {
    let total = 0;
    for (let t = 0; t < rows; t++) total += Math.log1p(squaredDistances[t] / nu);
    return (
      rows * (logGammaRatio(nu / 2, n / 2) - (n / 2) * Math.log(nu * Math.PI) - halfLogDeterminant) -
      ((nu + n) / 2) * total
    );
  };
}

export function fitStudent(history: History): StudentFit {
  const { rows, columns: n } = history.values;
  if (rows < 2 * n + 3) {
    refuse(
      `history has ${count(rows, "row")}; fitting a t to ${count(n, "series", "series")} needs at least ${2 * n + 3}.`,
    );
  }
  let fit = weigh(history, new Float64Array(rows).fill(1));
  if (typeof fit === "number")
    refuse(`history: ${mention(history.names, fit, "series")} is a mix of the others. Remove it.`);
  const normalLogLikelihood = -rows * (fit.halfLogDeterminant + (n / 2) * (1 + Math.log(2 * Math.PI)));

  let before = -Infinity;
  for (let k = 0; k < MOST_ITERATIONS && typeof fit !== "number"; k++) {
    const { mean, scale, squaredDistances, halfLogDeterminant } = fit;
    const likelihoodAt = studentLikelihood(squaredDistances, n, halfLogDeterminant);
    const bounds = [Math.log(FEWEST_DEGREES), Math.log(MOST_DEGREES)] as const;
    const logDegrees = minimiseByScan((x) => -likelihoodAt(Math.exp(x)), ...bounds, 4, 1e-8);
    if (logDegrees === bounds[0]) break;
    const degrees = logDegrees === bounds[1] ? MOST_DEGREES : Math.exp(logDegrees);
    const logLikelihood = likelihoodAt(degrees);
    if (logLikelihood - before < SETTLED * rows) return { degrees, mean, scale, logLikelihood, normalLogLikelihood };
    before = logLikelihood;
    fit = weigh(
      history,
      squaredDistances.map((squared) => (degrees + n) / (degrees + squared)),
    );
  }
  return noAnswer("The t likelihood has no maximum here. That happens when many rows repeat, as with stale prices.");
}
