import { cutModel, fitModel } from "../analysis/copulas";
import { requireInteger } from "../analysis/inputs/checks";
import { refuse } from "../engine/failure";
import { FAMILIES } from "../engine/copula/fitCopula";
import { historyOf, keywordOf } from "./arguments";
import { modelOf, plainModel } from "./models";
import type { CopulaModel, HistoryInput } from "./types";

/**
 * Fits a two-piece t to each series, and joins them by a copula. The model goes in as `sigma`, without `dist` or `mean`.
 * `notes` tells of many tied values, a tail with no variance, or correlations that had to be made definite.
 * @param history Changes: series across.
 * @param family The copula's. A t by default.
 * @example
 * fitCopula(Array.from({ length: 40 }, (_, t) => [Math.sin(t * t), Math.cos(t ** 3)]), "normal").correlations[0][0] // 1
 */
export function fitCopula(
  history: HistoryInput,
  family?: "t" | "normal",
): CopulaModel & { notes: string[]; logLikelihood: number } {
  const { notes, logLikelihood, ...model } = fitModel(
    historyOf("history", history),
    keywordOf("family", family, FAMILIES),
  );
  return { ...plainModel(model), notes, logLikelihood };
}

/**
 * Cuts a model down to some of its factors, such as those that a book holds.
 * @param model As `fitCopula` gives it.
 * @param factors Their positions, from 0.
 * @example
 * pickModel({ family: "normal", correlations: [[1, 0], [0, 1]], margins: [1, 2].map((scale) => ({ location: 0, scale, degrees: 4, skew: 1 })) }, [1]).margins[0].scale // 2
 */
export function pickModel(model: CopulaModel, factors: readonly number[]): CopulaModel {
  const given = modelOf(model);
  if (!factors.length || new Set(factors).size < factors.length)
    refuse("factors must list at least one factor, and each only once.");
  return plainModel(
    cutModel(
      given,
      factors.map((i) => requireInteger("factors", i, 0, given.sigma.factors.size - 1)),
    ),
  );
}
