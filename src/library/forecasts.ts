import { USUAL_LEVELS } from "../analysis/evidence";
import { forecastModel } from "../analysis/forecasts";
import { seriesOf } from "../analysis/history/observations";
import { validateModel } from "../analysis/validation";
import { readValidatedModel } from "../cells/read/law";
import { refuse } from "../engine/failure";
import { BASES } from "../engine/forecast/fit";
import { greeksOf, historyOf, keywordOf, levelOf, optionalNumberOf, toTable } from "./arguments";
import { requireMatchable, resultNaming } from "./matching";
import { only } from "./options";
import { namedVector, plainStudentModel, plainVector } from "./results";
import type { Deltas, Gammas, HistoryInput, NamedVector, StudentModel } from "./types";

/** A t model, with what is known of its fit. */
export interface ForecastResult extends StudentModel {
  /** What a reader must know of the fit, in whole sentences. */
  notes: string[];
  /** How many dates it was fitted to, and how many filled holidays were left out. */
  dates: number;
  holidays: number;
  /** How far the correlations were shrunk, from 0 for not at all to 1. */
  shrinkage: number;
  /** For each series, the volatility of its next change over its long-run volatility. */
  volatilityRatios: NamedVector;
}

/**
 * A Student t model of the sum of the next changes. It goes in as `sigma`, without `dist`.
 * @param history One-step changes: sixty rows or more, oldest first, series across.
 * @param horizon How many rows ahead the changes are summed over, 1 by default.
 * @param basis "today" by default, at today's volatilities, or "long run", over all the history's regimes.
 * @example
 * forecast(Array.from({ length: 80 }, (_, t) => [Math.sin(t * t), Math.cos(t ** 3)]), 1, "long run").dates // 80
 */
export function forecast(history: HistoryInput, horizon?: number, basis?: "today" | "long run"): ForecastResult {
  const given = historyOf("history", history);
  const { model, summary } = forecastModel(
    given,
    optionalNumberOf("horizon", horizon),
    keywordOf("basis", basis, BASES),
  );
  const { degrees, notes, dates, holidays, shrinkage } = summary;
  const naming = resultNaming(given);
  return {
    ...plainStudentModel(degrees, model.matrix, naming),
    ...{ notes, dates, holidays, shrinkage },
    volatilityRatios: namedVector(Float64Array.from(summary.volatilityRatios), naming),
  };
}

export interface ValidateOptions {
  /** "forecast" by default. The last four are the sample covariance under that law. */
  model?: "forecast" | "long run" | "t" | "copula" | "normal" | "laplace" | `t(${number})` | `tcov(${number})`;
  /** By default 0.95, 0.99 and 0.999. */
  levels?: number | readonly number[];
  /** How many rows the changes are summed over, 1 by default. */
  horizon?: number;
  /** Fit to the last so many rows only. By default all the earlier rows are used. */
  window?: number;
}

/** How often a limit was passed, that count over the expected one, and Kupiec's p-value. */
export interface ValidationCount<Excess extends string> {
  count: number;
  ratio: number;
  pValue: number;
  verdict: Excess | "too cautious" | "consistent" | "too few dates to tell";
}

export interface ValidatedLevel {
  level: number;
  dates: number;
  /** How many of those have windows that do not overlap. */
  independentDates: number;
  expected: number;
  /** The dates with a P&L under the VaR. Undefined without a book. */
  losses:
    | (ValidationCount<"too many losses"> & { clusteringPValue: number; trafficLight: string; pinballLoss: number })
    | undefined;
  ellipsoid: ValidationCount<"too many outside">;
}

/** What `validate` finds. */
export interface ValidationResult {
  levels: ValidatedLevel[];
  /** How many times the model was fitted afresh. */
  fits: number;
  /** For each date: its row in the history, from 0; the P&L over the horizon that starts there; and the VaR by level. */
  path: { rows: number[]; dates?: number[]; pnls: number[]; valuesAtRisk: number[][] };
}

/**
 * Tests a model out of sample: how often the book lost more than the VaR that was forecast from earlier rows alone, and
 * how often the changes left the ellipsoid.
 * @param history One-step changes: oldest first, series across. The first 250 rows are only fitted to.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options The model, the levels, the horizon and the window.
 * @example
 * validate(Array.from({ length: 300 }, (_, t) => [Math.sin(t * t)]), null, [1], { levels: 0.9 }).levels[0].expected // 5
 */
export function validate(
  history: HistoryInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: ValidateOptions = {},
): ValidationResult {
  only(options, "model", "levels", "horizon", "window");
  const choices = {
    model: readValidatedModel(toTable("model", options.model)),
    levels: [options.levels ?? USUAL_LEVELS].flat().map((level) => levelOf("levels", level)),
    horizon: optionalNumberOf("horizon", options.horizon),
    window: optionalNumberOf("window", options.window),
  };
  if (!choices.levels.length) refuse("levels is empty.");
  const given = historyOf("history", history);
  const greeks = greeksOf(gammas, deltas, seriesOf(given));
  requireMatchable(given, greeks.deltas, greeks.gammas);
  const { levels, fits, path } = validateModel(given, greeks, choices);
  const { rows, dates, pnls, valuesAtRisk } = path;
  return {
    levels,
    fits,
    path: { rows, ...(dates && { dates }), pnls: plainVector(pnls), valuesAtRisk: valuesAtRisk.map(plainVector) },
  };
}
