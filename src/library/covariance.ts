import { combineCorrelations, correlationsOf, volatilitiesOf } from "../analysis/conversions";
import { estimateCovariance, fitLaw, shrinkCovariance } from "../analysis/estimates";
import { seriesOf, type Observations } from "../analysis/history/observations";
import { changesOf, KINDS, kindsOf, usableLevels } from "../analysis/history/returns";
import { groupFactors } from "../analysis/inputs/groups";
import { givenAmounts } from "../analysis/inputs/vector";
import { matchCrisis, raiseCorrelations, repairCovariance, scaleVolatilities } from "../analysis/stresses";
import { isSingle, type Range } from "../cells/grid";
import { locateHistory } from "../cells/history/layout";
import { readLevels, readValues, withLevelGaps } from "../cells/history/observations";
import { NORMS } from "../engine/covariance/fitTheta";
import { MIXINGS } from "../engine/covariance/groups";
import { amountsOf, historyOf, keywordOf, labelsOf, optionalNumberOf, sigmaOf, toTable, vectorOf } from "./arguments";
import { isByName } from "./byName";
import { groupNaming, requireMatchable, resultNaming } from "./matching";
import { jointOf, plainModel } from "./models";
import { only } from "./options";
import { namedHistory, namedSigma, namedSquare, namedVector, plainStudentModel } from "./results";
import type {
  ByName,
  CopulaModel,
  FactorValues,
  HistoryInput,
  Labels,
  MixingOptions,
  NamedMatrix,
  NamedVector,
  SigmaInput,
  SigmaLike,
  SigmaOrModel,
  StudentModel,
} from "./types";

type Kind = "simple" | "log" | "diff";
type ShrinkMethod = "correlation" | "clip" | "ledoit-wolf" | "oas" | "constant-correlation" | "nonlinear";

export interface BlockOptions extends MixingOptions {
  /** By default all factors form one block. */
  blocks?: Labels;
}

function kindsFor(levels: Observations, kind: unknown): Kind[] {
  if (!isByName(kind) && isSingle(toTable("kind", kind))) return kindsOf(levels, keywordOf("kind", kind, KINDS));
  const labels = labelsOf("kind", kind, seriesOf(levels));
  requireMatchable(levels, labels);
  return kindsOf(levels, labels);
}

function levelsIn(range: Range, kind: unknown): Observations {
  if (!isByName(kind)) return readLevels(range, toTable("kind", kind)).observations;
  const levels = readValues(locateHistory(range, "levels"));
  const kinds = kindsFor(levels, kind);
  return withLevelGaps(levels, (m) => kinds[m] !== "diff");
}

/**
 * The changes from each row of a history to the next. A row with a gap, or with a price of 0, is dropped first.
 * Dates, if the history has them, stay in the first column, and no other function takes them for a factor.
 * @param levels Prices or rates: oldest first, series across.
 * @param kind One kind of change for all, or one for each series, in order or by name. Use "diff" for anything that can reach 0.
 * @param options With a `horizon`, changes overlap and each spans that many rows.
 * @example
 * returns([[100, 50], [110, 45], [99, 54]]) // [[0.1, -0.1], [-0.1, 0.2]]
 */
export function returns(
  levels: HistoryInput,
  kind: Kind | readonly Kind[] | ByName<Kind> = "simple",
  options: { horizon?: number } = {},
): NamedMatrix {
  const horizon = optionalNumberOf("horizon", only(options, "horizon").horizon);
  const history = historyOf("levels", levels, (range) => levelsIn(range, kind));
  const kinds = kindsFor(history, kind);
  return namedHistory({ ...history, ...changesOf(usableLevels(history, kinds), kinds, horizon) });
}

/**
 * The sample covariance of a history of changes, with divisor T − 1. Levels are refused.
 * @param history Changes: oldest first, series across.
 * @param options With a `decay` λ, a row of age k weighs λ^k and the mean is taken as 0.
 * @example
 * covariance([[1, 2], [0, 0], [-1, -2]]) // [[1, 2], [2, 4]]
 */
export function covariance(history: HistoryInput, options: { decay?: number } = {}): NamedMatrix {
  const decay = optionalNumberOf("decay", only(options, "decay").decay);
  const given = historyOf("history", history);
  return namedSquare(estimateCovariance(given, decay).matrix, resultNaming(given));
}

/**
 * The correlations of a covariance matrix.
 * @param sigma The covariance. It need not be positive definite.
 * @example
 * correlations([[4, 1], [1, 1]]) // [[1, 0.5], [0.5, 1]]
 */
export function correlations(sigma: SigmaInput): NamedMatrix {
  const given = sigmaOf(sigma);
  return namedSquare(correlationsOf(given).matrix, resultNaming(given));
}

/**
 * The standard deviation of each factor, over the horizon of the covariance. A t model gives its scales, which are
 * smaller than its standard deviations by √((ν − 2) / ν).
 * @param sigma The covariance.
 * @example
 * volatilities([[0.04, 0.01], [0.01, 0.09]]) // [0.2, 0.3]
 */
export function volatilities(sigma: SigmaInput): NamedVector {
  const given = sigmaOf(sigma);
  return namedVector(volatilitiesOf(given).values, resultNaming(given));
}

/**
 * A covariance matrix from correlations and standard deviations.
 * @param corr The correlations, with 1 on the diagonal.
 * @param vols The standard deviation of each factor.
 * @example
 * covarianceFromCorrelations([[1, 0.5], [0.5, 1]], [2, 1]) // [[4, 1], [1, 1]]
 */
