import { ErstError, refuse } from "../../engine/failure";
import { indices, zeros, type Matrix } from "../../linalg/matrix";
import { Factors, requireDistinct, type Given } from "./factors";
import { limitCells } from "./limits";

export interface GivenScenarios extends Given {
  /** One per row. */
  readonly shocks: Matrix;
  /** The rows that have no scenario, such as a date with a gap. Their shocks are 0. */
  readonly failures: ReadonlyMap<number, ErstError>;
  /** Whether each was given as a column, so that a message can state the shape that the user sees. */
  readonly transposed: boolean;
}

export interface Scenarios {
  /** One per row, in the factors' order. */
  readonly shocks: Matrix;
  /** The factor of each column that was given. */
  readonly places: readonly number[];
}

export function alignScenarios({ argument, names, shocks, transposed }: GivenScenarios, factors: Factors): Scenarios {
  const { rows, columns } = shocks;
  if (!names) {
    if (columns === factors.size) return { shocks, places: indices(0, columns) };
    return factors.mismatch(argument, `${(transposed ? [columns, rows] : [rows, columns]).join(" × ")} values`);
  }
  requireDistinct(argument, names);
  const places = factors.locate(argument, names);
  limitCells(`${argument}, with all the factors,`, rows * factors.size);
  const aligned = zeros(rows, factors.size);
  for (let k = 0; k < rows; k++) {
    for (let m = 0; m < columns; m++) aligned.data[k * factors.size + places[m]] = shocks.data[k * columns + m];
  }
  return { shocks: aligned, places };
}

export function onlyScenario(given: GivenScenarios, factors: Factors): Float64Array {
  const { argument, shocks, failures } = given;
  const { data } = alignScenarios(given, factors).shocks;
  if (shocks.rows > 1) refuse(`${argument} holds ${shocks.rows} scenarios, but takes one scenario: a row or a column.`);
  const failure = failures.get(0);
  if (failure) throw failure;
  return data;
}
