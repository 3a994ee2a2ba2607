// What every reduction gives, and how much of a book's risk it keeps.
import { linalg } from "../../linalg";
import { dot, multiplyVector, transpose, type Matrix } from "../../linalg/matrix";
import type { Book } from "../triptych/book";

/**
 * For normal factors. `kept` is the reduced P&L's variance over the full one's, which passes 1 when hedges are lost.
 * `explained` is 1 less the variance of their difference over the full one's.
 */
interface VarianceShares {
  readonly kept: number;
  readonly explained: number;
}

export interface Projection {
  /** The covariance of the reduced factors. */
  readonly sigma: Matrix;
  /** The book's sensitivities to them. */
  book(full: Book): Book;
  /** From scenarios on them, one per row, to scenarios on all the factors. */
  expand(scenarios: Matrix): Matrix;
  /** Undefined for a book with no risk. */
  varianceShares(full: Book): VarianceShares | undefined;
}

/** `cross` is the covariance of the factors, down, with the reduced ones, across. */
export function varianceShares(to: Projection, full: Book, sigma: Matrix, cross: Matrix): VarianceShares | undefined {
  const reduced = to.book(full);
  const variance = pnlCovariance(full, full, sigma);
  if (!(variance > 0)) return undefined;
  const kept = pnlCovariance(reduced, reduced, to.sigma) / variance;
  return { kept, explained: (2 * pnlCovariance(full, reduced, cross)) / variance - kept };
}

/** Cov(P&L of `a`, P&L of `b`) = B₁ᵀ·C·B₂ + ½·tr(A₁·C·A₂·Cᵀ), where C is the covariance of a's factors with b's. */
function pnlCovariance(a: Book, b: Book, cross: Matrix): number {
  const linear = dot(a.deltas, multiplyVector(cross, b.deltas));
  if (!a.gammas || !b.gammas) return linear;
  return (
    linear +
    dot(linalg.multiplyTransposed(a.gammas, transpose(cross)).data, linalg.multiplyTransposed(cross, b.gammas).data) / 2
  );
}
