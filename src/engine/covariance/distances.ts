import { linalg } from "../../linalg";
import type { Matrix } from "../../linalg/matrix";

/** The squared Mahalanobis distance of each row from 0, under Σ = L·Lᵀ. It is for fits, which need it many times over. */
export function squaredDistances(lower: Matrix, moves: Matrix): Float64Array {
  const { rows, columns, data } = linalg.solveRows(lower, moves);
  const squared = new Float64Array(rows);
  for (let t = 0, k = 0; t < rows; t++) for (let i = 0; i < columns; i++, k++) squared[t] += data[k] * data[k];
  return squared;
}
