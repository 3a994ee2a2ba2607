// The paper's single-factor stress: each series becomes (1 − θ)·itself + θ·the average of its block.
import { at, tabulateSymmetric, type Matrix } from "../../linalg/matrix";
import { noAnswer } from "../failure";
import { mention, type Names } from "../wording";
import { rescale, volatilities, type Covariance } from "./covariance";
import { averageGroups, type GroupAverages, type Groups, type Mixing } from "./groups";

/** A variance that has cancelled to this share of what it was is rounding. */
export const CANCELLED = 1e-12;

/** The stressed correlation of any two factors, for one θ to each block. */
export function stressedCorrelations(averages: GroupAverages, blocks: Groups, thetas: ArrayLike<number>, names: Names) {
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
  return (i: number, j: number): number => (i === j ? 1 : mixed(i, j) * scales[i] * scales[j]);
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
