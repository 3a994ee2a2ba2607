// The three starting points of the triptych all lead to the same kind of answer.
import { row, type Matrix } from "../../linalg/matrix";
import type { Probabilities } from "../laws/special";
import { pnlsOf, type Book } from "./book";
import { distancesOf, type Market } from "./market";

/** Scenarios are worked out on demand, because the way back to the factors costs far more than the solve. */
export interface Solution extends Probabilities {
  readonly pnl: number;
  readonly distance: number;
  /** How many scenarios tie on both P&L and plausibility: 1, 2 or infinitely many, and within bounds any number. */
  readonly solutions: number;
  /** True if that is only how many a search found before it stopped. A more plausible one may have the same P&L too. */
  readonly moreTies?: boolean;
  /** The number of directions in which they do: 0 for one solution, 1 for finitely many, more for infinitely many. */
  readonly freedom: number;
  /** False for the best that a search found, which a better scenario may beat. */
  readonly proven: boolean;
  /** From a search: a P&L, or from a P&L a distance, that no admissible scenario beats. */
  readonly bound?: number;
  scenario(): Float64Array;
  /** Both ends of each direction of freedom; the first is `scenario`. */
  tiedScenarios(): Float64Array[];
}

/** Finds the optimum of one problem from any starting point. A solver that has to wait for prices answers with a promise. */
export interface Solver<Answer extends Solution | Promise<Solution> = Solution> {
  /** The worst P&L within a plausibility level. */
  fromLevel(level: number): Answer;
  /** The worst P&L within a Mahalanobis distance. */
  fromRadius(radius: number): Answer;
  /** The most plausible scenario with this P&L. */
  fromPnl(pnl: number): Answer;
}

export function countSolutions({ solutions }: Solution): number | "infinite" {
  return solutions === Infinity ? "infinite" : solutions;
}

/** Each row as it is given, with its P&L and its plausibility. */
export function fromScenarios(market: Market, book: Book, scenarios: Matrix): Solution[] {
  const pnls = pnlsOf(book, scenarios);
  return Array.from(distancesOf(market, scenarios), (distance, k) =>
    Object.freeze({
      pnl: pnls[k],
      distance,
      ...market.law.probabilities(distance, scenarios.columns),
      solutions: 1,
      freedom: 0,
      proven: true,
      scenario: () => row(scenarios, k),
      tiedScenarios: () => [row(scenarios, k)],
    }),
  );
}
