// The plain dual bound is weak for an indefinite book, because it can mix scenarios on opposite sides of the mean.
// Between its bounds, or a bound and the edge of the ellipsoid, a factor has (x − lower)·(x − upper) ≤ 0. Multipliers on
// these secants rule most such mixes out.
import { at, diagonal, dot, submatrix, sum } from "../../linalg/matrix";
import { bestDual } from "./barrier";
import { freeFactors, isWithin, positions, type Bounds } from "./bounds";
import { dualAt, type Dual, type Program } from "./dual";
import type { Face } from "./face";
import { slopeAt, times } from "./problem";
import type { Search } from "./search";
import { COST } from "./work";

/** A squared pivot below this, in the problem's scale, may be a 0 that was rounded, which would hide ties. */
const FIRM_PIVOT = 1e-8;

/** Where to divide the range of a factor. */
export interface Cut {
  readonly factor: number;
  readonly at: number;
}

export interface SecantBound {
  /** A value that no point within the bounds beats; infinite if none but the incumbent reaches the incumbent's. */
  readonly bound: number;
  readonly cut?: Cut;
  /** The average of the scenarios that the bound mixes. */
  readonly mix?: Float64Array;
}

const isFirm = ({ root }: Dual, scale: number) => diagonal(root).every((pivot) => pivot ** 2 > FIRM_PIVOT * scale);

/** The face about its centre; undefined if neither a radius nor the bounds confine it, or no bound cuts it. */
function programOf({ problem }: Search, bounds: Bounds, face: Face, within: number): Program | undefined {
  const { centre, vols } = face;
  const free = freeFactors(bounds);
  const ranges = free.map((i) => [bounds.lower[i] - centre.x[i], bounds.upper[i] - centre.x[i]]);
  const aroundTheBox = sum(
    free.map((i, a) => Math.max(-ranges[a][0], ranges[a][1]) * Math.sqrt(at(problem.precision, i, i))),
  );
  const radius = Math.min(aroundTheBox, Math.sqrt(within ** 2 - centre.distance ** 2));
  const secants = ranges.flatMap(([lower, upper], factor) => {
    const edge = radius * vols[factor];
    const cuts = lower > -edge || upper < edge;
    return cuts ? [{ factor, lower: Math.max(lower, -edge), upper: Math.min(upper, edge) }] : [];
  });
  const isSound = radius > 0 && radius < Infinity && secants.every(({ lower, upper }) => lower < upper);
  if (!problem.gammas || !isSound || !secants.length) return undefined;
  return {
    constant: centre.pnl,
    deltas: Float64Array.from(free, (i) => slopeAt(problem, 0, centre.x, i, 0)),
    gammas: submatrix(problem.gammas, free),
    precision: submatrix(problem.precision, free),
    radius,
    secants,
  };
}

/** The multipliers that make a point stationary, if it is on the face and none of them is negative. */
function multipliersAt({ gammas, precision, deltas, secants }: Program, move: Float64Array, reached: number[]) {
  const slopes = times(gammas, move).map((slope, a) => slope + deltas[a]);
  const outward = times(precision, move);
  const inside = outward.map((value, a) => (reached.includes(a) ? 0 : value));
  const ball = Math.max(0, -dot(slopes, inside) / dot(inside, inside) || 0);
  const own = secants.map(({ factor: a, lower, upper }) =>
    reached.includes(a) ? Math.max(0, (slopes[a] + ball * outward[a]) / ((lower + upper) / 2 - move[a])) : 0,
  );
  return Float64Array.from([...own, ball]);
}

/** The cut of the secant that has most to gain, at a point that leaves each side at least a quarter. */
function cutOf({ secants }: Program, { minimum, multipliers }: Dual, free: number[], centre: Float64Array): Cut {
  const scored = secants.map(({ factor: a, lower, upper }, k) => ({
    factor: free[a],
    at: centre[free[a]] + (Math.min(upper, Math.max(lower, minimum[a])) + (lower + upper) / 2) / 2,
    gain: multipliers[k] * (minimum[a] - lower) * (upper - minimum[a]),
  }));
  return scored.reduce((a, b) => (b.gain > a.gain ? b : a));
}

export function secantBound(search: Search, bounds: Bounds, face: Face, share: number): SecantBound {
  const { problem, goal, incumbent } = search;
  const rival = goal.toBeat(incumbent.cutoff);
  const program = face.pole > 0 ? programOf(search, bounds, face, rival.distance) : undefined;
  if (!program) return { bound: -Infinity };
  const free = freeFactors(bounds);
  const distance = Math.hypot(face.centre.distance, program.radius);
  const valueOf = ({ bound, multipliers }: Dual) =>
    goal.boundFrom({ pnl: bound, distance }, multipliers[multipliers.length - 1]);

  // The barrier only approaches a bound that is tight. The incumbent's own multipliers give it at once.
  problem.work.spend(2 * COST.cholesky(free.length));
  const x = incumbent.best?.x;
  if (x && isWithin(bounds, x)) {
    const move = Float64Array.from(free, (i) => x[i] - face.centre.x[i]);
    const reached = positions(free.length, (a) => [bounds.lower[free[a]], bounds.upper[free[a]]].includes(x[free[a]]));
    const own = dualAt(program, multipliersAt(program, move, reached));
    if (own && isFirm(own, problem.scale) && incumbent.isProvenBy(valueOf(own))) return { bound: Infinity };
  }
  const best = bestDual(program, face.pole, rival.pnl, problem.work, share);
  if (!best) return { bound: -Infinity };
  const mix = face.centre.x.slice();
  free.forEach((i, a) => (mix[i] += best.minimum[a]));
  return {
    mix,
    bound: best.bound > rival.pnl ? Infinity : valueOf(best),
    cut: cutOf(program, best, free, face.centre.x),
  };
}
