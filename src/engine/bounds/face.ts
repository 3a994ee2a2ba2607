// A face holds some factors at their bounds and ignores the bounds of the others. That leaves the problem without
// bounds, on the conditional mean and covariance of the free factors and with what remains of the radius.
import { largestMagnitude, submatrix } from "../../linalg/matrix";
import { condition } from "../covariance/conditional";
import type { Optimum } from "../triptych/optimum";
import { spectralForm, whitenGammas, type SpectralForm } from "../triptych/spectralForm";
import { tiedScenarios } from "../triptych/ties";
import { clamp, freeFactors, isWithin, type Bounds } from "./bounds";
import type { Goal } from "./goal";
import { pointAt, slopeAt, type Point, type StandardProblem } from "./problem";
import { COST } from "./work";

/** A slope this small beside its terms is what rounding leaves of 0. */
const CANCELLED = 64 * Number.EPSILON;
/** A point that breaks a bound by this share of its distance is on it. */
const ON_THE_BOUND = 1e-12;
/** Of a sphere of ties, only the ends of this many axes are tried. The faces below it hold the rest. */
const MOST_AXES = 8;

export interface FaceMinimum extends Point {
  readonly multiplier: number;
}

/** Infinitely many ties: they lie on a sphere about this centre. */
export interface Family extends Point {
  readonly reach: number;
}

export interface Face {
  /** Its most plausible point. */
  readonly centre: Point;
  /** The conditional standard deviation of each free factor. */
  readonly vols: Float64Array;
  /** The multiplier from which P&L + ½·μ·distance² is convex on the face. */
  readonly pole: number;
  /** A value that no point of the face beats. */
  readonly bound: number;
  /** The global minimum, or its ties. */
  readonly lowest: FaceMinimum[];
  /** Those, and the second local minimum if there is one. */
  readonly minima: FaceMinimum[];
  readonly family: Family | undefined;
}

/** The μ with slope + (curvature + μ)·z = 0. */
function multiplierOf({ curvatures, slopes }: SpectralForm, { centre, axes, distance }: Optimum): number {
  if (axes.length) return -curvatures[0];
  if (distance === 0) return 0;
  const pull = centre.reduce((total, z, i) => total - z * (slopes[i] + curvatures[i] * z), 0);
  return Math.max(0, pull / distance / distance);
}

/** The face on which the fixed factors of `bounds` are held. */
export function solveFace(problem: StandardProblem, goal: Goal, bounds: Bounds): Face {
  const free = freeFactors(bounds);
  const n = bounds.lower.length;
  problem.work.spend(2 * COST.cholesky(n) + COST.spectrum(problem.gammas ? free.length : 0));
  const { sigma, centre, distance: used } = condition(problem.correlations, free, bounds.lower);
  const gammas = problem.gammas && submatrix(problem.gammas, free);
  const origin = new Float64Array(free.length);
  const book = {
    gammas: gammas && largestMagnitude(gammas.data) > 0 ? gammas : undefined,
    deltas: origin.map((_, a) => slopeAt(problem, 0, centre, free[a], CANCELLED)),
  };
  const constant = pointAt(problem, centre).pnl;
  const form = { ...spectralForm({ sigma, mean: origin }, book, whitenGammas), constant };

  const moved = (move: Float64Array) => {
    const x = centre.slice();
    free.forEach((i, a) => (x[i] += move[a]));
    return x;
  };
  const pointsOf = (optimum: Optimum) => {
    const some = { ...optimum, axes: optimum.axes.slice(0, MOST_AXES) };
    const [distance, multiplier] = [Math.hypot(used, optimum.distance), multiplierOf(form, optimum)];
    const moves = [...tiedScenarios(form, some, origin, sigma.vols)];
    return moves.map((move) => ({ x: moved(move), pnl: optimum.pnl, distance, multiplier }));
  };
  const optima = goal.optima(form, used);
  const [lowest = [], second = []] = optima.map(pointsOf);
  const [first] = optima;
  return {
    centre: { x: centre, pnl: constant, distance: used },
    vols: sigma.vols,
    pole: Math.max(0, -(form.curvatures[0] ?? 0)),
    bound: first ? goal.value(lowest[0]) : -Infinity,
    lowest,
    minima: [...lowest, ...second],
    family:
      first?.axes.length > 1 ? { ...lowest[0], x: moved(form.toMove(first.centre)), reach: first.reach } : undefined,
  };
}

/** The point with its rounding beyond the bounds removed; undefined if it really breaks one. */
export function admit(bounds: Bounds, point: Point): Point | undefined {
  if (!isWithin(bounds, point.x, ON_THE_BOUND * point.distance)) return undefined;
  return { ...point, x: clamp(bounds, point.x) };
}

/** A slope this small beside its terms does not pull a factor off its bound. It allows for the eigensolver's error. */
const NO_PULL = 1e-10;

/** Whether a minimum of a face would gain by moving factor i inward from the bound at which it stands. */
export function pullsInward(problem: StandardProblem, { lower, upper }: Bounds, minimum: FaceMinimum, i: number) {
  const { x, multiplier } = minimum;
  const inward = lower[i] === upper[i] ? 0 : x[i] === lower[i] ? 1 : x[i] === upper[i] ? -1 : 0;
  return inward !== 0 && inward * slopeAt(problem, multiplier, x, i, NO_PULL) < 0;
}
