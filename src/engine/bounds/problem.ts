// The bounded solver measures each shock from the mean in standard deviations, and the P&L from its value at the mean.
// Bounds stay a box, and the units of the factors drop out.
import { linalg } from "../../linalg";
import { at, dot, largestMagnitude, norm, tabulate, type Matrix } from "../../linalg/matrix";
import { rescale } from "../covariance/covariance";
import { deltasAt, type Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import type { Quadratic } from "../triptych/spectralForm";
import { COST, Work } from "./work";

/** P&L(x) = constant + deltasᵀx + ½·xᵀ·gammas·x, and distance² = xᵀ·precision·x. */
export interface StandardProblem extends Book {
  readonly constant: number;
  readonly correlations: Matrix;
  readonly precision: Matrix;
  /** The size of the book's curvatures and slopes, against which a multiplier is small or large. */
  readonly scale: number;
  readonly work: Work;
}

export interface Point {
  readonly x: Float64Array;
  readonly pnl: number;
  readonly distance: number;
}

/** The inverse of root·rootᵀ. */
export function precisionOf(root: Matrix): Matrix {
  return linalg.gram(
    linalg.solveRows(
      root,
      tabulate(root.rows, root.rows, (i, j) => (i === j ? 1 : 0)),
    ),
  );
}

export function standardise({ sigma, mean }: Market, book: Book, form: Quadratic): StandardProblem {
  const { lower, vols } = sigma;
  const n = vols.length;
  const root = tabulate(n, n, (i, j) => at(lower, i, j) / vols[i]);
  return {
    constant: 0,
    gammas: book.gammas && rescale(book.gammas, vols),
    deltas: deltasAt(book, mean).map((delta, i) => delta * vols[i]),
    correlations: linalg.gram(root),
    precision: precisionOf(root),
    scale: largestMagnitude(form.curvatures) + norm(form.slopes) || 1,
    work: new Work(),
  };
}

/** The same book, held the other way round. */
export function reversed(problem: StandardProblem): StandardProblem {
  const { gammas, deltas } = problem;
  const negative = (values: Float64Array) => values.map((value) => -value);
  return { ...problem, gammas: gammas && { ...gammas, data: negative(gammas.data) }, deltas: negative(deltas) };
}

/** matrix·x for a square matrix, without the views that would cost more than the product of a small one. */
export function times({ data }: Matrix, x: Float64Array): Float64Array {
  const n = x.length;
  const product = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    let total = 0;
    for (let j = 0, k = i * n; j < n; j++, k++) total += data[k] * x[j];
    product[i] = total;
  }
  return product;
}

export function pointAt({ constant, gammas, deltas, precision, work }: StandardProblem, x: Float64Array): Point {
  work.spend(2 * COST.product(x.length));
  const pnl = constant + dot(deltas, x) + (gammas ? dot(x, times(gammas, x)) / 2 : 0);
  return { x, pnl, distance: Math.sqrt(Math.max(0, dot(x, times(precision, x)))) };
}

/** The point a share of the way from a to b. Factors on which the two agree keep their value to the last bit. */
export function between(problem: StandardProblem, a: Point, b: Point, share: number): Point {
  return pointAt(
    problem,
    a.x.map((value, i) => value + share * (b.x[i] - value)),
  );
}

/** The slope in factor i of P&L + ½·μ·distance², or 0 if it is within `rounding` of the terms that make it up. */
export function slopeAt(problem: StandardProblem, multiplier: number, x: Float64Array, i: number, rounding: number) {
  const [gammas, precision] = [problem.gammas?.data, problem.precision.data];
  let slope = problem.deltas[i];
  let size = Math.abs(slope);
  for (let j = 0, k = i * x.length; j < x.length; j++, k++) {
    const term = ((gammas ? gammas[k] : 0) + multiplier * precision[k]) * x[j];
    slope += term;
    size += Math.abs(term);
  }
  return Math.abs(slope) <= rounding * size ? 0 : slope;
}
