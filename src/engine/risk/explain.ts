import { at, submatrix, sum, type Matrix } from "../../linalg/matrix";
import { solveLower, solveUpper } from "../../linalg/triangular";
import { factorise } from "../covariance/definiteness";
import { noAnswer } from "../failure";
import { additiveContributions, deltasAt, isRounding, type Book } from "../triptych/book";

/** The conditional mean, given the shocks to some factors: the scenario of least distance that has them. */
export function completeScenario(sigma: Matrix, mean: Float64Array, given: ReadonlyMap<number, number>): Float64Array {
  const pinned = [...given.keys()];
  if (!pinned.length) return mean;
  const { lower } = factorise({ matrix: submatrix(sigma, pinned), names: undefined });
  const weights = solveUpper(
    lower,
    solveLower(
      lower,
      Float64Array.from(given, ([i, shock]) => shock - mean[i]),
    ),
  );
  return mean.map(
    (centre, i) => given.get(i) ?? pinned.reduce((total, j, k) => total + at(sigma, i, j) * weights[k], centre),
  );
}

/** Breuer's maximum loss contributions: the change in P&L when one factor moves alone, over the change when all do. */
export function lossShares(book: Book, scenario: Float64Array, mean: Float64Array): Float64Array {
  const amounts = additiveContributions(book, scenario, mean);
  if (isRounding(amounts)) noAnswer("The scenario leaves the P&L unchanged, so there is nothing to take shares of.");
  const change = sum(amounts);
  return deltasAt(book, mean).map((delta, i) => {
    const move = scenario[i] - mean[i];
    return (move * (delta + (book.gammas ? (at(book.gammas, i, i) * move) / 2 : 0))) / change;
  });
}
