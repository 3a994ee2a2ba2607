import { backtestLevels, nearestDays, USUAL_LEVELS, worstDays } from "../analysis/evidence";
import { seriesOf } from "../analysis/history/observations";
import { createProblem } from "../analysis/problem";
import { tailRiskOf } from "../analysis/risks";
import { greeksOf, historyOf, levelOf, numberOf, optionalNumberOf, scenariosOf, sigmaOf } from "./arguments";
import { requireMatchable } from "./matching";
import { inputsOf, only, requireFit } from "./options";
import { plain } from "./results";
import type { Deltas, FactorValues, Gammas, HistoryInput, MarketOptions, SigmaInput, SigmaOrModel } from "./types";

/**
 * The probability of a P&L or a lower one: the inverse of `valueAtRisk`, with its digits far into the tail.
 * @param pnl The P&L, negative for a loss.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options The factors' law and mean.
 * @example
 * probability(-2, [[1]], null, [1]) // 0.02275
 */
export function probability(
  pnl: number,
  sigma: SigmaOrModel,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MarketOptions = {},
): number {
  const problem = createProblem(inputsOf(sigma, gammas, deltas, only(options, "dist", "mean")));
  return plain(tailRiskOf(problem, "exact").probability(numberOf("pnl", pnl)));
}

/** What `backtest` finds at one level. */
export interface BacktestResult {
  level: number;
  days: number;
  /** How many days the law puts outside the ellipsoid, and how many were. */
  expected: number;
  outside: number;
  /** Kupiec's. */
  pValue: number;
  verdict: "too many outside" | "too few outside" | "consistent" | "too few days to tell";
}

/**
 * How often a history left the ellipsoid of each level, and whether chance can explain that.
 * @param history Changes, with a series for every factor.
 * @param sigma The factors' covariance.
 * @param levels By default 0.95, 0.99 and 0.999.
 * @param options The factors' law and mean.
 * @example
 * backtest([[0.5], [-2.5], [1], [3], [-0.2]], [[1]], [0.95])[0].outside // 2
 */
export function backtest(
  history: HistoryInput,
  sigma: SigmaOrModel,
  levels: number | readonly number[] = USUAL_LEVELS,
  options: MarketOptions = {},
): BacktestResult[] {
  const alphas = [levels].flat().map((level) => levelOf("levels", level));
  const inputs = inputsOf(sigma, null, null, only(options, "dist", "mean"));
  const given = historyOf("history", history);
  requireFit(inputs, given);
  return backtestLevels(inputs, given, alphas);
}

/**
 * The rows of a history on which the book would have lost most, worst first. Rows count from 0.
 * @param history Changes: series across.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param count How many to give, 10 by default.
 * @example
 * replay([[2, 1], [-1, 1], [-2, -3]], null, [1, 1], 2).map(({ row, pnl }) => [row, pnl]) // [[2, -5], [1, 0]]
 */
export function replay(
  history: HistoryInput,
  gammas?: Gammas,
  deltas?: Deltas,
  count?: number,
): { row: number; pnl: number }[] {
  const given = historyOf("history", history);
  const greeks = greeksOf(gammas, deltas, seriesOf(given));
  requireMatchable(given, greeks.deltas, greeks.gammas);
  const days = worstDays(given, greeks, optionalNumberOf("count", count));
  return days.map(({ row, pnl }) => ({ row, pnl: plain(pnl) }));
}

/**
 * The rows of a history that are nearest to a scenario, with the Mahalanobis distance between the two and the cosine
 * of their angle in that metric. Rows count from 0.
 * @param scenario The shock to each factor.
 * @param history Changes, with a series for every factor.
 * @param sigma The factors' covariance.
 * @param count How many to give, 5 by default.
 * @example
 * analogues([-3, -4], [[1, 2], [-3, 0], [0.5, -1]], [[1, 0], [0, 1]])[0].cosine // 0.6
 */
export function analogues(
  scenario: FactorValues,
  history: HistoryInput,
  sigma: SigmaInput,
  count?: number,
): { row: number; distance: number; cosine: number }[] {
  const given = sigmaOf(sigma);
  const shocks = scenariosOf("scenario", scenario, given.factors);
  const past = historyOf("history", history);
  requireMatchable(given, past, shocks);
  const days = nearestDays(shocks, past, given, optionalNumberOf("count", count));
  return days.map(({ row, distance, cosine }) => ({ row, distance: plain(distance), cosine: plain(cosine) }));
}
