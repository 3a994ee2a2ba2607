// Ledoit and Wolf (2004), "A well-conditioned estimator for large-dimensional covariance matrices".
import { diagonal, dot, multiplyBy, rowsOf, sum, type Matrix } from "../../../linalg/matrix";
import { scatter } from "../sample";

function addSquares(totals: Float64Array, one: Float64Array): void {
  for (let t = 0; t < one.length; t++) totals[t] += one[t] * one[t];
}

/** The squared length of each date's vector of changes. */
export function squaredLengths(series: Matrix): Float64Array {
  const lengths = new Float64Array(series.columns);
  for (const one of rowsOf(series)) addSquares(lengths, one);
  return lengths;
}

/** `products` is the scatter of `series` over `divisor`. The intensity does not depend on their common scale. */
export function ledoitWolfIntensity(series: Matrix, products: Matrix, divisor: number): number {
  const lengths = squaredLengths(series);
  const squares = dot(products.data, products.data);
  const noise = dot(lengths, lengths) / divisor ** 2 - squares / series.columns;
  const distance = squares - sum(diagonal(products)) ** 2 / products.rows;
  return distance > 0 ? Math.min(1, Math.max(0, noise / distance)) : 0;
}

/** Moves a matrix, in place, toward the multiple of the identity that has its trace. */
export function towardIdentity(matrix: Matrix, intensity: number): Matrix {
  const { rows: n, data } = matrix;
  const meanVariance = sum(diagonal(matrix)) / n;
  multiplyBy(data, 1 - intensity);
  for (let i = 0; i < n; i++) data[i * n + i] += intensity * meanVariance;
  return matrix;
}

/** As scikit-learn's `LedoitWolf`, with its divisor T. */
export function ledoitWolf(series: Matrix): Matrix {
  const sample = scatter(series, series.columns);
  return towardIdentity(sample, ledoitWolfIntensity(series, sample, series.columns));
}
