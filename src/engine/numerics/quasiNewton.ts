// BFGS with a weak Wolfe line search, which converges at kinks too (Lewis and Overton, 2013).
import { addScaled, dot, largestMagnitude, multiplyVector, norm, row, tabulate } from "../../linalg/matrix";
import { reportProgress } from "../progress";

/** A function's value and gradient. At a kink, the gradient on either side. */
export interface Sloped {
  readonly value: number;
  readonly slopes: Float64Array;
}

type Objective = (x: Float64Array) => Sloped;
type Point = Sloped & { readonly x: Float64Array };

const MOST_STEPS_EACH = 100;
const MOST_TRIALS = 30;
/** A step must gain this share of what its slope promises, and leave no more than this share of the slope. */
const [DECREASE, FLATTENING] = [1e-4, 0.9];
/** Steps are uneven at a kink, so one short step does not show the end. */
const SHORT_STEPS = 3;
/** Where many kinks meet it only creeps on. It stops once this many steps a variable gain under this share of the value. */
const [PATIENCE, LEAST_GAIN] = [3, 2e-7];

/** Undefined if no step goes down. */
function lineSearch(f: Objective, from: Point, direction: Float64Array, reach: number): Point | undefined {
  const slope = dot(from.slopes, direction);
  const longest = reach / largestMagnitude(direction);
  let [short, long, length] = [0, Infinity, Math.min(1, longest)];
  let lower: Point | undefined;
  for (let k = 0; k < MOST_TRIALS && slope < 0; k++) {
    const x = from.x.map((value, i) => value + length * direction[i]);
    const point = { ...f(x), x };
    if (!(point.value < from.value + DECREASE * length * slope)) long = length;
    else if (length < longest && dot(point.slopes, direction) < FLATTENING * slope) [short, lower] = [length, point];
    else return point;
    length = long < Infinity ? (short + long) / 2 : Math.min(2 * length, longest);
  }
  return lower;
}

/** A local minimum near `start`. No variable moves by more than `reach` at once, so that no dip is stepped over. */
export function minimiseKinked(f: Objective, start: Float64Array, reach: number, tolerance: number): Float64Array {
  const n = start.length;
  let here: Point = { ...f(start), x: start };
  const inverse = tabulate(n, n, (i, j) => (i === j ? reach / (norm(here.slopes) || 1) : 0));
  const values: number[] = [];
  for (let k = 0, short = 0, done = 0; k < MOST_STEPS_EACH * n && short < SHORT_STEPS; k++) {
    values.push(here.value);
    if (values[k - PATIENCE * n] - here.value < LEAST_GAIN * Math.abs(here.value)) break;
    const downhill = multiplyVector(inverse, here.slopes).map((value) => -value);
    const next = lineSearch(f, here, downhill, reach);
    if (!next) break;
    const step = next.x.map((value, i) => value - here.x[i]);
    const change = next.slopes.map((value, i) => value - here.slopes[i]);
    here = next;
    short = largestMagnitude(step) <= tolerance ? short + 1 : 0;
    reportProgress((done = Math.min(1, Math.max(done, Math.log(largestMagnitude(step)) / Math.log(tolerance)))));

    const curvature = dot(step, change);
    if (!(curvature > 0)) continue;
    const image = multiplyVector(inverse, change);
    const weight = 1 + dot(change, image) / curvature;
    for (let i = 0; i < n; i++) {
      addScaled(row(inverse, i), (weight * step[i] - image[i]) / curvature, step);
      addScaled(row(inverse, i), -step[i] / curvature, image);
    }
  }
  return here.x;
}
