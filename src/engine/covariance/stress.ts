// The paper's single-factor stress: each series becomes (1 − θ)·itself + θ·the average of its block.
import { at, column, dot, row, tabulateSymmetric, type Matrix } from "../../linalg/matrix";
import { noAnswer } from "../failure";
import { mention, type Names } from "../wording";
import { rescale, volatilities, type Covariance } from "./covariance";
import { averageGroups, type GroupAverages, type Groups, type Mixing } from "./groups";

/** A variance that has cancelled to this share of what it was is rounding. */
export const CANCELLED = 1e-12;

/** Each stressed series as own·itself + shared·its block's average, and what scales it to a variance of 1. */
function mix(averages: GroupAverages, blocks: Groups, thetas: ArrayLike<number>, names: Names) {
  const { signs, ofFactors, withAverages, ofAverages } = averages;
  const block = blocks.membership.map((b) => Math.max(0, b));
  const own = signs.map((_, i) => (blocks.membership[i] < 0 ? 1 : 1 - thetas[block[i]]));
  const shared = signs.map((sign, i) => sign * (1 - own[i]));
  const mixed = (i: number, j: number) =>
    own[i] * (own[j] * at(ofFactors, i, j) + shared[j] * at(withAverages, i, block[j])) +
    shared[i] * (own[j] * at(withAverages, j, block[i]) + shared[j] * at(ofAverages, block[i], block[j]));
  const scales = signs.map((_, i) => {
    const variance = mixed(i, i);
    if (variance > CANCELLED * at(ofFactors, i, i)) return 1 / Math.sqrt(variance);
    return noAnswer(`At this θ, ${mention(names, i)} cancels against its block. Lower θ, or use "signed" mixing.`);
  });
  return { block, own, shared, mixed, scales };
}

/** The stressed correlation of any two factors, for one θ to each block. */
export function stressedCorrelations(averages: GroupAverages, blocks: Groups, thetas: ArrayLike<number>, names: Names) {
  const { mixed, scales } = mix(averages, blocks, thetas, names);
  return (i: number, j: number): number => (i === j ? 1 : mixed(i, j) * scales[i] * scales[j]);
}

/** The derivative, by each θ, of the variance of a portfolio of the standardised stressed series. */
export function varianceSlopes(
  averages: GroupAverages,
  blocks: Groups,
  thetas: ArrayLike<number>,
  weights: Float64Array,
): Float64Array {
  const { signs, ofFactors, withAverages, ofAverages } = averages;
  const { block, own, shared, scales } = mix(averages, blocks, thetas, undefined);
  const inFactors = weights.map((weight, i) => weight * scales[i] * own[i]);
  const inAverages = new Float64Array(thetas.length);
  weights.forEach((weight, i) => (inAverages[block[i]] += weight * scales[i] * shared[i]));
  const withAverage = inAverages.map(
    (_, b) => dot(column(withAverages, b), inFactors) + dot(row(ofAverages, b), inAverages),
  );
  const slopes = new Float64Array(thetas.length);
  blocks.membership.forEach((b, i) => {
    if (b < 0) return;
    const withFactor = dot(row(ofFactors, i), inFactors) + dot(row(withAverages, i), inAverages);
    // A rise in θ adds the signed average to the series, and takes the factor away.
    const change = (factor: number, average: number) => signs[i] * average - factor;
    const series = (factor: number, average: number) => own[i] * factor + shared[i] * average;
    const cross = at(withAverages, i, b);
    const stretch = scales[i] ** 2 * change(series(at(ofFactors, i, i), cross), series(cross, at(ofAverages, b, b)));
    slopes[b] +=
      2 * weights[i] * scales[i] * (change(withFactor, withAverage[b]) - stretch * series(withFactor, withAverage[b]));
  });
  return slopes;
}

export function stressCorrelations(
  covariance: Covariance,
  blocks: Groups,
  thetas: ArrayLike<number>,
  mixing: Mixing,
): Matrix {
  const correlation = stressedCorrelations(averageGroups(covariance, blocks, mixing), blocks, thetas, covariance.names);
  return rescale(tabulateSymmetric(covariance.matrix.rows, correlation), volatilities(covariance));
}
