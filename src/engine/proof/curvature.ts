import { linalg } from "../../linalg";
import { largestMagnitude, submatrix } from "../../linalg/matrix";
import { condition } from "../covariance/conditional";
import type { Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import { spectralForm, whitenGammas } from "../triptych/spectralForm";

/** The curvature of a book against the distance, over the factors that are not fixed. */
export class Curvature {
  private readonly values: Float64Array;
  private readonly rotate: (gradient: Float64Array) => Float64Array;

  constructor(market: Market, { gammas }: Book, free: readonly number[]) {
    const mean = new Float64Array(free.length);
    const isWhole = free.length === market.mean.length;
    const sigma = isWhole ? market.sigma : condition(linalg.gram(market.sigma.lower), free, market.mean).sigma;
    const own = isWhole ? gammas : gammas && free.length ? submatrix(gammas, free) : undefined;
    const whitened = own && !isWhole ? whitenGammas(sigma, own) : undefined;
    const formOf = (deltas: Float64Array) =>
      spectralForm({ sigma, mean }, { gammas: own, deltas }, whitened && (() => whitened));
    this.values = formOf(mean).curvatures;
    this.rotate = (gradient) => formOf(Float64Array.from(free, (i) => gradient[i])).slopes;
  }

  get size(): number {
    return largestMagnitude(this.values);
  }

  /** The smallest eigenvalue of ±A against Σ⁻¹; 0 if every factor is fixed. */
  lowest(side: 1 | -1): number {
    return side * (this.values.at(side > 0 ? 0 : -1) ?? 0);
  }

  /** How far a function with this gradient and the positive definite Hessian ±A + μΣ⁻¹ can still fall. */
  fall(gradient: Float64Array, side: 1 | -1, multiplier: number): number {
    const terms = this.rotate(gradient).map(
      (slope, i) => slope && slope * (slope / (side * this.values[i] + multiplier)),
    );
    return terms.reduce((total, term) => total + term, 0) / 2;
  }
}
