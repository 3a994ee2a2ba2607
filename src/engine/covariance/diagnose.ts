import { linalg } from "../../linalg";
import { diagonal, largestMagnitude, unitVector } from "../../linalg/matrix";
import { rescale, type Covariance } from "./covariance";
import { INDEFINITE_BELOW, SINGULAR_BELOW, tryFactorise } from "./definiteness";

/** Eigenvalues are those of the correlations. */
export interface Diagnosis {
  readonly definiteness: "positive definite" | "singular" | "indefinite";
  readonly rank: number;
  readonly smallestEigenvalue: number;
  /** Infinite unless the matrix is positive definite. */
  readonly conditionNumber: number;
  /** Factors whose variance is 0 or negative. */
  readonly withoutVariance: number[];
  /** Those, or else the factors that weigh most in the weakest direction, heaviest first. */
  readonly atFault: number[];
}

/** A factor is named when its weight in the weakest direction is this much of the largest. */
const NOTABLE_WEIGHT = 0.25;

export function diagnose(covariance: Covariance): Diagnosis {
  const variances = diagonal(covariance.matrix);
  const factors = Array.from(variances.keys());
  const scales = variances.map((variance) => 1 / Math.sqrt(Math.abs(variance) || 1));
  const spectrum = linalg.spectrum(rescale(covariance.matrix, scales));
  const smallestEigenvalue = spectrum.values[0];
  const withoutVariance = factors.filter((i) => variances[i] <= 0);

  if (typeof tryFactorise(covariance) !== "number") {
    const conditionNumber = largestMagnitude(spectrum.values) / smallestEigenvalue;
    const rank = factors.length;
    return {
      definiteness: "positive definite",
      rank,
      smallestEigenvalue,
      conditionNumber,
      withoutVariance,
      atFault: [],
    };
  }
  const weights = spectrum.fromEigenbasis(unitVector(factors.length, 0)).map(Math.abs);
  const notable = largestMagnitude(weights) * NOTABLE_WEIGHT;
  const heaviest = factors.filter((i) => weights[i] >= notable).sort((i, j) => weights[j] - weights[i]);
  return {
    definiteness: smallestEigenvalue < INDEFINITE_BELOW ? "indefinite" : "singular",
    rank: spectrum.values.filter((value) => Math.abs(value) > SINGULAR_BELOW).length,
    smallestEigenvalue,
    conditionNumber: Infinity,
    withoutVariance,
    atFault: withoutVariance.length ? withoutVariance : heaviest,
  };
}
