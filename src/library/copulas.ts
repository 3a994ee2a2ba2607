import { cutModel, fitModel } from "../analysis/copulas";
import { requireInteger } from "../analysis/inputs/checks";
import { refuse } from "../engine/failure";
import { FAMILIES } from "../engine/copula/fitCopula";
import { historyOf, isList, isModel, keywordOf } from "./arguments";
import { resultNaming } from "./matching";
import { modelOf, plainModel } from "./models";
import { lineRecordOf, pickNames } from "./provenance";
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
  const given = historyOf("history", history);
  const { notes, logLikelihood, ...model } = fitModel(given, keywordOf("family", family, FAMILIES));
  return { ...plainModel(model, resultNaming(given)), notes, logLikelihood };
}

/**
 * Cuts a model down to some of its factors, such as those that a book holds.
 * @param model As `fitCopula` gives it.
 * @param factors Their names, or their positions from 0. The `factors` of `pick` go by name if both sides have names.
 * @example
 * pickModel({ family: "normal", correlations: [[1, 0], [0, 1]], margins: [1, 2].map((scale) => ({ location: 0, scale, degrees: 4, skew: 1 })) }, [1]).margins[0].scale // 2
 */
export function pickModel(model: CopulaModel, factors: readonly (number | string)[]): CopulaModel {
  if (!isModel(model)) refuse("model must be a copula model, as fitCopula() gives it.");
  if (!isList(factors)) refuse("factors must be a list of names or of positions.");
  const given = modelOf(model);
  const { factors: known } = given.sigma;
  // The names that `pick` put on its positions hold only while every position is as it gave it.
  const record = lineRecordOf(factors);
  const isIntact = record?.cells.length === factors.length && record.cells.every((cell, k) => cell === factors[k]);
  const kept = Array.from((known.names && isIntact && record.names) || factors, (factor) => {
    if (typeof factor !== "string") return requireInteger("factors", factor, 0, known.size - 1);
    if (!known.names) refuse("factors lists names, but the model has none. Give positions, from 0.");
    return known.locate("factors", [factor])[0];
  });
  if (!kept.length || new Set(kept).size < kept.length)
    refuse("factors must list at least one factor, and each only once.");
  return plainModel(cutModel(given, kept), pickNames(resultNaming(given.sigma), kept));
}
