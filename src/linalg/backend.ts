import type { Matrix } from "./matrix";

/** The eigenvalues of a symmetric matrix, and the change to and from its eigenvectors, which need not be formed. */
export interface Spectrum {
  /** Ascending. */
  readonly values: Float64Array;
  /** The memory that it holds on to. */
  readonly bytes: number;
  toEigenbasis(vector: Float64Array): Float64Array;
  fromEigenbasis(coordinates: Float64Array): Float64Array;
}

export interface Eigensystem {
  /** Ascending. */
  readonly values: Float64Array;
  /** One per row, in the order of `values`. */
  readonly vectors: Matrix;
}

/** A symmetric M, for work that may need none of its eigenvalues. */
export interface Symmetric {
  readonly bytes: number;
  multiply(vector: Float64Array): Float64Array;
  /** Whether side·M + shift·I is positive definite. */
  isDefinite(side: 1 | -1, shift: number): boolean;
  spectrum(): Spectrum;
}

/** The O(n³) operations. The eigensolvers throw a `RangeError` on a matrix that is not finite. */
export interface Backend {
  /** A·Bᵀ */
  multiplyTransposed(a: Matrix, b: Matrix): Matrix;
  /** A·Aᵀ, exactly symmetric. */
  gram(a: Matrix): Matrix;
  /** L with L·Lᵀ = A, or the first row whose squared pivot is not above `tolerance` times its diagonal entry. */
  cholesky(a: Matrix, tolerance: number): Matrix | number;
  /** Each row x replaced by L⁻¹·x. */
  solveRows(lower: Matrix, rows: Matrix): Matrix;
  /** Lᵀ·A·L, for a symmetric A. */
  whiten(a: Matrix, lower: Matrix): Symmetric;
  /** The spectrum of the symmetric A, or of Lᵀ·A·L. */
  spectrum(a: Matrix, lower?: Matrix): Spectrum;
  eigensystem(a: Matrix): Eigensystem;
}

/** What to divide a matrix by so that its squares neither overflow nor underflow: a power of two, which is exact. */
export function balancingScale(largestEntry: number): number {
  if (!Number.isFinite(largestEntry)) throw new RangeError("The numbers are too large to work with.");
  return largestEntry === 0 ? 1 : 2 ** Math.max(-1000, Math.floor(Math.log2(largestEntry)));
}
