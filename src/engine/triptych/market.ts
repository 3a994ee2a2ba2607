import { linalg } from "../../linalg";
import { at, norm, rowsOf, tabulate, type Matrix } from "../../linalg/matrix";
import { solveLower } from "../../linalg/triangular";
import type { Factorisation } from "../covariance/definiteness";
import type { Law } from "../laws/law";

/** What is assumed of the factors: their centre, their Σ and the shape of their law. */
export interface Market {
  readonly sigma: Factorisation;
  readonly mean: Float64Array;
  readonly law: Law;
}

/** Below this many scenarios, copying L to the blocked solver costs more than it saves. */
const WORTH_BLOCKING = 8;

/** The Mahalanobis distance of each row. */
export function distancesOf({ sigma, mean }: Pick<Market, "sigma" | "mean">, scenarios: Matrix): Float64Array {
  const moves = tabulate(scenarios.rows, scenarios.columns, (k, i) => at(scenarios, k, i) - mean[i]);
  const whitened =
    moves.rows < WORTH_BLOCKING
      ? rowsOf(moves).map((move) => solveLower(sigma.lower, move))
      : rowsOf(linalg.solveRows(sigma.lower, moves));
  return Float64Array.from(whitened, norm);
}

/** Each row scaled toward the mean onto the ellipsoid of this level; unchanged if it is inside already. */
export function fitScenarios(market: Market, scenarios: Matrix, level: number): Matrix {
  const radius = market.law.radius(level, scenarios.columns);
  const distances = distancesOf(market, scenarios);
  return tabulate(scenarios.rows, scenarios.columns, (k, i) => {
    const shock = at(scenarios, k, i);
    return distances[k] <= radius ? shock : market.mean[i] + (shock - market.mean[i]) * (radius / distances[k]);
  });
}

/** The shocks from the mean, in standard deviations. */
export function zScores({ sigma, mean }: Market, scenario: Float64Array): Float64Array {
  return scenario.map((shock, i) => (shock - mean[i]) / sigma.vols[i]);
}
