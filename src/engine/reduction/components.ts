import { linalg } from "../../linalg";
import { diagonal, fromRows, leadingSign, row, sum, type Matrix } from "../../linalg/matrix";

/** Largest first. Those that rounding has pushed below 0 are 0. */
export function principalVariances(matrix: Matrix): { variances: Float64Array; shares: Float64Array } {
  const variances = linalg
    .spectrum(matrix)
    .values.map((value) => Math.max(0, value))
    .reverse();
  const total = sum(diagonal(matrix));
  return { variances, shares: variances.map((variance) => variance / total) };
}

/** The leading directions, one per row, each with its largest loading positive. */
export function principalDirections(matrix: Matrix, count: number): Matrix {
  const { vectors } = linalg.eigensystem(matrix);
  return fromRows(
    Array.from({ length: count }, (_, k) => {
      const vector = row(vectors, matrix.rows - 1 - k);
      const sign = leadingSign(vector);
      return vector.map((loading) => sign * loading);
    }),
  );
}
