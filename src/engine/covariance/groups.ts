// The average of each group of factors: what the single-factor stress mixes in, and what a reduction keeps.
import { linalg } from "../../linalg";
import { at, leadingSign, submatrix, unitVector, zeros, type Matrix } from "../../linalg/matrix";
import { correlations, volatilities, type Covariance } from "./covariance";

export interface Groups {
  /** In order of first appearance. */
  readonly labels: readonly string[];
  /** Each factor's group, or −1 if it is left out. */
  readonly membership: readonly number[];
}

export const MIXINGS = ["plain", "signed"] as const;
export type Mixing = (typeof MIXINGS)[number];

/** Member i enters as x[i] = signs[i]·S[i] / scales[i]. All covariances here are of S / scales, unsigned. */
export interface GroupAverages {
  readonly scales: Float64Array;
  readonly signs: Float64Array;
  readonly ofFactors: Matrix;
  /** Factor by group. */
  readonly withAverages: Matrix;
  readonly ofAverages: Matrix;
}

export function membersOf({ labels, membership }: Groups): number[][] {
  const members = labels.map((): number[] => []);
  membership.forEach((group, i) => members[group]?.push(i));
  return members;
}

/** The eigenvector of the largest eigenvalue, with its largest loading positive. */
export function firstComponent(matrix: Matrix): { loadings: Float64Array; values: Float64Array } {
  const spectrum = linalg.spectrum(matrix);
  const loadings = spectrum.fromEigenbasis(unitVector(matrix.rows, matrix.rows - 1));
  const sign = leadingSign(loadings);
  return { loadings: loadings.map((loading) => sign * loading), values: spectrum.values };
}

/** A loading nearer 0 than this has no sign but rounding's, and counts as positive. */
const NO_LOADING = 1e-12;

export function averageGroups(covariance: Covariance, groups: Groups, mixing: Mixing): GroupAverages {
  const n = covariance.matrix.rows;
  const members = membersOf(groups);
  const signed = mixing === "signed";
  const ofFactors = signed ? correlations(covariance) : covariance.matrix;
  const signs = new Float64Array(n).fill(1);
  for (const group of signed ? members : []) {
    firstComponent(submatrix(ofFactors, group)).loadings.forEach(
      (loading, m) => (signs[group[m]] = loading < -NO_LOADING ? -1 : 1),
    );
  }

  const k = members.length;
  const withAverages = zeros(n, k);
  const ofAverages = zeros(k);
  const average = (group: number[], entry: (j: number) => number) =>
    group.reduce((total, j) => total + signs[j] * entry(j), 0) / group.length;
  for (let i = 0; i < n; i++)
    members.forEach((group, b) => (withAverages.data[i * k + b] = average(group, (j) => at(ofFactors, i, j))));
  members.forEach((group, a) => {
    for (let b = 0; b <= a; b++)
      ofAverages.data[a * k + b] = ofAverages.data[b * k + a] = average(group, (i) => at(withAverages, i, b));
  });
  return {
    scales: signed ? volatilities(covariance) : new Float64Array(n).fill(1),
    signs,
    ofFactors,
    withAverages,
    ofAverages,
  };
}
