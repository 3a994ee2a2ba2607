// The back end for runtimes without WebAssembly SIMD.
import { CholeskyDecomposition, EigenvalueDecomposition, Matrix as MlMatrix } from "ml-matrix";
import { balancingScale, type Backend, type Eigensystem } from "./backend";
import {
  addScaled,
  at,
  fromRows,
  largestMagnitude,
  multiplyVector,
  row,
  rowsOf,
  tabulateSymmetric,
  transpose,
  type Matrix,
} from "./matrix";
import { solveLower } from "./triangular";

const wrap = ({ rows, columns, data }: Matrix) => MlMatrix.from1DArray(rows, columns, data);
const unwrap = (matrix: MlMatrix) => fromRows(matrix.to2DArray());
/** ml-matrix rejects the slightest asymmetry. */
const mirrored = (matrix: Matrix, scale = 1) => tabulateSymmetric(matrix.rows, (i, j) => at(matrix, i, j) / scale);

function multiplyTransposed(a: Matrix, b: Matrix): Matrix {
  return unwrap(wrap(a).mmul(wrap(transpose(b))));
}

function eigensystem(a: Matrix): Eigensystem {
  const scale = balancingScale(largestMagnitude(a.data));
  const solved = new EigenvalueDecomposition(wrap(mirrored(a, scale)), { assumeSymmetric: true });
  return {
    values: Float64Array.from(solved.realEigenvalues, (value) => value * scale),
    vectors: transpose(unwrap(solved.eigenvectorMatrix)),
  };
}

function congruence(a: Matrix, lower: Matrix): Matrix {
  const upper = transpose(lower);
  return multiplyTransposed(multiplyTransposed(upper, a), upper);
}

export const mlMatrixBackend: Backend = {
  multiplyTransposed,
  eigensystem,
  gram: (a) => mirrored(multiplyTransposed(a, a)),
  solveRows: (lower, rows) => fromRows(rowsOf(rows).map((values) => solveLower(lower, values))),

  cholesky(a, tolerance) {
    // ml-matrix carries on past a bad pivot, so they are checked here.
    const lower = unwrap(new CholeskyDecomposition(wrap(mirrored(a))).lowerTriangularMatrix);
    for (let i = 0; i < a.rows; i++) if (!(at(lower, i, i) ** 2 > Math.max(0, tolerance * at(a, i, i)))) return i;
    return lower;
  },

  whiten(a, lower) {
    const matrix = mirrored(congruence(a, lower));
    return {
      bytes: matrix.data.byteLength,
      multiply: (vector) => multiplyVector(matrix, vector),
      spectrum: () => mlMatrixBackend.spectrum(matrix),
      isDefinite(side, shift) {
        const shifted = tabulateSymmetric(a.rows, (i, j) => side * at(matrix, i, j) + (i === j ? shift : 0));
        return typeof mlMatrixBackend.cholesky(shifted, 0) !== "number";
      },
    };
  },

  spectrum(a, lower) {
    const { values, vectors } = eigensystem(lower ? congruence(a, lower) : a);
    return {
      values,
      bytes: vectors.data.byteLength,
      toEigenbasis: (vector) => multiplyVector(vectors, vector),
      fromEigenbasis(coordinates) {
        const vector = new Float64Array(coordinates.length);
        coordinates.forEach((weight, i) => addScaled(vector, weight, row(vectors, i)));
        return vector;
      },
    };
  },
};
