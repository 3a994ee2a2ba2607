// Chen, Wiesel, Eldar and Hero (2010), "Shrinkage algorithms for MMSE covariance estimation".
import { diagonal, dot, sum, type Matrix } from "../../../linalg/matrix";
import { scatter } from "../sample";
import { towardIdentity } from "./ledoitWolf";

/** As scikit-learn's `OAS`, which has divisor T and leaves out the paper's terms in 2/n. */
export function oracleApproximating(series: Matrix): Matrix {
  const sample = scatter(series, series.columns);
  const squares = dot(sample.data, sample.data);
  const squaredTrace = sum(diagonal(sample)) ** 2;
  const distance = (series.columns + 1) * (squares - squaredTrace / series.rows);
  return towardIdentity(sample, distance > 0 ? Math.min(1, (squares + squaredTrace) / distance) : 1);
}
