// Definiteness is judged on the correlation scale, so that units do not matter.
import { linalg } from "../../linalg";
import { at, diagonal, largestMagnitude, norm, tabulateSymmetric, type Matrix } from "../../linalg/matrix";
import { solveLower, solveUpper } from "../../linalg/triangular";
import { factorisations } from "../cache";
import { refuse } from "../failure";
import { mention } from "../wording";
import { correlations, volatilities, type Covariance } from "./covariance";

/**
 * A correlation eigenvalue up to this counts as 0. The rounding in a singular matrix of 2,000 factors stays below it,
 * and at this size the fifteen digits of a cell fix a distance to about four.
 */
export const SINGULAR_BELOW = 1e-11;
/** A correlation eigenvalue below this is negative beyond doubt, not a 0 that was rounded. */
export const INDEFINITE_BELOW = -1e-8;
/** Inverse iteration gains the ratio of the two smallest eigenvalues each time, and only the magnitude is needed. */
const INVERSE_ITERATIONS = 2;

/** Σ = L·Lᵀ */
export interface Factorisation {
  readonly lower: Matrix;
  readonly vols: Float64Array;
  /** Stands for Σ's contents in the keys of results that build on it. */
  readonly id: number;
  readonly bytes: number;
}

/** Sound pivots can hide a vanishing eigenvalue. Returns the factor that weighs most in its eigenvector, if so. */
function hiddenFault(lower: Matrix, vols: Float64Array): number | undefined {
  let direction = vols.map((_, i) => Math.sin((i + 1) ** 2));
  for (let k = 0; k < INVERSE_ITERATIONS; k++) {
    const length = norm(direction);
    const scaled = direction.map((value, i) => (value / length) * vols[i]);
    direction = solveUpper(lower, solveLower(lower, scaled)).map((value, i) => value * vols[i]);
  }
  if (norm(direction) * SINGULAR_BELOW < 1) return undefined;
  const largest = largestMagnitude(direction);
  return direction.findIndex((value) => !(Math.abs(value) < largest));
}

let lastId = 0;

/** The factorisation, or a factor at fault. For a matrix that will not be seen again, so it skips the cache. */
export function tryFactorise(covariance: Covariance): Factorisation | number {
  const lower = linalg.cholesky(covariance.matrix, SINGULAR_BELOW);
  if (typeof lower === "number") return lower;
  const vols = volatilities(covariance);
  return hiddenFault(lower, vols) ?? { lower, vols, id: ++lastId, bytes: lower.data.byteLength };
}

export const VOLS_ON_DIAGONAL = "It looks like correlations with volatilities on the diagonal.";
/** Covariances of returns are far smaller than this, and some correlation hardly ever is. */
const LIKE_A_CORRELATION = 0.1;

/** Whether a matrix is no covariance, as some entry is too large for its variances, but would do as correlations. */
export function hasVolsOnDiagonal({ matrix }: Covariance): boolean {
  const asCorrelations = tabulateSymmetric(matrix.rows, (i, j) => (i === j ? 0 : at(matrix, i, j)));
  const largest = largestMagnitude(asCorrelations.data);
  const own = diagonal(matrix);
  const tooLarge = (value: number, k: number) => value ** 2 > own[Math.floor(k / matrix.rows)] * own[k % matrix.rows];
  if (largest < LIKE_A_CORRELATION || largest > 1 || own.some((vol) => vol <= 0) || !asCorrelations.data.some(tooLarge))
    return false;
  own.forEach((_, i) => (asCorrelations.data[i * matrix.rows + i] = 1));
  return typeof linalg.cholesky(asCorrelations, 0) !== "number";
}

function refuseVolsOnDiagonal(covariance: Covariance): void {
  if (hasVolsOnDiagonal(covariance))
    refuse(`sigma is not positive definite. ${VOLS_ON_DIAGONAL}`, "combineWithVolatilities");
}

export function factorise(covariance: Covariance): Factorisation {
  return factorisations.obtain("cholesky", [covariance.matrix.data], () => {
    volatilities(covariance);
    const result = tryFactorise(covariance);
    if (typeof result !== "number") return result;
    refuseVolsOnDiagonal(covariance);
    return refuse(
      `sigma is not positive definite: ${mention(covariance.names, result)} is a mix of other factors, or its ` +
        "correlations with them are impossible.",
      "shrinkOrRepair",
    );
  });
}

/** For work that a singular Σ allows, but an impossible one does not. */
export function requireSemidefinite(covariance: Covariance): void {
  const shifted = correlations(covariance);
  for (let i = 0; i < shifted.rows; i++) shifted.data[i * shifted.rows + i] -= INDEFINITE_BELOW;
  const result = linalg.cholesky(shifted, 0);
  if (typeof result !== "number") return;
  refuseVolsOnDiagonal(covariance);
  refuse(
    `sigma is not a valid covariance: the correlations of ${mention(covariance.names, result)} with the factors ` +
      "before it are impossible.",
    "repairOrCheck",
  );
}
