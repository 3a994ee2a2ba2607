import { seriesOf } from "../analysis/history/observations";
import { splitPnl, SPLITS } from "../analysis/scenarioPnls";
import { createProblem } from "../analysis/problem";
import { drawScenarios, fillScenario, MEASURES, resample, RESAMPLED_MODELS, tailRiskOf } from "../analysis/risks";
import { NOTHING_KNOWN } from "../cells/read/expected";
import { RISK_METHODS, TailRisk } from "../engine/risk/valueAtRisk";
import {
  distOf,
  greeksOf,
  historyOf,
  keywordOf,
  levelOf,
  meanOf,
  numberOf,
  optionalNumberOf,
  partialOf,
  scenariosOf,
} from "./arguments";
import { requireMatchable, resultNaming } from "./matching";
import { inputsOf, only, requireFit, samplingFrom } from "./options";
import { namedColumns, namedVector, plain } from "./results";
import type {
  ByName,
  Deltas,
  FactorValues,
  Gammas,
  HistoryInput,
  MarketOptions,
  NamedMatrix,
  NamedVector,
  SamplingOptions,
  SigmaInput,
  SigmaOrModel,
} from "./types";

export interface TailOptions extends MarketOptions, SamplingOptions {
  /** By default the law of the P&L is inverted numerically, with no sampling. */
  method?: "exact" | "montecarlo" | "normal";
}

function riskOf(sigma: SigmaOrModel, gammas: Gammas, deltas: Deltas, options: TailOptions): TailRisk {
  const method = keywordOf("method", only(options, "method", "dist", "mean", "draws", "seed").method, RISK_METHODS);
  return tailRiskOf(createProblem(inputsOf(sigma, gammas, deltas, options)), method, samplingFrom(options));
}

/**
 * The value at risk: the 1 − alpha quantile of the P&L, negative for a loss.
 * @param alpha The confidence level, such as 0.99.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options The method, the factors' law and mean, and the draws and seed of Monte Carlo.
 * @example
 * valueAtRisk(0.99, [[1]], null, [1]) // -2.3263
 */
export function valueAtRisk(
  alpha: number,
  sigma: SigmaOrModel,
  gammas?: Gammas,
  deltas?: Deltas,
  options: TailOptions = {},
): number {
  const level = levelOf("alpha", alpha);
  return plain(riskOf(sigma, gammas, deltas, options).valueAtRisk(level));
}

/**
 * The expected shortfall: the mean P&L beyond the value at risk. It throws where that is infinite.
 * @param alpha The confidence level, such as 0.99.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options As for `valueAtRisk`.
 * @example
 * shortfall(0.99, [[1]], null, [1]) // -2.6652
 */
export function shortfall(
  alpha: number,
  sigma: SigmaOrModel,
  gammas?: Gammas,
  deltas?: Deltas,
  options: TailOptions = {},
): number {
  const level = levelOf("alpha", alpha);
  return plain(riskOf(sigma, gammas, deltas, options).shortfall(level));
}

/**
 * Random scenarios, one to a row. The same seed gives the same ones.
 * @param sigma The factors' covariance.
 * @param draws How many to draw.
 * @param options The factors' law and mean, and the seed.
 * @example
 * simulate([[1, 0], [0, 1]], 50).length // 50
 */
export function simulate(
  sigma: SigmaOrModel,
  draws: number,
  options: MarketOptions & { seed?: number } = {},
): NamedMatrix {
  const inputs = inputsOf(sigma, null, null, only(options, "dist", "mean", "seed"));
  const drawn = drawScenarios(inputs, samplingFrom({ draws, seed: options.seed }));
  return namedColumns(drawn.values, resultNaming(inputs.sigma, drawn));
}

/**
 * The most plausible scenario with some shocks given: the other factors take their conditional mean.
 * @param partial A shock for each factor, or for some by name. Null is free; unlike in a cell, 0 pins a factor at 0.
 * @param sigma The factors' covariance.
 * @param options The factors' mean.
 * @example
 * complete([-0.2, null], [[0.01, 0.0025], [0.0025, 0.01]]) // [-0.2, -0.05]
 */
