import { indices } from "../../linalg/matrix";

/** The least and the greatest shock of each factor: infinite where it is free, and equal where it is fixed. */
export interface Bounds {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

export function clamp({ lower, upper }: Bounds, x: Float64Array): Float64Array {
  return x.map((value, i) => Math.min(upper[i], Math.max(lower[i], value)));
}

export function isWithin({ lower, upper }: Bounds, x: Float64Array, slack = 0): boolean {
  return x.every((value, i) => value >= lower[i] - slack && value <= upper[i] + slack);
}

/** The positions from 0 to n − 1 that pass a test. */
export function positions(n: number, test: (i: number) => boolean): number[] {
  return indices(0, n).filter(test);
}

/** The factors that are not fixed. */
export function freeFactors({ lower, upper }: Bounds): number[] {
  return positions(lower.length, (i) => lower[i] < upper[i]);
}

/** The same bounds, with every factor that x has at a bound or beyond it fixed at that bound. */
export function pinReached({ lower, upper }: Bounds, x: Float64Array): Bounds {
  return {
    lower: lower.map((bound, i) => (x[i] >= upper[i] ? upper[i] : bound)),
    upper: upper.map((bound, i) => (x[i] <= lower[i] ? lower[i] : bound)),
  };
}
