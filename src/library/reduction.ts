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
import { only } from "./options";
import { plainMatrix, plainVector } from "./results";
import type { Deltas, Gammas, HistoryInput, Labels, MatrixInput, MixingOptions, VectorInput } from "./types";

/**
 * The principal components: their variances, largest first, and their vectors, one to a column.
 * @param sigma The covariance. It may be singular.
 * @param count How many to give. All by default.
 * @example
 * principalComponents([[2, 1], [1, 2]]).values // [3, 1]
 */
export function principalComponents(sigma: MatrixInput, count?: number): { values: number[]; vectors: number[][] } {
  const { variances, directions } = findComponents(sigmaOf(sigma), optionalNumberOf("count", count)).withDirections();
  return { values: plainVector(variances), vectors: plainMatrix(transpose(directions)) };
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
): { loadings: number[]; groups: Labels } {
  const given = historyOf("history", history);
  const greeks = greeksOf(gammas, deltas, seriesOf(given));
  const { loadings, groups } = findLeadingFactors(given, numberOf("count", count), greeks);
  return { loadings: plainVector(loadings), groups: groups.labels.map((label) => label ?? null) };
}

/** A Σ and a book on groups of factors. */
export interface Reduced {
  sigma: number[][];
  gammas: number[][];
  deltas: number[];
  /** Of each factor to its group. */
  betas: number[];
  /** The reduced P&L's variance over the full one's. Undefined for an empty book. */
  varianceKept: number | undefined;
}

function plainProblem(reduced: ReducedProblem): Omit<Reduced, "betas"> {
  const book = reduced.book();
  return {
    sigma: plainMatrix(reduced.reduction.sigma),
    gammas: plainMatrix(book.gammas),
    deltas: plainVector(book.deltas),
    varianceKept: reduced.variance()?.kept,
  };
}

function reducedOf(groups: Labels, sigma: MatrixInput, gammas: Gammas, deltas: Deltas, options: MixingOptions) {
  const mixing = keywordOf("mixing", only(options, "mixing").mixing, MIXINGS);
  const given = sigmaOf(sigma);
  const { factors } = given;
  return new ReducedProblem(
    given,
    { groups: labelsOf("groups", groups, factors), mixing },
    greeksOf(gammas, deltas, factors),
  );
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
export function reduce(
  groups: Labels,
  sigma: MatrixInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MixingOptions = {},
): Reduced {
  const reduced = reducedOf(groups, sigma, gammas, deltas, options);
  return { ...plainProblem(reduced), betas: plainMatrix(reduced.betas()).flat() };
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
export function reduceToComponents(
  count: number,
  sigma: MatrixInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: { standardised?: boolean } = {},
): Omit<Reduced, "betas"> & { loadings: number[][] } {
  const way = {
    components: numberOf("count", count),
    standardised: Boolean(only(options, "standardised").standardised),
  };
  const given = sigmaOf(sigma);
  const reduced = new ReducedProblem(given, way, greeksOf(gammas, deltas, given.factors));
  return { ...plainProblem(reduced), loadings: plainMatrix(reduced.betas()) };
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
  scenario: VectorInput,
  groups: Labels,
  sigma: MatrixInput,
  options: MixingOptions = {},
): number[] {
  const reduced = reducedOf(groups, sigma, null, null, options);
  return plainVector(reduced.expand(scenariosOf("scenario", scenario, reduced.groupFactors)).data);
}
