// The leading principal components as the factors: every factor follows them by its loadings.
import { linalg } from "../../linalg";
import { at, multiplyVector, tabulate, tabulateSymmetric, transpose, type Matrix } from "../../linalg/matrix";
import { correlations, volatilities, type Covariance } from "../covariance/covariance";
import { noAnswer } from "../failure";
import type { Book } from "../triptych/book";
import { count as counted } from "../wording";
import { principalDirections, principalVariances } from "./components";
import { varianceShares, type Projection } from "./projection";

/** A component with less of the variance than this is rounding. */
const NO_VARIANCE = 1e-12;

export class ComponentReduction implements Projection {
  readonly sigma: Matrix;
  /** The move of each factor for a move of 1 in a component, a component to a row. */
  readonly loadings: Matrix;

  /** `standardised` takes the components of the correlations. */
  constructor(
    private readonly covariance: Covariance,
    count: number,
    standardised: boolean,
  ) {
    const matrix = standardised ? correlations(covariance) : covariance.matrix;
    const { values, vectors } = linalg.eigensystem(matrix);
    const { variances, shares } = principalVariances(matrix, values);
    const rank = shares.filter((share) => share > NO_VARIANCE).length;
    if (count > rank) noAnswer(`sigma has only ${counted(rank, "component")} with any variance. Ask for no more.`);
    const directions = principalDirections(vectors, count);
    const scales = standardised ? volatilities(covariance) : undefined;
    this.loadings = tabulate(count, matrix.rows, (k, i) => at(directions, k, i) * (scales?.[i] ?? 1));
    this.sigma = tabulate(count, count, (k, l) => (k === l ? variances[k] : 0));
  }

  book({ gammas, deltas }: Book): Book {
    const { loadings } = this;
    const both = gammas && linalg.multiplyTransposed(linalg.multiplyTransposed(loadings, gammas), loadings);
    return {
      deltas: multiplyVector(loadings, deltas),
      gammas: both && tabulateSymmetric(loadings.rows, (k, l) => at(both, k, l)),
    };
  }

  expand(scenarios: Matrix): Matrix {
    return linalg.multiplyTransposed(scenarios, transpose(this.loadings));
  }

  varianceShares(full: Book) {
    const { loadings, sigma } = this;
    const cross = tabulate(loadings.columns, loadings.rows, (i, k) => at(loadings, k, i) * at(sigma, k, k));
    return varianceShares(this, full, this.covariance.matrix, cross);
  }
}
