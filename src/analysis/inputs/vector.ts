import { count, quote, type Names } from "../../engine/wording";
import { indices } from "../../linalg/matrix";
import { Factors, requireDistinct, type Given } from "./factors";

/** A value for each factor, in the factors' order. */
export interface ByFactor {
  readonly values: Float64Array;
  readonly names?: Names;
}

export interface Vector extends Given {
  /** NaN where the argument allows a factor to go without one. */
  readonly values: Float64Array;
  /** A lone label that was taken for a heading. */
  readonly heading?: string;
  /** Set for deltas of which some are for a basis point and some are not. It says so, as the reason for a refusal. */
  readonly mixedMoves?: string;
}

/** The factor that each value belongs to. Zeros past the end of a bare vector belong to none. */
function placesOf({ argument, values, names, heading }: Vector, factors: Factors): number[] {
  if (names) return factors.locate(argument, names);
  if (values.length < factors.size || values.subarray(factors.size).some(Boolean)) {
    factors.mismatch(argument, count(values.length, "value") + (heading ? ` after ${quote(heading)}` : ""));
  }
  return indices(0, factors.size);
}

/** In the factors' order, with the values of a repeated name added up. A factor that is left out is 0. */
export function sumByFactor(vector: Vector, factors: Factors): Float64Array {
  const sums = new Float64Array(factors.size);
  placesOf(vector, factors).forEach((factor, k) => (sums[factor] += vector.values[k]));
  return sums;
}

/** In the factors' order. No name may repeat, and a factor without a value gets `missing`. */
export function alignVector(vector: Vector | undefined, factors: Factors, missing = 0): Float64Array {
  const aligned = new Float64Array(factors.size).fill(missing);
  if (!vector) return aligned;
  const { argument, values, names } = vector;
  if (names) requireDistinct(argument, names);
  placesOf(vector, factors).forEach((factor, k) => (aligned[factor] = Number.isNaN(values[k]) ? missing : values[k]));
  return aligned;
}

/** One number for all, or one each. */
export type Amounts = number | Vector;

/** The names that amounts bring, if any. */
export const givenAmounts = (amounts: Amounts): Vector | undefined =>
  typeof amounts === "number" ? undefined : amounts;

export function alignAmounts(amounts: Amounts, factors: Factors, neutral: number): Float64Array {
  if (typeof amounts === "number") return new Float64Array(factors.size).fill(amounts);
  return alignVector(amounts, factors, neutral);
}
