import { linalg } from "../../linalg";
import { at, fromRows, norm, row, rowsOf, tabulate, type Matrix } from "../../linalg/matrix";
import { solveLower } from "../../linalg/triangular";
import { fromQuantiles, toQuantiles } from "../copula/copula";
import type { Margin } from "../copula/margin";
import type { Factorisation } from "../covariance/definiteness";
import type { Law } from "../laws/law";

/** What is assumed of the factors: their centre, their Σ and the shape of their law. */
export interface Market {
  readonly sigma: Factorisation;
  readonly mean: Float64Array;
  readonly law: Law;
  /** With a copula, `sigma` and `law` are those of the margins' quantiles, and `mean` has the margins' locations. */
  readonly margins?: readonly Margin[];
}

/** Below this many scenarios, copying L to the blocked solver costs more than it saves. */
const WORTH_BLOCKING = 8;

/** The Mahalanobis distance of each row. */
export function distancesOf({ sigma, mean, margins }: Omit<Market, "law">, scenarios: Matrix): Float64Array {
  const moves = margins
    ? toQuantiles(margins, scenarios)
    : tabulate(scenarios.rows, scenarios.columns, (k, i) => at(scenarios, k, i) - mean[i]);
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
  const { margins } = market;
  if (margins) {
    const scaled = (quantiles: Float64Array, k: number) =>
      fromQuantiles(
        margins,
        quantiles.map((own) => (own * radius) / distances[k]),
      );
    return fromRows(
      rowsOf(toQuantiles(margins, scenarios)).map((quantiles, k) =>
        distances[k] <= radius ? row(scenarios, k) : scaled(quantiles, k),
      ),
    );
  }
  return tabulate(scenarios.rows, scenarios.columns, (k, i) => {
    const shock = at(scenarios, k, i);
    return distances[k] <= radius ? shock : market.mean[i] + (shock - market.mean[i]) * (radius / distances[k]);
  });
}

/** The standard deviations; or the scales, of a t's scale matrix or of a copula's margins. */
export const scalesOf = ({ sigma, margins }: Market): Float64Array =>
  margins ? Float64Array.from(margins, ({ shape }) => shape.scale) : sigma.vols;

/** The shocks from the mean, in those. */
export function zScores(market: Market, scenario: Float64Array): Float64Array {
  const scales = scalesOf(market);
  return scenario.map((shock, i) => (shock - market.mean[i]) / scales[i]);
}