export function covarianceFromCorrelations<Given extends SigmaInput>(
  corr: Given,
  vols: FactorValues,
): SigmaLike<Given> {
  const given = sigmaOf(corr, "corr");
  const deviations = vectorOf("vols", vols, given.factors);
  requireMatchable(given, deviations);
  const combined = combineCorrelations(given, deviations);
  return namedSigma<Given>(combined, resultNaming(given, combined));
}

/**
 * A positive-definite covariance from a short history, even one with fewer rows than series.
 * @param history Changes: five rows or more, series across.
 * @param method An estimator, or the intensity from 0 to 1 with which correlations are pulled toward 0.
 * @example
 * shrink([[2, 1], [-1, 1], [3, 2], [-2, -3], [1, 0], [-3, -1]], 0.5) // [[5.6, 1.6], [1.6, 3.2]]
 */
export function shrink(history: HistoryInput, method: ShrinkMethod | number = "correlation"): NamedMatrix {
  const given = historyOf("history", history);
  const chosen = typeof method === "number" ? method : String(method ?? "");
  return namedSquare(shrinkCovariance(given, chosen).matrix, resultNaming(given));
}

/**
 * The nearest valid covariance to one whose correlations are impossible. Variances are kept.
 * @param sigma The matrix to mend.
 * @param options `floor` is the smallest eigenvalue to allow in the correlations, 1e-8 by default.
 * @example
 * repair([[1, 1.2], [1.2, 1]], { floor: 0.1 }) // [[1, 0.9], [0.9, 1]]
 */
export function repair<Given extends SigmaInput>(sigma: Given, options: { floor?: number } = {}): SigmaLike<Given> {
  const floor = optionalNumberOf("floor", only(options, "floor").floor);
  const given = sigmaOf(sigma);
  return namedSigma<Given>(repairCovariance(given, floor), resultNaming(given));
}

/**
 * Stresses correlations by mixing each factor with the average of its block. Volatilities are kept.
 * @param sigma The covariance.
 * @param theta The strength, from 0 to 1: one for all, or one for each block, by its label or in order of first appearance.
 * @param options The blocks, and how their averages are taken.
 * @example
 * stressCorrelations([[1, 0], [0, 1]], 0.5) // [[1, 0.6], [0.6, 1]]
 */
export function stressCorrelations<Given extends SigmaOrModel>(
  sigma: Given,
  theta: number | FactorValues,
  options: BlockOptions = {},
): Given extends CopulaModel ? CopulaModel : SigmaLike<Given> {
  const mixing = keywordOf("mixing", only(options, "blocks", "mixing").mixing, MIXINGS);
  const { sigma: given, copula } = jointOf(sigma);
  const blocks = labelsOf("blocks", options.blocks, given.factors);
  const groups = groupFactors(blocks);
  const thetas = amountsOf("theta", theta, groups);
  requireMatchable(given, blocks);
  requireMatchable({ argument: "blocks", names: groups.names }, givenAmounts(thetas));
  const stressed = raiseCorrelations(given, thetas, blocks, mixing);
  const naming = resultNaming(given, stressed);
  return (copula ? plainModel({ sigma: stressed, copula }, naming) : namedSigma(stressed, naming)) as never;
}

/**
 * Scales volatilities and keeps correlations.
 * @param sigma The covariance.
 * @param multiplier One for all, such as `Math.sqrt(10)` for ten days, or one for each factor.
 * @example
 * stressVolatilities([[1, 0.5], [0.5, 1]], [2, 1]) // [[4, 1], [1, 1]]
 */
export function stressVolatilities<Given extends SigmaInput>(
  sigma: Given,
  multiplier: number | FactorValues,
): SigmaLike<Given> {
  const given = sigmaOf(sigma);
  const multipliers = amountsOf("multiplier", multiplier, given.factors);
  requireMatchable(given, givenAmounts(multipliers));
  const scaled = scaleVolatilities(given, multipliers);
  return namedSigma<Given>(scaled, resultNaming(given, scaled));
}

/**
 * The θ of each block, in order of first appearance, with which `stressCorrelations` comes closest to a crisis.
 * @param sigma The covariance before the stress.
 * @param target The covariance or the correlations of the crisis. It may be singular.
 * @param options The blocks, their mixing, and the norm in which closeness is measured.
 * @example
 * fitTheta([[1, 0], [0, 1]], [[1, 0.6], [0.6, 1]]) // [0.5]
 */
export function fitTheta(
  sigma: SigmaInput,
  target: SigmaInput,
  options: BlockOptions & { norm?: "frobenius" | "spectral" | "max" } = {},
): NamedVector {
  const { blocks, norm, mixing } = only(options, "blocks", "norm", "mixing");
  const given = sigmaOf(sigma);
  const [crisis, labels] = [sigmaOf(target, "target"), labelsOf("blocks", blocks, given.factors)];
  requireMatchable(given, crisis, labels);
  const thetas = matchCrisis(
    given,
    crisis,
    labels,
    keywordOf("norm", norm, NORMS),
    keywordOf("mixing", mixing, MIXINGS),
  );
  return namedVector(thetas.values, groupNaming(given, thetas.names));
}

/**
 * Fits a Student t by maximum likelihood. The result is a t model about zero, and its `mean` counts only if it is passed
 * as that option too. `holidays` is the number of filled holidays that were left out.
 * @param history Changes: series across.
 * @example
 * fitStudent([[-0.09], [-0.02], [-0.01], [0], [0.01], [0.02], [0.09]]).degrees // 1.3612
 */
export function fitStudent(history: HistoryInput): StudentModel & { mean: NamedVector; holidays: number } {
  const given = historyOf("history", history);
  const { degrees, scale, mean, holidays } = fitLaw(given);
  const naming = resultNaming(given);
  return { ...plainStudentModel(degrees, scale, naming), mean: namedVector(mean, naming), holidays };
}
