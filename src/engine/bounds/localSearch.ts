// A descent replaces the concave part of the book by its tangent. That gives a convex book that lies above the real one,
// whose optimum is therefore a step forward (Pham Dinh and Le Thi, 1997). Such steps find the right bounds quickly but
// converge slowly, so each is followed by an attempt to solve the face that it has reached.
import { linalg } from "../../linalg";
import { addScaled, dot, norm, type Matrix } from "../../linalg/matrix";
import { recompose } from "../covariance/recompose";
import { pinReached } from "./bounds";
import { admit, pullsInward, solveFace } from "./face";
import { pointAt, times, type Point, type StandardProblem } from "./problem";
import { onTheLimit, relax } from "./relaxation";
import type { Search } from "./search";

const MOST_STEPS = 40;
/** Changing every bound that looks wrong settles in a few faces or not at all. */
const MOST_FACES = 6;
/** A step that gains less than this share ends a descent. */
const STALLED = 1e-9;

/** What a descent needs of a search. */
type Terrain = Omit<Search, "incumbent">;

/** The gammas with their negative eigenvalues set to 0; undefined if that leaves nothing. */
export function convexPart({ gammas }: StandardProblem): Matrix | undefined {
  if (!gammas) return undefined;
  const { values, vectors } = linalg.eigensystem(gammas);
  if (values[values.length - 1] <= -Number.EPSILON * values.length * values[0]) return undefined;
  return recompose(
    vectors,
    values.map((value) => Math.max(0, value)),
  );
}

/** The optimum of the convex book that touches the real one at x. */
function stepFrom({ problem, goal, bounds, nearest }: Terrain, convex: Matrix | undefined, x: Float64Array) {
  const tangent = problem.gammas ? times(problem.gammas, x) : new Float64Array(x.length);
  if (convex) addScaled(tangent, -1, times(convex, x));
  const deltas = problem.deltas.map((delta, i) => delta + tangent[i]);
  const above = { ...problem, gammas: convex, deltas, constant: problem.constant - dot(tangent, x) / 2 };
  const { point } = relax(above, goal, bounds, 0, { start: x, nearest: nearest.x });
  return point && pointAt(problem, point.x);
}

/** The last admissible minimum met by solving the face of a point, changing the bounds that look wrong, and so on. */
function settle({ problem, goal, bounds, offer }: Terrain, from: Point, share: number): Point | undefined {
  let face = pinReached(bounds, from.x);
  let found: Point | undefined;
  const gap = ({ x }: Point) => norm(x.map((value, i) => value - from.x[i]));
  for (let k = 0; k < MOST_FACES && (k === 0 || problem.work.share < share); k++) {
    const [minimum] = solveFace(problem, goal, face).minima.sort((a, b) => gap(a) - gap(b));
    if (!minimum || goal.value(minimum) === Infinity) break;
    const released = minimum.x.map((_, i) => Number(pullsInward(problem, bounds, minimum, i)));
    const admitted = admit(bounds, minimum);
    const stationary = !released.includes(1);
    if (admitted) offer((found = admitted), stationary);
    if (admitted && stationary) break;
    face = pinReached(
      bounds,
      minimum.x.map((value, i) => (released[i] ? NaN : value)),
    );
  }
  return found;
}

/** Descends from a start, which need not be admissible, until it stalls or a share of the budget is gone. */
export function descend(search: Terrain, start: Float64Array, share: number): void {
  const { problem, goal, nearest, offer } = search;
  const isBelow = (a: number, b: number) => a < b && !(b - a <= STALLED * Math.abs(a));
  // Until a target P&L is reached, a lower P&L is the step forward.
  const gains = (a: Point, b: Point) =>
    goal.value(b) === Infinity ? isBelow(a.pnl, b.pnl) : isBelow(goal.value(a), goal.value(b));
  let current: Point | undefined;
  let from = start;
  for (let k = 0; k < MOST_STEPS && (k === 0 || problem.work.share < share); k++) {
    const stepped = stepFrom(search, search.convexPart(), from);
    if (!stepped || !Number.isFinite(stepped.pnl)) return;
    const next = goal.progress(stepped) > goal.limit ? onTheLimit(problem, goal, nearest, stepped) : stepped;
    if (current && !gains(next, current)) return;
    offer(next, false);
    const settled = settle(search, stepped, share);
    current = settled && goal.value(settled) <= goal.value(next) ? settled : next;
    // A step that passed the limit still stands on the right bounds, which the point short of it has left.
    from = (current === settled ? settled : stepped).x;
  }
}
