// Results as plain numbers and arrays, which carry their names if there are any.
import type { Observations } from "../analysis/history/observations";
import type { GivenScenarios } from "../analysis/inputs/scenarios";
import type { Covariance } from "../engine/covariance/covariance";
import { noAnswer, refuse } from "../engine/failure";
import { rowsOf, type Matrix } from "../linalg/matrix";
import { resultNaming, type Input } from "./matching";
import { nameColumns, nameEntries } from "./namedArrays";
import type { Naming } from "./provenance";
import type { NamedMatrix, NamedVector, SigmaLike, StudentModel } from "./types";

/** Never NaN, infinite or −0. */
export function plain(value: number): number {
  return Number.isFinite(value) ? value + 0 : noAnswer("The result is too large. Check the inputs for extreme values.");
}

export const plainVector = (values: Float64Array): number[] => Array.from(values, plain);

export const plainMatrix = (matrix: Matrix): number[][] => rowsOf(matrix).map(plainVector);

export const namedVector = (values: Float64Array, naming: Naming): NamedVector =>
  nameEntries(plainVector(values), naming);

/** A matrix with a factor to a column, such as scenarios. */
export const namedColumns = (matrix: Matrix, naming: Naming): NamedMatrix => nameColumns(plainMatrix(matrix), naming);

/** A matrix with a factor to a row, such as loadings. */
export const namedRows = (matrix: Matrix, naming: Naming): NamedMatrix => nameEntries(plainMatrix(matrix), naming);

export const namedSquare = (matrix: Matrix, naming: Naming): NamedMatrix =>
  nameColumns(plainMatrix(matrix), naming, { square: true });

export const plainStudentModel = (degrees: number, scale: Matrix, naming: Naming): StudentModel => ({
  degrees,
  scale: namedSquare(scale, naming),
  ...(naming.names && { names: [...naming.names] }),
});

/** A Σ, which is a t model if it has degrees of freedom. `Given` is the type of the Σ that it was made from. */
export function namedSigma<Given>({ matrix, degrees }: Omit<Covariance, "names">, naming: Naming): SigmaLike<Given> {
  return (degrees ? plainStudentModel(degrees, matrix, naming) : namedSquare(matrix, naming)) as SigmaLike<Given>;
}

/** A scenario and, if its factors have names, the same shocks by name, which survive printing and JSON. */
export function namedScenario(
  values: Float64Array,
  naming: Naming,
): { scenario: NamedVector; shocks?: Record<string, number> } {
  const scenario = namedVector(values, naming);
  const { names } = naming;
  return { scenario, ...(names && { shocks: Object.fromEntries(names.map((name, i) => [name, scenario[i]])) }) };
}

/** The result for the only scenario there is. */
export function single<T>({ failures }: GivenScenarios, results: ArrayLike<T>): T {
  if (results.length > 1) refuse("Pass one scenario or one level at a time.");
  const failure = failures.get(0);
  if (failure) throw failure;
  return results[0];
}

/** Dates, where the history had them, stay in the first column. */
export function namedHistory(history: Observations & Input): NamedMatrix {
  return nameColumns(plainMatrix(history.values), resultNaming(history), { dates: history.dates });
}
