// Both optimisations of the triptych lie on one path, z[i] = −slope[i] / (curvature[i] + μ) for μ ≥ max(0, −lowest
// curvature): each point on it is the global minimum of the P&L within its own distance (Moré and Sorensen, 1983).
import { norm } from "../../linalg/matrix";
import { noAnswer } from "../failure";
import { findRoot } from "../numerics/roots";
import { figure } from "../wording";
import { opposite, type Quadratic } from "./spectralForm";

/** The optimal z: `centre`, plus any step of length `reach` within the coordinates `axes`. */
export interface Optimum {
  readonly pnl: number;
  readonly distance: number;
  readonly centre: Float64Array;
  /** Empty when the optimum is unique. */
  readonly axes: readonly number[];
  readonly reach: number;
}

/** A target this close, relatively, to the end of the path is at the end: the difference is rounding. */
const AT_THE_END = 1e-14;
/** A P&L this close, relatively, to a book's bound is the bound, as when the bound itself is fed back in. */
const AT_THE_BOUND = 1e-12;

/** The path by its distance t = μ − pole from the pole, which keeps all its digits in the nearly hard case. */
class Path {
  readonly pole: number;
  private readonly gaps: Float64Array;

  constructor(private readonly form: Quadratic) {
    this.pole = form.curvatures.reduce((most, curvature) => Math.max(most, -curvature), 0);
    this.gaps = form.curvatures.map((curvature) => curvature + this.pole);
  }

  /** Infinite at t = 0 unless the slopes at the pole are all 0. */
  point(t: number): Float64Array {
    const z = this.form.slopes.slice();
    for (let i = 0; i < z.length; i++) if (z[i] !== 0) z[i] /= -(this.gaps[i] + t);
    return z;
  }

  /** P&L(mean) − P&L(z). Every term is positive, so nothing cancels. */
  loss(t: number): number {
    const z = this.point(t);
    let total = 0;
    for (let i = 0; i < z.length; i++) total += z[i] * (z[i] * (this.gaps[i] + this.pole + 2 * t));
    return Number.isNaN(total) ? Infinity : total / 2;
  }

  /** The t at which a quantity that falls along the path equals `target`. */
  solve(quantity: (t: number) => number, target: number, logGuess: number): number {
    return Math.exp(findRoot((logT) => Math.log(target / quantity(Math.exp(logT))), logGuess));
  }

  /** The optimum at t, or in the hard case a further `reach` along the lowest curvature, in any direction. */
  optimum(t: number, reach = 0): Optimum {
    const centre = this.point(t);
    return {
      pnl: this.form.constant - this.loss(t) - (this.pole * reach * reach) / 2,
      distance: Math.hypot(norm(centre), reach),
      centre,
      axes: reach > 0 ? Array.from(this.gaps.keys()).filter((i) => this.gaps[i] === 0) : [],
      reach,
    };
  }
}

function atTheMean({ constant, slopes }: Quadratic): Optimum {
  return { pnl: constant, distance: 0, centre: new Float64Array(slopes.length), axes: [], reach: 0 };
}

/** The lowest P&L within a distance. Of the scenarios that reach a convex book's floor, the most plausible. */
export function worstWithin(form: Quadratic, radius: number): Optimum {
  if (radius === 0) return atTheMean(form);
  const path = new Path(form);
  const end = norm(path.point(0));
  if (end > radius) {
    // The first guess is the closed form of a linear book.
    const t = path.solve((t) => norm(path.point(t)), radius, Math.log(norm(form.slopes)) - Math.log(radius));
    return { ...path.optimum(t), distance: radius };
  }
  if (path.pole === 0) return path.optimum(0);
  const missing = 1 - (end / radius) ** 2;
  return { ...path.optimum(0, missing > AT_THE_END ? radius * Math.sqrt(missing) : 0), distance: radius };
}

/** The most plausible scenario with exactly this P&L. */
export function nearestWithPnl(form: Quadratic, pnl: number): Optimum {
  if (pnl === form.constant) return atTheMean(form);
  const falling = pnl < form.constant;
  const path = new Path(falling ? form : opposite(form));
  const loss = Math.abs(form.constant - pnl);
  const end = path.loss(0);
  if (end > loss) {
    // The first guess is the closed form of a linear book.
    const t = path.solve((t) => path.loss(t), loss, 2 * Math.log(norm(form.slopes)) - Math.log(loss));
    return { ...path.optimum(t), pnl };
  }
  const missing = loss - end;
  if (path.pole > 0) {
    return { ...path.optimum(0, missing > AT_THE_END * loss ? Math.sqrt((2 * missing) / path.pole) : 0), pnl };
  }
  if (missing <= AT_THE_BOUND * (end + Math.abs(form.constant))) return { ...path.optimum(0), pnl };
  const bound = figure(form.constant + (falling ? -end : end));
  return noAnswer(
    `No scenario has a P&L of ${figure(pnl)}: this book's ${falling ? "lowest" : "highest"} is ${bound}.`,
  );
}
