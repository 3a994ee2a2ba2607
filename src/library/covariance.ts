import { combineCorrelations, correlationsOf, volatilitiesOf } from "../analysis/conversions";
import { estimateCovariance, fitLaw, shrinkCovariance } from "../analysis/estimates";
import { seriesOf } from "../analysis/history/observations";
import { changesOf, KINDS, kindsOf, usableLevels } from "../analysis/history/returns";
import { groupFactors } from "../analysis/inputs/groups";
import { matchCrisis, raiseCorrelations, repairCovariance, scaleVolatilities } from "../analysis/stresses";
import { isSingle } from "../cells/grid";
import { readLevels } from "../cells/history/observations";
import { NORMS } from "../engine/covariance/fitTheta";
import { MIXINGS } from "../engine/covariance/groups";
import { amountsOf, historyOf, keywordOf, labelsOf, optionalNumberOf, sigmaOf, toTable, vectorOf } from "./arguments";
import { jointOf, plainModel } from "./models";
import { only } from "./options";
import { plainHistory, plainMatrix, plainVector } from "./results";
import type { CopulaModel, HistoryInput, Labels, MatrixInput, MixingOptions, SigmaOrModel, VectorInput } from "./types";

type Kind = "simple" | "log" | "diff";
type ShrinkMethod = "correlation" | "clip" | "ledoit-wolf" | "oas" | "constant-correlation" | "nonlinear";

export interface BlockOptions extends MixingOptions {
  /** By default all factors form one block. */
  blocks?: Labels;
}

/**
 * The changes from each row of a history to the next. A row with a gap, or with a price of 0, is dropped first.
 * @param levels Prices or rates: oldest first, series across.
 * @param kind One kind of change for all, or one for each series. Use "diff" for anything that can reach 0.
 * @param options With a `horizon`, changes overlap and each spans that many rows.
 * @example
 * returns([[100, 50], [110, 45], [99, 54]]) // [[0.1, -0.1], [-0.1, 0.2]]
 */
export function returns(
  levels: HistoryInput,
  kind: Kind | readonly Kind[] = "simple",
  options: { horizon?: number } = {},
): number[][] {
  const horizon = optionalNumberOf("horizon", only(options, "horizon").horizon);
  const kindRange = toTable("kind", kind);
  const history = historyOf("levels", levels, (range) => readLevels(range, kindRange).observations);
  const kinds = kindsOf(
    history,
    isSingle(kindRange) ? keywordOf("kind", kind, KINDS) : labelsOf("kind", kind, seriesOf(history)),
  );
  return plainHistory(changesOf(usableLevels(history, kinds), kinds, horizon));
}

/**
 * The sample covariance of a history of changes, with divisor T − 1. Levels are refused.
 * @param history Changes: oldest first, series across.
 * @param options With a `decay` λ, a row of age k weighs λ^k and the mean is taken as 0.
 * @example
 * covariance([[1, 2], [0, 0], [-1, -2]]) // [[1, 2], [2, 4]]
 */
export function covariance(history: HistoryInput, options: { decay?: number } = {}): number[][] {
  const decay = optionalNumberOf("decay", only(options, "decay").decay);
  return plainMatrix(estimateCovariance(historyOf("history", history), decay).matrix);
}

/**
 * The correlations of a covariance matrix.
 * @param sigma The covariance. It need not be positive definite.
 * @example
 * correlations([[4, 1], [1, 1]]) // [[1, 0.5], [0.5, 1]]
 */
export function correlations(sigma: MatrixInput): number[][] {
  return plainMatrix(correlationsOf(sigmaOf(sigma)).matrix);
}

/**
 * The standard deviation of each factor, over the horizon of the covariance.
 * @param sigma The covariance.
 * @example
 * volatilities([[0.04, 0.01], [0.01, 0.09]]) // [0.2, 0.3]
 */
export function volatilities(sigma: MatrixInput): number[] {
  return plainVector(volatilitiesOf(sigmaOf(sigma)).values);
}

/**
 * A covariance matrix from correlations and standard deviations.
 * @param corr The correlations, with 1 on the diagonal.
 * @param vols The standard deviation of each factor.
 * @example
 * covarianceFromCorrelations([[1, 0.5], [0.5, 1]], [2, 1]) // [[4, 1], [1, 1]]
 */
