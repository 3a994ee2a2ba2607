import { diagonal, fromRows, leadingSign, row, sum, type Matrix } from "../../linalg/matrix";

/** Largest first, from the matrix's ascending eigenvalues. Those that rounding has pushed below 0 are 0. */
export function principalVariances(
  matrix: Matrix,
  eigenvalues: Float64Array,
): { variances: Float64Array; shares: Float64Array } {
  const variances = eigenvalues.map((value) => Math.max(0, value)).reverse();
  const total = sum(diagonal(matrix));
  return { variances, shares: variances.map((variance) => variance / total) };
}

/** The leading directions among ascending eigenvectors, one per row, each with its largest loading positive. */
export function principalDirections(vectors: Matrix, count: number): Matrix {
  return fromRows(
    Array.from({ length: count }, (_, k) => {
      const vector = row(vectors, vectors.rows - 1 - k);
      const sign = leadingSign(vector);
      return vector.map((loading) => sign * loading);
    }),
  );
}
