import { linalg } from "../../linalg";
import {
  addScaled,
  dot,
  indices,
  isZero,
  largestMagnitude,
  multiplyVector,
  row,
  sum,
  type Matrix,
} from "../../linalg/matrix";

/** P&L(S) = ½·SᵀAS + BᵀS */
export interface Book {
  /** A, symmetric. Undefined for a linear book. */
  readonly gammas: Matrix | undefined;
  /** B */
  readonly deltas: Float64Array;
}

/** The deltas that the book has once the factors have moved to `scenario`: B + A·S. */
export function deltasAt({ gammas, deltas }: Book, scenario: Float64Array): Float64Array {
  const moved = deltas.slice();
  if (gammas && !isZero(scenario)) addScaled(moved, 1, multiplyVector(gammas, scenario));
  return moved;
}

export function pnlOf(book: Book, scenario: Float64Array): number {
  const halfway = scenario.map((shock) => shock / 2);
  return dot(scenario, deltasAt(book, halfway));
}

/** The P&L of each row. */
export function pnlsOf({ gammas, deltas }: Book, scenarios: Matrix): Float64Array {
  const curved = gammas && linalg.multiplyTransposed(scenarios, gammas);
  return multiplyVector(scenarios, deltas).map((linear, k) =>
    curved ? linear + dot(row(scenarios, k), row(curved, k)) / 2 : linear,
  );
}

/** Amounts by factor that add up to P&L(scenario) − P&L(mean). Each cross term is split evenly between its two. */
export function additiveContributions(book: Book, scenario: Float64Array, mean: Float64Array): Float64Array {
  const halfway = scenario.map((shock, i) => (shock + mean[i]) / 2);
  return deltasAt(book, halfway).map((delta, i) => delta * (scenario[i] - mean[i]));
}

/** Whether contributions cancel so nearly that their total is rounding, of which a share would mean nothing. */
export function isRounding(contributions: Float64Array): boolean {
  return Math.abs(sum(contributions)) <= 1e-12 * largestMagnitude(contributions);
}

/** The factors in which a book has a delta or a gamma, by their positions. */
export function heldIn({ gammas, deltas }: Book): number[] {
  return indices(0, deltas.length).filter((i) => deltas[i] || (gammas && !isZero(row(gammas, i))));
}
