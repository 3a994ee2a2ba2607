// From the pole upward, P&L + ½·μ·distance² is convex, and its minimum within the bounds gives a dual bound. If that
// minimum meets the goal's limit for some μ, it is the global optimum. For a convex book it always does, or else μ falls
// to 0 and the optimum is the book's floor within the bounds.
import { findRoot } from "../numerics/roots";
import { pinReached, type Bounds } from "./bounds";
import { boxMinimum, nearestWithin } from "./boxMinimum";
import { admit, pullsInward, solveFace } from "./face";
import type { Goal } from "./goal";
import { between, pointAt, type Point, type StandardProblem } from "./problem";

/** How near to the pole μ is tried, in the problem's scale. Nearer than this, half the digits of a solve are lost. */
const NEAR_THE_POLE = 1e-7;
/** A convex book whose floor has not shown itself by then is tried nearer still. */
const NEARER_STILL = [1e-10, 1e-13];
/** With many factors it pays to approach the pole in stages, each of which starts from the bounds of the one before. */
const STAGES = [1, 0.1, 0.01, 1e-4];
const STAGED_FROM = 40;
/** On the logarithm of the progress. Interpolating between the last two points squares it. */
const ROOT_TOLERANCE = 1e-9;
/** A point that misses the limit by this share is on it, as nearly as its P&L or distance can be worked out. */
const ON_THE_LIMIT = 8 * Number.EPSILON;
/** Beyond this multiplier, in the problem's scale, the book no longer moves the minimum. */
const LARGEST_SHIFT = 1e100;

export interface Relaxation {
  /** A value that no point within the bounds beats. */
  readonly bound: number;
  /** The last minimum that was found, which is within the bounds. */
  readonly point: Point | undefined;
  /** Whether `point` is the optimum, or shows that the goal cannot be met. */
  readonly exact: boolean;
}

export interface Hints {
  readonly start: Float64Array;
  /** A bound above this is all that the caller needs. */
  readonly cutoff?: number;
  /** The most plausible scenario within the bounds, if it is known. */
  readonly nearest?: Float64Array;
}

/** The optimum on the face that a point has reached, if it also meets the optimality conditions of the bounds. */
function settledOptimum(problem: StandardProblem, goal: Goal, bounds: Bounds, { x }: Point): Point | undefined {
  const [minimum] = solveFace(problem, goal, pinReached(bounds, x)).lowest;
  return minimum && !x.some((_, i) => pullsInward(problem, bounds, minimum, i)) ? admit(bounds, minimum) : undefined;
}

export function relax(problem: StandardProblem, goal: Goal, bounds: Bounds, pole: number, hints: Hints): Relaxation {
  const { start, cutoff = Infinity } = hints;
  let bound = -Infinity;
  let point: Point | undefined;
  /** The latest minima on either side of the limit. */
  let [short, beyond]: (Point | undefined)[] = [];
  const solved = (optimum: Point) => ({ bound: goal.value(optimum), point: optimum, exact: true });
  const minimumAt = (shift: number) => {
    const multiplier = pole + shift * problem.scale;
    const found = boxMinimum(problem, multiplier, bounds, point?.x ?? start);
    if (!found) return undefined;
    bound = Math.max(bound, goal.dualBound(found, multiplier));
    if (goal.progress(found) > goal.limit) beyond = found;
    else short = found;
    return (point = found);
  };

  const meetLimit = (shift: number, first: Point): Relaxation => {
    const nearest = hints.nearest ? pointAt(problem, hints.nearest) : nearestWithin(problem, bounds);
    const least = goal.progress(nearest);
    if (least >= goal.limit) return solved(nearest);
    let stopped = false;
    const miss = (logShift: number) => {
      if (logShift > Math.log(LARGEST_SHIFT)) return Infinity;
      if (logShift <= Math.log(shift)) return -Infinity;
      const found = minimumAt(Math.exp(logShift));
      stopped = !found || bound > cutoff;
      return found && !stopped ? Math.log((goal.limit - least) / Math.max(0, goal.progress(found) - least)) : 0;
    };
    // Far from the pole, progress is inversely proportional to the shift.
    const guess = (shift * (goal.progress(first) - least)) / (goal.limit - least);
    const root = findRoot(miss, Math.log(Math.max(2 * shift, Math.min(guess, 1), 1e4 * NEAR_THE_POLE)), ROOT_TOLERANCE);
    // A second point just across the root makes sure that the two to interpolate between are both close to it.
    if (!stopped) miss(root + (point === beyond ? 1 : -1) * Math.sqrt(ROOT_TOLERANCE));
    if (stopped) return { bound, point, exact: false };
    return solved(onTheLimit(problem, goal, short ?? nearest, beyond ?? first));
  };

  const shifts = [...(start.length >= STAGED_FROM ? STAGES : []), NEAR_THE_POLE, ...(pole > 0 ? [] : NEARER_STILL)];
  for (const shift of shifts) {
    const found = minimumAt(shift);
    if (!found || bound > cutoff) break;
    if (found === beyond) return meetLimit(shift, found);
    const floor = pole === 0 && shift <= NEAR_THE_POLE && settledOptimum(problem, goal, bounds, found);
    if (floor) return solved(floor);
  }
  return { bound, point, exact: false };
}

/** The point between two others, one short of the goal's limit and one beyond it, that is on the limit. */
export function onTheLimit(problem: StandardProblem, goal: Goal, short: Point, beyond: Point): Point {
  const least = goal.progress(short);
  if (least >= goal.limit) return short;
  const size = Math.abs(goal.limit) + Math.abs(least);
  // The share is sought by its logarithm, as the far point may be many orders of magnitude beyond the limit.
  const at = (logShare: number) => between(problem, short, beyond, Math.exp(Math.min(0, logShare)));
  const miss = (logShare: number) => (logShare > 0 ? Infinity : (goal.progress(at(logShare)) - goal.limit) / size);
  return goal.place(at(findRoot(miss, Math.log((goal.limit - least) / (goal.progress(beyond) - least)), ON_THE_LIMIT)));
}
