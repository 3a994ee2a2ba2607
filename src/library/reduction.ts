import { findComponents } from "../analysis/components";
import { seriesOf } from "../analysis/history/observations";
import { findLeadingFactors, ReducedProblem } from "../analysis/reductions";
import { MIXINGS } from "../engine/covariance/groups";
import { transpose } from "../linalg/matrix";
import {
  greeksOf,
  historyOf,
  keywordOf,
  labelsOf,
  numberOf,
  optionalNumberOf,
  scenariosOf,
  sigmaOf,
} from "./arguments";
import { groupNaming, requireMatchable, resultNaming } from "./matching";
import { nameEntries } from "./namedArrays";
import { only } from "./options";
import { everNamed, type Naming } from "./provenance";
import { namedRows, namedSigma, namedSquare, namedVector, plainVector } from "./results";
import type {
  Deltas,
  FactorValues,
  Gammas,
  HistoryInput,
  Labels,
  MixingOptions,
  Named,
  NamedMatrix,
  NamedVector,
  SigmaInput,
  SigmaLike,
} from "./types";

/**
 * The principal components: their variances, largest first, and their vectors, one to a column.
 * @param sigma The covariance. It may be singular.
 * @param count How many to give. All by default.
 * @example
 * principalComponents([[2, 1], [1, 2]]).values // [3, 1]
 */
export function principalComponents(sigma: SigmaInput, count?: number): { values: number[]; vectors: NamedMatrix } {
  const given = sigmaOf(sigma);
  const { variances, directions } = findComponents(given, optionalNumberOf("count", count)).withDirections();
  return { values: plainVector(variances), vectors: namedRows(transpose(directions), resultNaming(given)) };
}

/**
 * Picks the factors that weigh most in the first principal component of their own P&L histories. It gives every
 * factor's absolute loading, and the labels to pass to `reduce`.
 * @param history Changes: series across.
 * @param count How many factors to keep.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @example
 * selectFactors([[1, 2], [-1, 1], [0, -3]], 1, null, [1, 10]).groups // [null, "Factor 2"]
 */
export function selectFactors(
  history: HistoryInput,
  count: number,
  gammas?: Gammas,
  deltas?: Deltas,
): { loadings: NamedVector; groups: Named<(string | null)[]> } {
  const given = historyOf("history", history);
  const greeks = greeksOf(gammas, deltas, seriesOf(given));
  requireMatchable(given, greeks.deltas, greeks.gammas);
  const leading = findLeadingFactors(given, numberOf("count", count), greeks);
  const naming = resultNaming(given, leading);
  const labels = leading.groups.labels.map((label) => label ?? null);
  return { loadings: namedVector(leading.loadings, naming), groups: nameEntries(labels, naming) };
}

/** A Σ and a book on groups of factors. */
export interface Reduced<Sigma = NamedMatrix> {
  sigma: Sigma;
  gammas: NamedMatrix;
  deltas: NamedVector;
  /** Of each factor to its group. */
  betas: NamedVector;
  /** The reduced P&L's variance over the full one's. Undefined for an empty book. */
  varianceKept: number | undefined;
}

function plainProblem<Given>(reduced: ReducedProblem, naming: Naming): Omit<Reduced<SigmaLike<Given>>, "betas"> {
  const book = reduced.book();
  return {
    sigma: namedSigma<Given>(reduced.sigma(), naming),
    gammas: namedSquare(book.gammas, naming),
    deltas: namedVector(book.deltas, naming),
    varianceKept: reduced.variance()?.kept,
  };
}

function reducedOf(groups: Labels, sigma: SigmaInput, gammas: Gammas, deltas: Deltas, options: MixingOptions) {
  const mixing = keywordOf("mixing", only(options, "mixing").mixing, MIXINGS);
  const given = sigmaOf(sigma);
  const [labels, greeks] = [labelsOf("groups", groups, given.factors), greeksOf(gammas, deltas, given.factors)];
  requireMatchable(given, labels, greeks.deltas, greeks.gammas);
  return { given, reduced: new ReducedProblem(given, { groups: labels, mixing }, greeks) };
}

/**
 * Reduces Σ and the book to one factor for each group, in order of first appearance.
 * @param groups A label for each factor. Null leaves the factor out.
 * @param sigma The covariance. It may be singular.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options How a group's average is taken.
 * @example
 * reduce([0, 0, 1], [[1, 0, 0], [0, 1, 0], [0, 0, 1]], null, [1, 2, 4]).deltas // [3, 4]
 */
export function reduce<Given extends SigmaInput>(
  groups: Labels,
  sigma: Given,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MixingOptions = {},
): Reduced<SigmaLike<Given>> {
  const { given, reduced } = reducedOf(groups, sigma, gammas, deltas, options);
  return {
    ...plainProblem<Given>(reduced, groupNaming(given, reduced.labels)),
    betas: namedVector(reduced.betas().data, resultNaming(given, reduced.factors)),
  };
}

/**
 * Reduces Σ and the book to its leading principal components. `loadings` has each factor's move for a move of 1 in
 * each of them, a factor to a row.
 * @param count How many components to keep.
 * @param sigma The covariance. It may be singular.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options With `standardised`, the components are those of the correlations.
 * @example
 * reduceToComponents(1, [[2, 1], [1, 2]], null, [1, 1]).deltas // [1.41421]
 */
export function reduceToComponents<Given extends SigmaInput>(
  count: number,
  sigma: Given,
  gammas?: Gammas,
  deltas?: Deltas,
  options: { standardised?: boolean } = {},
): Omit<Reduced<SigmaLike<Given>>, "betas"> & { loadings: NamedMatrix } {
  const way = {
    components: numberOf("count", count),
    standardised: Boolean(only(options, "standardised").standardised),
  };
  const given = sigmaOf(sigma);
  const greeks = greeksOf(gammas, deltas, given.factors);
  requireMatchable(given, greeks.deltas, greeks.gammas);
  const reduced = new ReducedProblem(given, way, greeks);
  const naming = resultNaming(given, reduced.factors);
  const components = everNamed(naming) ? reduced.groupFactors : {};
  return { ...plainProblem<Given>(reduced, components), loadings: namedRows(reduced.betas(), naming) };
}

/**
 * Rebuilds a scenario on groups as one on all the factors, through their betas.
 * @param scenario The shock to each group.
 * @param groups The labels that went to `reduce`.
 * @param sigma The covariance that went to `reduce`.
 * @param options The mixing that went to `reduce`.
 * @example
 * expand([-0.1], ["all", "all"], [[0.01, 0], [0, 0.03]]) // [-0.05, -0.15]
 */
export function expand(
  scenario: FactorValues,
  groups: Labels,
  sigma: SigmaInput,
  options: MixingOptions = {},
): NamedVector {
  const { given, reduced } = reducedOf(groups, sigma, null, null, options);
  const shocks = scenariosOf("scenario", scenario, reduced.groupFactors);
  requireMatchable({ argument: "groups", names: reduced.labels }, shocks);
  return namedVector(reduced.expand(shocks).data, resultNaming(given, reduced.factors));
}
