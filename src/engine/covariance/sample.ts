import { linalg } from "../../linalg";
import { divideBy, dot, rowsOf, sum, transpose, type Matrix } from "../../linalg/matrix";
import type { Names } from "../wording";

/** Changes without gaps: one row for each date, oldest first, and one column for each series. */
export interface History {
  readonly values: Matrix;
  readonly names: Names;
}

function removeMean(one: Float64Array): void {
  const mean = sum(one) / one.length;
  for (let t = 0; t < one.length; t++) one[t] -= mean;
}

/** Takes its mean off each row, in place. */
export function centre(series: Matrix): Matrix {
  rowsOf(series).forEach(removeMean);
  return series;
}

/** One row for each series, less its mean. */
export const centredSeries = (values: Matrix): Matrix => centre(transpose(values));

/** Scales each row to length 1 in place, so that their products are correlations. Returns the standard deviations. */
export function standardise(series: Matrix): Float64Array {
  return Float64Array.from(rowsOf(series), (one) => {
    const length = Math.sqrt(dot(one, one));
    divideBy(one, length);
    return length / Math.sqrt(one.length - 1);
  });
}

/** The products of the rows with each other, over `divisor`. */
export function scatter(series: Matrix, divisor: number): Matrix {
  const products = linalg.gram(series);
  if (divisor !== 1) divideBy(products.data, divisor);
  return products;
}

export function sampleCovariance(values: Matrix): Matrix {
  return scatter(centredSeries(values), values.rows - 1);
}

/** Weights decay^age, normalised, about a zero mean. */
export function decayedCovariance(values: Matrix, decay: number): Matrix {
  const roots = Float64Array.from({ length: values.rows }, (_, t) => decay ** ((values.rows - 1 - t) / 2));
  const series = transpose(values);
  for (const one of rowsOf(series)) for (let t = 0; t < one.length; t++) one[t] *= roots[t];
  return scatter(series, dot(roots, roots));
}
