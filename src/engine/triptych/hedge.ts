// Amounts h of linear hedges turn the slopes β into β + G·h. By duality the worst P&L within a radius r is the maximum over
// μ ≥ pole of −½·Σ (β + G·h)[i]² / (curvature[i] + μ) − ½·μ·r². For a given μ the best h is a weighted least-squares fit.
// What is left is concave in μ, and peaks where the worst case lies on the radius, or else at the pole.
import { addScaled, column, largestMagnitude, norm, row, type Matrix } from "../../linalg/matrix";
import type { Factorisation } from "../covariance/definiteness";
import { refuse } from "../failure";
import { LeastSquares } from "../numerics/leastSquares";
import { findRoot } from "../numerics/roots";
import { reportProgress } from "../progress";
import { listOf, mention, type Names } from "../wording";
import type { Book } from "./book";
import { worstWithin } from "./optimum";
import { spectralForm, type Quadratic } from "./spectralForm";

export interface Hedge {
  /** The worst P&L without the hedge and with it. */
  readonly before: number;
  readonly after: number;
  /** Units of each instrument, when all are used together. */
  readonly amounts: Float64Array;
  /** The hedged B. */
  readonly deltas: Float64Array;
  /** The best amount of each instrument if it is the only one, and the worst P&L that it leaves. */
  readonly alone: readonly { readonly amount: number; readonly pnl: number }[];
}

/** An instrument that the others copy but for this share of its risk repeats them: its amount would be noise. */
const REPEATS = 1e-7;
/** This near to the pole, in the book's scale, μ is at it. Stopping here costs about the same share of the P&L. */
const AT_THE_POLE = 1e-13;
/** The P&L is flat in μ at its peak, so this leaves it exact. */
const ROOT_TOLERANCE = 1e-12;
/** An exposure that is hedged to this share of itself is hedged perfectly. */
const CANCELLED = 1e-12;

function refuseRepeats(instruments: Float64Array[], names: Names): void {
  const earlier = new LeastSquares();
  const name = (j: number) => mention(names, j, "instrument");
  instruments.forEach((slopes, j) => {
    const size = norm(slopes);
    if (size === 0) refuse(`instruments: ${name(j)} has no delta to any factor, so it hedges nothing. Remove it.`);
    const { weights, residual } = earlier.fit(slopes);
    if (norm(residual) <= REPEATS * size) {
      const copied = [...weights.keys()].filter((k) => Math.abs(weights[k]) * norm(instruments[k]) > REPEATS * size);
      refuse(
        `instruments: ${name(j)} repeats ${copied.length > 1 ? "a mix of " : ""}${listOf(copied.map(name))}, so ` +
          "their amounts cannot be told apart. Remove one of them.",
      );
    }
    earlier.add(slopes);
  });
}

function bestAmounts({ curvatures, slopes }: Quadratic, instruments: Float64Array[], radius: number): Float64Array {
  if (radius === 0 || norm(slopes) === 0) return new Float64Array(instruments.length);
  const pole = Math.max(0, -curvatures[0]);
  const fitAt = (t: number) => {
    const weights = curvatures.map((curvature) => 1 / Math.sqrt(curvature + pole + t));
    const weighted = (values: Float64Array) => values.map((value, i) => value * weights[i]);
    const squares = new LeastSquares();
    instruments.forEach((instrument) => squares.add(weighted(instrument)));
    const fit = squares.fit(weighted(slopes));
    return { amounts: fit.weights.map((weight) => 0 - weight), distance: norm(weighted(fit.residual)) };
  };
  const linear = norm(slopes) / radius;
  const nearest = AT_THE_POLE * Math.max(pole, linear);
  const atThePole = fitAt(nearest);
  // Without gammas the weights are equal, and the hedge is the regression whatever μ is.
  if (atThePole.distance <= radius || largestMagnitude(curvatures) === 0) return atThePole.amounts;
  const miss = (logT: number) => Math.log(radius / fitAt(Math.max(nearest, Math.exp(logT))).distance);
  return fitAt(Math.max(nearest, Math.exp(findRoot(miss, Math.log(linear), ROOT_TOLERANCE)))).amounts;
}

/** exposures + Σ amounts[j]·instruments[j] */
function hedged(exposures: Float64Array, instruments: Float64Array[], amounts: Float64Array): Float64Array {
  const total = exposures.slice();
  instruments.forEach((instrument, j) => addScaled(total, amounts[j], instrument));
  return total.map((value, i) => (Math.abs(value) <= CANCELLED * Math.abs(exposures[i]) ? 0 : value));
}

/** `instruments` holds deltas per unit, with the factors down and an instrument to a column. The mean is 0. */
export function hedgeWithin(
  sigma: Factorisation,
  book: Book,
  radius: number,
  instruments: Matrix,
  names: Names,
): Hedge {
  const market = { sigma, mean: new Float64Array(instruments.rows) };
  const form = spectralForm(market, book);
  const perUnit = Array.from(row(instruments, 0), (_, j) => column(instruments, j));
  const rotated = perUnit.map((deltas, j) => {
    reportProgress(j / perUnit.length);
    return spectralForm(market, { ...book, deltas }).slopes;
  });
  refuseRepeats(rotated, names);

  const bestOf = (some: Float64Array[]) => {
    const amounts = bestAmounts(form, some, radius);
    return { amounts, pnl: worstWithin({ ...form, slopes: hedged(form.slopes, some, amounts) }, radius).pnl };
  };
  const { amounts, pnl } = bestOf(rotated);
  return {
    before: worstWithin(form, radius).pnl,
    after: pnl,
    amounts,
    deltas: hedged(book.deltas, perUnit, amounts),
    alone: rotated.map((slopes) => bestOf([slopes])).map((best) => ({ amount: best.amounts[0], pnl: best.pnl })),
  };
}
