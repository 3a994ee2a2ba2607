import { at, diagonal, tabulateSymmetric, type Matrix } from "../../linalg/matrix";
import { refuse } from "../failure";
import { figure, mention, type Names } from "../wording";

/** A symmetric matrix over the factors. Nothing more is known of it until it has been factorised. */
export interface Covariance {
  readonly matrix: Matrix;
  readonly names: Names;
  /** With these degrees of freedom it is a t model, and the matrix is that Student t's scale matrix. */
  readonly degrees?: number;
}

/** The standard deviations, all of which must be above 0. */
export function volatilities({ matrix, names }: Covariance, argument = "sigma"): Float64Array {
  return diagonal(matrix).map((variance, i) => {
    if (variance > 0) return Math.sqrt(variance);
    return refuse(
      `${argument} is not positive definite: ${mention(names, i)} has a variance of ${figure(variance)}.`,
      "giveVariance",
    );
  });
}

export function correlations(covariance: Covariance, argument?: string): Matrix {
  const vols = volatilities(covariance, argument);
  return tabulateSymmetric(vols.length, (i, j) => (i === j ? 1 : at(covariance.matrix, i, j) / (vols[i] * vols[j])));
}

/** Entry (i, j) times scales[i]·scales[j]: from correlations to a covariance, or from one horizon to another. */
export function rescale(matrix: Matrix, scales: Float64Array): Matrix {
  return tabulateSymmetric(scales.length, (i, j) => at(matrix, i, j) * (scales[i] * scales[j]));
}
