// The two optimisations differ only in what they hold and what they minimise. For a P&L the constraint is "this P&L or a
// lower one". The admissible scenarios within a distance are connected, so its optimum has exactly that P&L.
import { floorOf } from "../risk/terms";
import { nearestWithPnl, worstWithin, type Optimum } from "../triptych/optimum";
import { secondNearestWithPnl, secondWorstWithin } from "../triptych/secondMinimum";
import type { Quadratic } from "../triptych/spectralForm";
import type { Point } from "./problem";

/** Values this close, relatively, are tied. */
const TIED = 1e-10;
/** A P&L near 0 is a difference of terms, and is known to this share of them. */
const CANCELLED = 1e-13;
/** A distance or a P&L that misses its limit by this share meets it, as when an answer is fed back in. */
const AT_THE_LIMIT = 1e-12;

type Measured = Pick<Point, "pnl" | "distance">;

export interface Goal {
  /** What is held. It grows as the multiplier falls, and the optimum has it at `limit` if it can. */
  progress(point: Measured): number;
  readonly limit: number;
  /** A point that is on the limit but for rounding, recorded as exactly on it. */
  place(point: Point): Point;
  /** What is minimised; infinite for a point that breaks the constraint. */
  value(point: Measured): number;
  /** How far another value may be from this point's, and tie with it. */
  tolerance(point: Measured): number;
  /** A value that no point beats, given the one that minimises P&L + ½·μ·distance². */
  dualBound(point: Measured, multiplier: number): number;
  /** The same, given a P&L that no point of interest within a distance beats, and the multiplier that showed it. */
  boundFrom(floor: Measured, multiplier: number): number;
  /** The P&L and the distance that a point must not exceed to have this value. */
  toBeat(value: number): Measured;
  /**
   * The local optima on a face whose centre is at the distance `used`, the global one first. There are none where the
   * P&L falls without end. Where the constraint cannot be met, the point that comes nearest stands in.
   */
  optima(form: Quadratic, used: number): Optimum[];
}

const withSecond = (first: Optimum, second: Optimum | undefined) => (second ? [first, second] : [first]);

/** The lowest P&L within a radius, which may be infinite. `scale` is the problem's. */
export function radiusGoal(radius: number, scale: number): Goal {
  return {
    progress: ({ distance }) => distance,
    limit: radius,
    place: (point) => ({ ...point, distance: radius }),
    value: ({ pnl, distance }) => (distance <= radius * (1 + AT_THE_LIMIT) ? pnl : Infinity),
    tolerance: ({ pnl, distance }) => TIED * Math.abs(pnl) + CANCELLED * scale * distance * (1 + distance),
    dualBound: ({ pnl, distance }, multiplier) => pnl - (multiplier * (radius - distance) * (radius + distance)) / 2,
    boundFrom: ({ pnl }) => pnl,
    toBeat: (pnl) => ({ pnl, distance: radius * (1 + AT_THE_LIMIT) }),
    optima(form, used) {
      if (radius === Infinity) return floorOf(form) === -Infinity ? [] : [worstWithin(form, radius)];
      if (used >= radius * (1 - AT_THE_LIMIT)) return [worstWithin(form, 0)];
      const left = Math.sqrt(radius - used) * Math.sqrt(radius + used);
      return withSecond(worstWithin(form, left), secondWorstWithin(form, left));
    },
  };
}

/** The least distance with this P&L or a lower one. `size` is that of the numbers that the target was worked out from. */
export function pnlGoal(target: number, size: number): Goal {
  const slack = AT_THE_LIMIT * size;
  const dualBound: Goal["dualBound"] = ({ pnl, distance }, multiplier) =>
    Math.sqrt(Math.max(0, distance ** 2 + (2 * (pnl - target - slack)) / multiplier));
  return {
    progress: ({ pnl }) => -pnl,
    limit: -target,
    place: (point) => ({ ...point, pnl: target }),
    value: ({ pnl, distance }) => (pnl <= target + slack ? distance : Infinity),
    tolerance: ({ distance }) => TIED * distance,
    dualBound,
    boundFrom: dualBound,
    toBeat: (distance) => ({ pnl: target + slack, distance }),
    optima(form) {
      // Where the centre has passed the target already, the far side of a straddle is still a local optimum.
      const second = secondNearestWithPnl(form, target);
      if (form.constant <= target + slack) return withSecond(worstWithin(form, 0), second);
      if (form.constant + floorOf(form) >= target - slack) return [worstWithin(form, Infinity)];
      return withSecond(nearestWithPnl(form, target), second);
    },
  };
}
