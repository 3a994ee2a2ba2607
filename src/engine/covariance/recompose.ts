import { linalg } from "../../linalg";
import { at, tabulate, zeros, type Matrix } from "../../linalg/matrix";

/** The matrix with these eigenvectors (rows) and eigenvalues. Those not above 0 are left out, at no cost. */
export function recompose(vectors: Matrix, values: Float64Array): Matrix {
  const kept = Array.from(values.keys()).filter((k) => values[k] > 0);
  if (!kept.length) return zeros(vectors.columns);
  const roots = kept.map((k) => Math.sqrt(values[k]));
  return linalg.gram(tabulate(vectors.columns, kept.length, (i, m) => at(vectors, kept[m], i) * roots[m]));
}
