// For any μ that makes ±A + μΣ⁻¹ positive definite, and any multipliers of the bounds, the minimum of the Lagrangian is a
// value that no admissible scenario beats. The multipliers are read off the claimed scenario, and never taken from a solver.
import { freeFactors, type Bounds } from "../bounds/bounds";
import type { Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import { Claim } from "./claim";
import { Curvature } from "./curvature";

export type Question = { readonly radius: number } | { readonly pnl: number };

export interface ProofOptions {
  readonly bounds?: Bounds;
  /** The bound from the bounded solver. It is used only where the multipliers cannot close the gap. */
  readonly searched?: number;
}

/** The gap and the residuals are relative, and 0 at an exact optimum. */
export interface Proof {
  /** The μ ≥ 0 with (±A + μΣ⁻¹)(S − m) = ∓(B + Am) off the bounds. It is 0 where only one scenario is in question. */
  readonly multiplier: number;
  /** The sign of A and B there: −1 where the P&L is pushed up to a target. */
  readonly side: 1 | -1;
  /** What each bound holds back of the gradient of ±P&L + ½·μ·distance²: positive at a floor, negative at a cap. */
  readonly boundMultipliers: Float64Array;
  /** A P&L, or for a target P&L a distance, that no admissible scenario beats. */
  readonly bound: number;
  /** `"multipliers"`: the bound was worked out here. `"search"`: it is the solver's, from branch and bound. */
  readonly source: "multipliers" | "search";
  readonly gap: number;
  readonly stationarity: number;
  readonly feasibility: number;
  readonly complementarity: number;
  /** How far the smallest eigenvalue of ±A + μΣ⁻¹ is below 0. Bounds can make it so at a true optimum. */
  readonly definiteness: number;
  /** Whether the scenario is admissible, stationary and as good as the bound. */
  readonly holds: boolean;
}

/** Answers are good to 1e-8 up to the condition number at which CHECK warns, and this leaves a digit to spare. */
const TOLERANCE = 1e-7;
/** At a book's floor, a P&L that is right to twelve digits fixes the scenario, and so the slopes, to only six. */
const STATIONARY = 2e-6;
/** A multiplier this small in the book's scale is what rounding leaves of 0. */
const NO_MULTIPLIER = 1e-12;
/** At the pole the Hessian is singular. Any larger μ gives a valid bound too, so these steps are tried, in that scale. */
const STEPS_OFF_THE_POLE = [1e-15, 1e-13, 1e-11, 1e-9, 1e-8, 1e-6, 1e-4, 1e-2, 1];
/** A P&L is known to about this share of its terms, which matters where they cancel. */
const CANCELLED = 1e-6;

const share = (part: number, whole: number) => part && Math.abs(part) / Math.max(Math.abs(part), whole);

function judge(claim: Claim, curvature: Curvature, question: Question, searched: number | undefined): Proof {
  const { side, pnl, distance, slopeSize } = claim;
  const byRadius = "radius" in question;
  const pole = Math.max(0, -curvature.lowest(side));
  const reach = byRadius ? question.radius : distance;
  const scale = curvature.size + (reach && slopeSize / reach) || 1;
  const pnlSize = Math.abs(pnl) + distance * (slopeSize + curvature.size * distance);
  const isInside = byRadius && distance < question.radius * (1 - TOLERANCE);
  const isAlone = claim.isNearest && (!byRadius || distance >= question.radius * (1 - NO_MULTIPLIER));
  const fitted = isAlone ? 0 : claim.multiplier(isInside ? 0 : pole + (byRadius ? 0 : scale));
  const multiplier = fitted * distance > NO_MULTIPLIER * slopeSize ? fitted : 0;

  const boundAt = (mu: number) => {
    const { rest, slack } = claim.lagrangian(mu);
    const fall = slack + curvature.fall(rest, side, mu);
    if (byRadius) return pnl - fall - (mu * (reach - distance) * (reach + distance)) / 2;
    return Math.sqrt(Math.max(0, distance ** 2 + (2 * (side * (pnl - question.pnl) - fall)) / mu));
  };
  const value = byRadius ? pnl : distance;
  const gapTo = (bound: number) =>
    share(value - bound, Math.abs(value) + (byRadius ? CANCELLED * (pnlSize || scale * reach ** 2) : 0));
  const steps = STEPS_OFF_THE_POLE.map((step) => Math.max(multiplier, pole) + step * scale);
  const dual = isAlone ? value : Math.max(...steps.map(boundAt));
  // Rounding can lift the bound just past the scenario's own value.
  const own = Math.min(dual, gapTo(dual) <= TOLERANCE || !byRadius ? value : Infinity);
  const isSearched = searched !== undefined && gapTo(own) > TOLERANCE && searched > own;
  const bound = isSearched ? searched : own;

  const { held, rest, slack } = claim.lagrangian(multiplier);
  const miss = byRadius ? share(Math.max(0, distance - reach), reach) : share(pnl - question.pnl, pnlSize);
  const unused = byRadius ? (multiplier * (reach - distance) * (reach + distance)) / 2 : 0;
  const stationarity = isAlone ? 0 : share(claim.length(rest), slopeSize + (multiplier + curvature.size) * distance);
  const residuals = {
    gap: gapTo(bound),
    feasibility: Math.max(miss, share(claim.breach, distance)),
    complementarity: share(Math.abs(unused) + Math.abs(slack), pnlSize),
  };
  return {
    multiplier,
    side,
    boundMultipliers: held,
    bound,
    source: isSearched ? "search" : "multipliers",
    stationarity,
    ...residuals,
    definiteness: isAlone ? 0 : share(Math.max(0, pole - multiplier), scale),
    holds: stationarity <= STATIONARY && Object.values(residuals).every((residual) => residual <= TOLERANCE),
  };
}

export function prove(
  market: Market,
  book: Book,
  question: Question,
  scenario: Float64Array,
  options: ProofOptions = {},
): Proof {
  const bounds = options.bounds ?? { lower: scenario.map(() => -Infinity), upper: scenario.map(() => Infinity) };
  const curvature = new Curvature(market, book, freeFactors(bounds));
  // An exact P&L is both a ceiling and a floor on it, so the bound from either side is valid.
  const sides = "radius" in question ? ([1] as const) : ([1, -1] as const);
  const proofs = sides.map((side) =>
    judge(new Claim(market, book, bounds, scenario, side), curvature, question, options.searched),
  );
  return proofs.reduce((a, b) => (b.stationarity + b.gap < a.stationarity + a.gap ? b : a));
}
