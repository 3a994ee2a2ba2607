// Besides its global minimum, a book has at most one local minimum within a distance (Martínez, 1994). It lies on the
// same path z[i] = −slope[i] / (curvature[i] + μ), but beyond the pole: μ is at least 0 and between minus the two lowest
// curvatures, on the stretch next to the pole where the distance falls as μ does.
import { norm } from "../../linalg/matrix";
import { findRoot } from "../numerics/roots";
import type { Optimum } from "./optimum";
import type { Quadratic } from "./spectralForm";

/** On the logarithm of t. The distance is flat at the turn, so this fixes it to the last bit. */
const TURN_TOLERANCE = 1e-9;

/** That stretch by its distance t = pole − μ from the pole. The curvatures are in ascending order. */
class Stretch {
  private readonly gaps: Float64Array;

  constructor(private readonly form: Quadratic) {
    this.gaps = form.curvatures.map((curvature) => curvature - form.curvatures[0]);
  }

  private point(t: number): Float64Array {
    return this.form.slopes.map((slope, i) => slope && slope / (t - this.gaps[i]));
  }

  at(t: number): Optimum {
    const { constant, curvatures, slopes } = this.form;
    const centre = this.point(t);
    const pnl = centre.reduce((total, z, i) => total + z * (slopes[i] + (curvatures[i] * z) / 2), constant);
    return { pnl, distance: norm(centre), centre, axes: [], reach: 0 };
  }

  /** The t at which the stretch ends: where the distance turns to rise, or else where μ reaches a limit. */
  end(): number {
    const last = Math.min(-this.form.curvatures[0], this.gaps[1] ?? Infinity);
    const rise = (t: number) => {
      if (t > last) return Infinity;
      const z = this.point(t);
      const others = z.reduce((total, value, i) => (i && value ? total + value ** 2 / (this.gaps[i] - t) : total), 0);
      return Math.log(others * t) - 2 * Math.log(Math.abs(z[0]));
    };
    if (rise(last) <= 0) return last;
    const turn = findRoot((logT) => rise(Math.exp(logT)), Math.log(last / 2), TURN_TOLERANCE);
    return Math.min(last, Math.exp(turn));
  }
}

/** The point of the stretch at which a quantity that grows toward the pole equals `target`, if there is one. */
function secondWhere(form: Quadratic, quantity: (point: Optimum) => number, target: number): Optimum | undefined {
  const { curvatures, slopes } = form;
  if (!(curvatures[0] < 0) || curvatures[1] === curvatures[0] || slopes[0] === 0) return undefined;
  const stretch = new Stretch(form);
  const end = stretch.end();
  const least = quantity(stretch.at(end));
  if (!(least < target)) return undefined;
  const miss = (logShare: number) => {
    if (logShare >= 0) return Infinity;
    const excess = quantity(stretch.at(end * Math.exp(logShare))) - least;
    return Number.isNaN(excess) ? -Infinity : Math.log((target - least) / Math.max(0, excess));
  };
  return stretch.at(end * Math.exp(Math.min(0, findRoot(miss, -1))));
}

/** The local minimum of the P&L within a distance that is not the global one. */
export function secondWorstWithin(form: Quadratic, radius: number): Optimum | undefined {
  const second = secondWhere(form, ({ distance }) => distance, radius);
  return second && { ...second, distance: radius };
}

/** The local minimum of the distance, among scenarios with this P&L or a lower one, that is not the global one. */
export function secondNearestWithPnl(form: Quadratic, pnl: number): Optimum | undefined {
  const second = secondWhere(form, (point) => -point.pnl, -pnl);
  return second && { ...second, pnl };
}
