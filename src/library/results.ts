// Results as plain numbers and arrays.
import type { Observations } from "../analysis/history/observations";
import type { GivenScenarios } from "../analysis/inputs/scenarios";
import { noAnswer, refuse } from "../engine/failure";
import { rowsOf, type Matrix } from "../linalg/matrix";

/** Never NaN, infinite or −0. */
export function plain(value: number): number {
  return Number.isFinite(value) ? value + 0 : noAnswer("The result is too large. Check the inputs for extreme values.");
}

export const plainVector = (values: Float64Array): number[] => Array.from(values, plain);

export const plainMatrix = (matrix: Matrix): number[][] => rowsOf(matrix).map(plainVector);

/** The result for the only scenario there is. */
export function single<T>({ failures }: GivenScenarios, results: ArrayLike<T>): T {
  if (results.length > 1) refuse("Pass one scenario or one level at a time.");
  const failure = failures.get(0);
  if (failure) throw failure;
  return results[0];
}

/** Dates, where the history had them, stay in the first column. */
export function plainHistory({ values, dates }: Observations): number[][] {
  return plainMatrix(values).map((row, t) => (dates ? [dates[t], ...row] : row));
}
