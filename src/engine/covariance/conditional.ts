import { linalg } from "../../linalg";
import { dot, norm, row, rowsOf, submatrix, zeros, type Matrix } from "../../linalg/matrix";
import { noAnswer } from "../failure";
import type { Factorisation } from "./definiteness";

/** What is left of a law with mean 0 once some factors are given. */
export interface Conditional {
  /** The covariance of the free factors. Its `id` stands for nothing, so it must be kept out of the cache. */
  readonly sigma: Factorisation;
  /** The given values, and the conditional mean of the free factors. */
  readonly centre: Float64Array;
  /** The distance that the given values use up. */
  readonly distance: number;
}

/** With the given factors ordered first, the last block of the Cholesky factor is that of the conditional covariance. */
export function condition(covariance: Matrix, free: readonly number[], values: Float64Array): Conditional {
  const isFree = new Set(free);
  const given = Array.from(values.keys()).filter((i) => !isFree.has(i));
  const whole = linalg.cholesky(submatrix(covariance, [...given, ...free]), 0);
  if (typeof whole === "number") return noAnswer("sigma is too near singular to hold factors at their bounds.");

  const whitened = new Float64Array(given.length);
  given.forEach((i, k) => (whitened[k] = (values[i] - dot(row(whole, k), whitened, k)) / row(whole, k)[k]));
  const centre = values.slice();
  const lower = zeros(free.length);
  free.forEach((i, k) => {
    const coefficients = row(whole, given.length + k);
    centre[i] = dot(whitened, coefficients);
    lower.data.set(coefficients.subarray(given.length), k * free.length);
  });
  const vols = Float64Array.from(rowsOf(lower).map(norm));
  return { sigma: { lower, vols, id: NaN, bytes: lower.data.byteLength }, centre, distance: norm(whitened) };
}
