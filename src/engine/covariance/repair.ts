// Higham's (2002) nearest correlation matrix, found by Newton's method on the dual: Qi and Sun (2006), "A quadratically
// convergent Newton method for computing the nearest correlation matrix". It takes some six eigendecompositions where
// alternating projections take hundreds.
import { linalg } from "../../linalg";
import type { Eigensystem } from "../../linalg/backend";
import {
  addScaled,
  at,
  diagonal,
  dot,
  largestMagnitude,
  norm,
  row,
  tabulate,
  transpose,
  type Matrix,
} from "../../linalg/matrix";
import { noAnswer } from "../failure";
import { reportProgress } from "../progress";
import { correlations, rescale, volatilities, type Covariance } from "./covariance";
import { recompose } from "./recompose";

/** How near 1 the diagonal must come, relative to the largest eigenvalue, whose rounding sets the limit. */
const CONVERGED = 1e-12;
const MOST_NEWTON_STEPS = 100;
const MOST_HALVINGS = 30;
const MOST_GRADIENT_STEPS = 200;

/** The dual at one y: the eigensystem of G + diag(y), whose positive part is the candidate. */
interface Point extends Eigensystem {
  readonly shifts: Float64Array;
  readonly objective: number;
  /** The candidate's diagonal less the wanted one. */
  readonly gradient: Float64Array;
}

function shifted(matrix: Matrix, shifts: Float64Array): Matrix {
  const data = matrix.data.slice();
  shifts.forEach((shift, i) => (data[i * matrix.rows + i] += shift));
  return { ...matrix, data };
}

function evaluate(given: Matrix, wanted: number, shifts: Float64Array): Point {
  const { values, vectors } = linalg.eigensystem(shifted(given, shifts));
  const gradient = shifts.map(() => -wanted);
  let objective = dot(gradient, shifts);
  values.forEach((value, k) => {
    if (value <= 0) return;
    objective += value ** 2 / 2;
    row(vectors, k).forEach((loading, i) => (gradient[i] += value * loading ** 2));
  });
  return { values, vectors, shifts, objective, gradient };
}

/** The generalised Hessian as a function. It is built on the fewer of the positive and the other eigenvalues. */
function hessianAt({ values, vectors }: Point): (h: Float64Array) => Float64Array {
  const n = values.length;
  const positives = values.filter((value) => value > 0).length;
  const onPositives = 2 * positives <= n;
  const inSet = (k: number) => values[k] > 0 === onPositives;
  const set = Array.from(values.keys()).filter(inSet);
  const weights = tabulate(set.length, n, (m, k) =>
    inSet(k) ? 1 : (2 * values[set[m]]) / (values[set[m]] - values[k]),
  );
  const columns = transpose(vectors);
  return (h) => {
    const part = new Float64Array(n);
    if (set.length) {
      const inBasis = linalg.multiplyTransposed(
        tabulate(set.length, n, (m, i) => at(vectors, set[m], i) * h[i]),
        vectors,
      );
      for (let k = 0; k < inBasis.data.length; k++) inBasis.data[k] *= weights.data[k];
      const back = linalg.multiplyTransposed(inBasis, columns);
      set.forEach((k, m) => row(back, m).forEach((value, i) => (part[i] += value * at(vectors, k, i))));
    }
    return onPositives ? part : h.map((value, i) => value - part[i]);
  };
}

/** Conjugate gradients, as far as keeps Newton's convergence quadratic. */
function newtonStep(point: Point): Float64Array {
  const hessian = hessianAt(point);
  const size = norm(point.gradient);
  const ridge = 1e-8 * Math.min(1, size);
  const step = new Float64Array(point.gradient.length);
  const residual = point.gradient.map((value) => -value);
  let direction = residual.slice();
  let squared = size ** 2;
  for (let k = 0; k < MOST_GRADIENT_STEPS && Math.sqrt(squared) > size * Math.max(1e-6, Math.min(0.01, size)); k++) {
    const image = hessian(direction);
    addScaled(image, ridge, direction);
    const length = squared / dot(direction, image);
    addScaled(step, length, direction);
    addScaled(residual, -length, image);
    const carried = dot(residual, residual) / squared;
    squared *= carried;
    direction = direction.map((value, i) => residual[i] + carried * value);
  }
  return step;
}

/** The nearest semidefinite matrix to `given` whose diagonal is `wanted`, but for the last digits of that diagonal. */
function project(given: Matrix, wanted: number): Matrix {
  let point = evaluate(given, wanted, new Float64Array(given.rows));
  const tolerance = CONVERGED * largestMagnitude(point.values);
  const distanceLeft = () => Math.log(largestMagnitude(point.gradient) / tolerance);
  const atFirst = distanceLeft();
  for (let k = 0; distanceLeft() > 0; k++) {
    if (k === MOST_NEWTON_STEPS)
      noAnswer("The repair did not converge. Check sigma for correlations far outside −1 to 1.");
    const from = point;
    const step = newtonStep(from);
    const rounding = 100 * Number.EPSILON * (1 + dot(from.values, from.values));
    for (let m = 0, share = 1; m < MOST_HALVINGS; m++, share /= 2) {
      point = evaluate(
        given,
        wanted,
        from.shifts.map((shift, i) => shift + share * step[i]),
      );
      if (point.objective <= from.objective + 1e-4 * share * dot(from.gradient, step) + rounding) break;
    }
    reportProgress(Math.min(1, Math.sqrt(Math.max(0, 1 - distanceLeft() / atFirst))));
  }
  return recompose(point.vectors, point.values);
}

/** Variances are kept, and every eigenvalue of the correlations is at least `floor`. */
export function repair(covariance: Covariance, floor: number): Matrix {
  const vols = volatilities(covariance);
  const lowered = shifted(
    correlations(covariance),
    vols.map(() => -floor),
  );
  if (typeof linalg.cholesky(lowered, 0) !== "number") return covariance.matrix;

  const nearest = project(lowered, 1 - floor);
  const scales = diagonal(nearest).map((entry, i) => (entry > 0 ? vols[i] * Math.sqrt((1 - floor) / entry) : 0));
  const repaired = rescale(nearest, scales);
  vols.forEach((_, i) => (repaired.data[i * vols.length + i] = at(covariance.matrix, i, i)));
  return repaired;
}
