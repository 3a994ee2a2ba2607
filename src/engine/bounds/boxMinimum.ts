// The minimum of P&L + ½·μ·distance² within bounds, for a μ that makes it strictly convex. The first steps change every
// bound that looks wrong at once, which usually settles in a few. That can cycle, so later steps only ever go downhill.
import { linalg } from "../../linalg";
import { zeros } from "../../linalg/matrix";
import { solveLower, solveUpper } from "../../linalg/triangular";
import { noAnswer } from "../failure";
import { clamp, isWithin, positions, type Bounds } from "./bounds";
import { pointAt, slopeAt, type Point, type StandardProblem } from "./problem";
import { COST } from "./work";

const BOLD_STEPS = 12;
/** A careful step adds at least one bound or ends on a lower face, so this is far more than is ever needed. */
const STEPS_PER_FACTOR = 20;
/** A slope this small beside its terms is rounding, and no reason to leave a bound. */
const FLAT = 1e-13;
/** A step along the bounds is quartered this often before it settles for the first bound in its way. */
const MOST_SHORTENINGS = 5;

/** The minimum over some factors, with the others where x has them. Undefined if rounding has spoilt the convexity. */
function minimumOver(problem: StandardProblem, multiplier: number, x: Float64Array, free: readonly number[]) {
  const [n, m] = [x.length, free.length];
  problem.work.spend(COST.cholesky(m) + 2 * COST.product(n));
  const y = x.slice();
  if (!m) return y;
  const [gammas, precision] = [problem.gammas?.data, problem.precision.data];
  const matrix = zeros(m);
  for (let a = 0; a < m; a++) {
    y[free[a]] = 0;
    for (let b = 0; b <= a; b++) {
      const k = free[a] * n + free[b];
      matrix.data[a * m + b] = (gammas ? gammas[k] : 0) + multiplier * precision[k];
    }
  }
  const lower = linalg.cholesky(matrix, 0);
  if (typeof lower === "number") return undefined;
  const downhill = new Float64Array(m).map((_, a) => -slopeAt(problem, multiplier, y, free[a], 0));
  solveUpper(lower, solveLower(lower, downhill)).forEach((value, a) => (y[free[a]] = value));
  return y;
}

/** A step from x toward y that lowers `height` and reaches at least one more bound, and the factors still free. */
function stepToward(bounds: Bounds, x: Float64Array, y: Float64Array, free: number[], height: Height) {
  const end = clamp(bounds, y);
  const room = y.map((value, i) => (value === end[i] ? Infinity : (end[i] - x[i]) / (value - x[i])));
  const along = (share: number) => x.map((value, i) => (room[i] <= share ? end[i] : value + share * (y[i] - value)));
  const first = Math.min(...room);
  const sure = height(along(first));
  const shares = Array.from({ length: MOST_SHORTENINGS }, (_, k) => 4 ** -k);
  const share = shares.find((longer) => longer > first && height(along(longer)) < sure) ?? first;
  return [clamp(bounds, along(share)), free.filter((i) => room[i] > share)] as const;
}

type Height = (x: Float64Array) => number;

/** Starts with the bounds that `start` has reached. Undefined if rounding has spoilt the convexity. */
export function boxMinimum(problem: StandardProblem, multiplier: number, bounds: Bounds, start: Float64Array) {
  const { lower, upper } = bounds;
  const n = start.length;
  const height: Height = (x) => {
    const { pnl, distance } = pointAt(problem, x);
    return pnl + (multiplier * distance ** 2) / 2;
  };
  const isInside = (x: Float64Array, i: number) => lower[i] < x[i] && x[i] < upper[i];
  let x = clamp(bounds, start);
  let free = positions(n, (i) => isInside(x, i));
  let lowest = Infinity;
  for (let step = 0; step < BOLD_STEPS + STEPS_PER_FACTOR * (n + 1); step++) {
    const y = minimumOver(problem, multiplier, x, free);
    if (!y) return undefined;
    const [bold, admissible] = [step < BOLD_STEPS, isWithin(bounds, y)];
    if (!bold && !admissible) {
      [x, free] = stepToward(bounds, x, y, free, height);
      continue;
    }
    const wasFree = new Set(free);
    const leaves = (i: number) =>
      lower[i] < upper[i] && slopeAt(problem, multiplier, y, i, FLAT) * (y[i] === lower[i] ? 1 : -1) < 0;
    free = positions(n, (i) => (wasFree.has(i) ? isInside(y, i) : leaves(i)));
    if (admissible && free.every((i) => wasFree.has(i))) return pointAt(problem, y);
    x = clamp(bounds, y);
    if (bold) continue;
    // Leaving a bound always gains something, unless it was rounding that asked for it.
    if (!(height(x) < lowest)) return pointAt(problem, x);
    lowest = height(x);
  }
  return undefined;
}

/** The most plausible scenario within the bounds. */
export function nearestWithin(problem: StandardProblem, bounds: Bounds): Point {
  const mean = new Float64Array(problem.deltas.length);
  if (isWithin(bounds, mean)) return { x: mean, pnl: problem.constant, distance: 0 };
  const nearest = boxMinimum({ ...problem, gammas: undefined, deltas: mean }, 1, bounds, mean);
  return nearest ? pointAt(problem, nearest.x) : noAnswer("sigma is too near singular to work with these bounds.");
}
