import type { Covariance } from "../../engine/covariance/covariance";
import { refuse } from "../../engine/failure";
import type { Names } from "../../engine/wording";
import { zeros, type Matrix } from "../../linalg/matrix";
import { Factors, type Given } from "./factors";
import { requireSymmetric } from "./symmetry";

/** As given: perhaps one triangle only, and not yet known to be symmetric. The matrix is the receiver's to change. */
export interface Square extends Given, Pick<Covariance, "degrees"> {
  readonly matrix: Matrix;
}

/** A symmetric matrix that defines the factors. */
export interface Sigma extends Given, Covariance {
  readonly names: Names;
  readonly factors: Factors;
}

/** Checks the ν of a t model. */
export function requireDegrees(argument: string, degrees: number): number {
  return degrees > 0 && degrees < Infinity
    ? degrees
    : refuse(`${argument}: a Student t model needs its degrees of freedom, as a number above 0.`);
}

export function toSigma({ argument, matrix, names, degrees }: Square): Sigma {
  requireSymmetric(argument, matrix, names);
  return { argument, matrix, names, degrees, factors: new Factors(argument, matrix.rows, names) };
}

/** The same Σ with its names settled against the other inputs. */
export function settleNames(sigma: Sigma, ...others: (Given | undefined)[]): Sigma {
  const factors = sigma.factors.namedBy(...others);
  return { ...sigma, names: factors.names, factors };
}

/** In the factors' order, with zeros for a factor left out. */
export function alignSquare({ argument, matrix, names }: Square, factors: Factors): Matrix {
  const { size } = factors;
  if (!names) {
    return matrix.rows === size
      ? matrix
      : factors.mismatch(argument, `${matrix.rows} × ${matrix.rows} values`, "Match the sizes, or name the factors.");
  }
  const places = factors.locate(argument, names);
  if (places.length === size && places.every((place, i) => place === i)) return matrix;
  const aligned = zeros(size);
  places.forEach((row, i) => {
    for (let j = 0; j < places.length; j++) aligned.data[row * size + places[j]] = matrix.data[i * places.length + j];
  });
  return aligned;
}