export function covarianceFromCorrelations(corr: MatrixInput, vols: VectorInput): number[][] {
  const given = sigmaOf(corr, "corr");
  return plainMatrix(combineCorrelations(given, vectorOf("vols", vols, given.factors)).matrix);
}

/**
 * A positive-definite covariance from a short history, even one with fewer rows than series.
 * @param history Changes: five rows or more, series across.
 * @param method An estimator, or the intensity from 0 to 1 with which correlations are pulled toward 0.
 * @example
 * shrink([[2, 1], [-1, 1], [3, 2], [-2, -3], [1, 0], [-3, -1]], 0.5) // [[5.6, 1.6], [1.6, 3.2]]
 */
export function shrink(history: HistoryInput, method: ShrinkMethod | number = "correlation"): number[][] {
  return plainMatrix(shrinkCovariance(historyOf("history", history), method).matrix);
}

/**
 * The nearest valid covariance to one whose correlations are impossible. Variances are kept.
 * @param sigma The matrix to mend.
 * @param options `floor` is the smallest eigenvalue to allow in the correlations, 1e-8 by default.
 * @example
 * repair([[1, 1.2], [1.2, 1]], { floor: 0.1 }) // [[1, 0.9], [0.9, 1]]
 */
export function repair(sigma: MatrixInput, options: { floor?: number } = {}): number[][] {
  const floor = optionalNumberOf("floor", only(options, "floor").floor);
  return plainMatrix(repairCovariance(sigmaOf(sigma), floor).matrix);
}

/**
 * Stresses correlations by mixing each factor with the average of its block. Volatilities are kept.
 * @param sigma The covariance.
 * @param theta The strength, from 0 to 1: one for all, or one for each block in order of first appearance.
 * @param options The blocks, and how their averages are taken.
 * @example
 * stressCorrelations([[1, 0], [0, 1]], 0.5) // [[1, 0.6], [0.6, 1]]
 */
export function stressCorrelations<Given extends SigmaOrModel>(
  sigma: Given,
  theta: number | VectorInput,
  options: BlockOptions = {},
): Given extends CopulaModel ? CopulaModel : number[][] {
  const mixing = keywordOf("mixing", only(options, "blocks", "mixing").mixing, MIXINGS);
  const { sigma: given, copula } = jointOf(sigma);
  const blocks = labelsOf("blocks", options.blocks, given.factors);
  const stressed = raiseCorrelations(given, amountsOf("theta", theta, groupFactors(blocks)), blocks, mixing);
  return (copula ? plainModel({ sigma: stressed, copula }) : plainMatrix(stressed.matrix)) as never;
}

/**
 * Scales volatilities and keeps correlations.
 * @param sigma The covariance.
 * @param multiplier One for all, such as `Math.sqrt(10)` for ten days, or one for each factor.
 * @example
 * stressVolatilities([[1, 0.5], [0.5, 1]], [2, 1]) // [[4, 1], [1, 1]]
 */
export function stressVolatilities(sigma: MatrixInput, multiplier: number | VectorInput): number[][] {
  const given = sigmaOf(sigma);
  return plainMatrix(scaleVolatilities(given, amountsOf("multiplier", multiplier, given.factors)).matrix);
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
  sigma: MatrixInput,
  target: MatrixInput,
  options: BlockOptions & { norm?: "frobenius" | "spectral" | "max" } = {},
): number[] {
  const { blocks, norm, mixing } = only(options, "blocks", "norm", "mixing");
  const given = sigmaOf(sigma);
  const [crisis, labels] = [sigmaOf(target, "target"), labelsOf("blocks", blocks, given.factors)];
  return plainVector(
    matchCrisis(given, crisis, labels, keywordOf("norm", norm, NORMS), keywordOf("mixing", mixing, MIXINGS)).values,
  );
}

/**
 * Fits a Student t by maximum likelihood. The three results can be passed on as `dist`, `sigma` and `mean`.
 * @param history Changes: series across.
 * @example
 * fitStudent([[-0.09], [-0.02], [-0.01], [0], [0.01], [0.02], [0.09]]).degrees // 1.3612
 */
export function fitStudent(history: HistoryInput): { degrees: number; scale: number[][]; mean: number[] } {
  const { degrees, scale, mean } = fitLaw(historyOf("history", history));
  return { degrees, scale: plainMatrix(scale), mean: plainVector(mean) };
}
