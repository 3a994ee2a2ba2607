import type { Spectrum } from "./backend";
import { linalg } from "./index";
import { indices, norm, reflect, row, submatrix, zeros, type Matrix } from "./matrix";

/**
 * The spectrum of Lᵀ·A·L where A is 0 outside k `positions`, which ascend. Householder reflections turn those k rows of
 * L into a triangle of k columns. That leaves an eigenproblem of size k, and eigenvalues that are exactly 0.
 */
export function spectrumOfFew(a: Matrix, lower: Matrix, positions: readonly number[]): Spectrum {
  const [n, k] = [lower.rows, positions.length];
  const triangle = zeros(k);
  const reflections: Float64Array[] = [];
  positions.forEach((position, j) => {
    const u = row(lower, position).slice(0, position + 1);
    for (const earlier of reflections) reflect(u, earlier);
    row(triangle, j).set(u.subarray(0, j));
    u.fill(0, 0, j);
    const pivot = u[j] > 0 ? -norm(u) : norm(u);
    triangle.data[j * k + j] = pivot;
    u[j] -= pivot;
    const length = norm(u) / Math.SQRT2;
    reflections.push(u.map((entry) => entry / length));
  });

  const small = linalg.spectrum(submatrix(a, positions), triangle);
  const negative = small.values.filter((value) => value < 0).length;
  const order = [...indices(0, negative), ...indices(k, n), ...indices(negative, k)];
  return {
    values: Float64Array.from(order, (i) => (i < k ? small.values[i] : 0)),
    bytes: reflections.reduce((total, u) => total + u.byteLength, small.bytes),
    toEigenbasis(vector) {
      const x = vector.slice();
      for (const u of reflections) reflect(x, u);
      x.set(small.toEigenbasis(x.subarray(0, k)));
      return Float64Array.from(order, (i) => x[i]);
    },
    fromEigenbasis(coordinates) {
      const x = new Float64Array(n);
      order.forEach((i, place) => (x[i] = coordinates[place]));
      x.set(small.fromEigenbasis(x.subarray(0, k)));
      for (let j = k - 1; j >= 0; j--) reflect(x, reflections[j]);
      return x;
    },
  };
}