export function complete(
  partial: readonly (number | null)[] | ByName<number | null>,
  sigma: SigmaInput,
  options: Pick<MarketOptions, "mean"> = {},
): NamedVector {
  const given = inputsOf(sigma, null, null, only(options, "mean"));
  const shocks = partialOf(partial, given.sigma.factors);
  requireFit(given, shocks);
  const filled = fillScenario(shocks, given);
  return namedVector(filled.values, resultNaming(given.sigma, filled));
}

/**
 * Splits a scenario's P&L by factor.
 * @param scenario The shock to each factor.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options "additive" amounts add up to the P&L less that at the mean. "mlc" gives Breuer's shares.
 * @example
 * contributions([-0.1, -0.2], [[0, 100], [100, 0]], [100, 50]) // [-9, -9]
 */
export function contributions(
  scenario: FactorValues,
  gammas?: Gammas,
  deltas?: Deltas,
  options: { method?: "additive" | "mlc"; mean?: FactorValues } = {},
): NamedVector {
  const method = keywordOf("method", only(options, "method", "mean").method, SPLITS);
  const [given, greeks] = [scenariosOf("scenario", scenario, NOTHING_KNOWN), greeksOf(gammas, deltas, NOTHING_KNOWN)];
  const mean = meanOf(options.mean, NOTHING_KNOWN);
  requireMatchable(given, greeks.deltas, greeks.gammas, mean);
  const split = splitPnl(given, greeks, method, mean);
  return namedVector(split.values, resultNaming(given, split));
}

export interface BootstrapOptions extends Pick<MarketOptions, "dist">, SamplingOptions {
  /** The fit to repeat. "normal", the default, is the sample covariance. The others fit their own ν, and take no `dist`. */
  model?: "normal" | "t" | "forecast" | "long run";
  /** How many rows the changes are summed over, 1 by default. */
  horizon?: number;
}

/** What `bootstrap` finds. */
export interface Interval {
  estimate: number;
  standardError: number;
  /** The 5%, 50% and 95% points. */
  points: number[];
}

/**
 * How much an answer owes to sampling error in Σ, found by resampling the rows of a history.
 * @param history Changes: series across, with twenty rows or more and four for each series.
 * @param measure The answer to resample. "pnlscenario" gives the distance.
 * @param input What the measure starts from: a scenario, a level or a P&L.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options The factors' law or the model to fit, the horizon, the number of resamples (500 by default) and the seed.
 * @example
 * bootstrap(Array.from({ length: 20 }, (_, t) => [t % 2 ? 2 : -2]), "pnlscenario", -5, null, [1]).estimate // 2.4367
 */
export function bootstrap(
  history: HistoryInput,
  measure: "plausibility" | "maxloss" | "pnlscenario",
  input: number | FactorValues,
  gammas?: Gammas,
  deltas?: Deltas,
  options: BootstrapOptions = {},
): Interval {
  const { dist, model, horizon } = only(options, "dist", "draws", "seed", "model", "horizon");
  const fit = {
    model: keywordOf("model", model, RESAMPLED_MODELS),
    law: dist ? distOf(dist) : undefined,
    horizon: optionalNumberOf("horizon", horizon),
  };
  const given = historyOf("history", history);
  const series = seriesOf(given);
  const start = {
    plausibility: () => ({ scenario: scenariosOf("input", input, series) }),
    maxloss: () => ({ level: levelOf("input", input) }),
    pnlscenario: () => ({ pnl: numberOf("input", input) }),
  }[keywordOf("measure", measure, MEASURES)]();
  const greeks = greeksOf(gammas, deltas, series);
  requireMatchable(given, greeks.deltas, greeks.gammas, "scenario" in start ? start.scenario : undefined);
  const found = resample(given, start, greeks, fit, samplingFrom(options));
  return {
    estimate: plain(found.estimate),
    standardError: plain(found.standardError),
    points: found.points.map(plain),
  };
}
