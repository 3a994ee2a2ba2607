import { linalg } from "../../linalg";
import type { Spectrum } from "../../linalg/backend";
import { diagonal, largestMagnitude } from "../../linalg/matrix";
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

const PROBES = 12;

/**
 * Each factor's weight in the weakest directions, as a share of the largest. Where there are several, rounding decides
 * their eigenvectors, so fixed vectors are projected onto all of them together.
 */
function weakestWeights({ values, toEigenbasis, fromEigenbasis }: Spectrum): Float64Array {
  const isWeakest = (k: number) => values[k] <= values[0] + SINGULAR_BELOW;
  const squares = new Float64Array(values.length);
  for (let probe = 1; probe <= PROBES; probe++) {
    const coordinates = toEigenbasis(values.map((_, i) => Math.sin(probe * (i + 1) ** 2)));
    fromEigenbasis(coordinates.map((z, k) => (isWeakest(k) ? z : 0))).forEach((x, i) => (squares[i] += x * x));
  }
  const largest = largestMagnitude(squares);
  return squares.map((square) => Math.round(1e6 * Math.sqrt(square / largest)) / 1e6);
}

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
  const weights = weakestWeights(spectrum);
  const heaviest = factors.filter((i) => weights[i] >= NOTABLE_WEIGHT).sort((i, j) => weights[j] - weights[i]);
  return {
    definiteness: smallestEigenvalue < INDEFINITE_BELOW ? "indefinite" : "singular",
    rank: spectrum.values.filter((value) => Math.abs(value) > SINGULAR_BELOW).length,
    smallestEigenvalue,
    conditionNumber: Infinity,
    withoutVariance,
    atFault: withoutVariance.length ? withoutVariance : heaviest,
  };
}
