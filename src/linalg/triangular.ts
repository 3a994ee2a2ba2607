// Products and solves of one vector with a lower triangular matrix L. Each costs O(n²).
import { addScaled, dot, row, type Matrix } from "./matrix";

/** L·x */
export function multiplyLower(lower: Matrix, x: Float64Array): Float64Array {
  return x.map((_, i) => dot(row(lower, i), x, i + 1));
}

/** Lᵀ·x */
export function multiplyUpper(lower: Matrix, x: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) addScaled(result, x[i], row(lower, i), i + 1);
  return result;
}

/** L⁻¹·x */
export function solveLower(lower: Matrix, x: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) {
    const coefficients = row(lower, i);
    result[i] = (x[i] - dot(coefficients, result, i)) / coefficients[i];
  }
  return result;
}

/** L⁻ᵀ·x */
export function solveUpper(lower: Matrix, x: Float64Array): Float64Array {
  const result = x.slice();
  for (let i = x.length - 1; i >= 0; i--) {
    const coefficients = row(lower, i);
    result[i] /= coefficients[i];
    addScaled(result, -result[i], coefficients, i);
  }
  return result;
}
