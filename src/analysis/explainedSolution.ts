// A solution as plain data, with each factor's part in it.
import type { Copula } from "../engine/copula/copula";
import { additiveContributions } from "../engine/triptych/book";
import { scalesOf, zScores } from "../engine/triptych/market";
import type { Solution } from "../engine/triptych/solution";
import { labelOf } from "../engine/wording";
import { extrapolationIn, type Extrapolation } from "./extrapolation";
import type { Problem } from "./problem";

export interface FactorMove {
  readonly name: string;
  readonly shock: number;
  /** The shock from the mean, in standard deviations or, where a law has none, in the factor's own scale. */
  readonly zScore: number;
  /** The factor's contribution. Together they make the P&L less that at the mean. */
  readonly pnl: number;
}

export interface ExplainedSolution extends Pick<
  Solution,
  "pnl" | "distance" | "level" | "tail" | "solutions" | "proven" | "bound"
> {
  readonly factors: readonly FactorMove[];
  /** The unit of each factor's z-score. */
  readonly scales: Float64Array;
  readonly copula: Copula | undefined;
  /** Under a copula model, the warning on moves far beyond the history, if the scenario has any. */
  readonly extrapolation?: Extrapolation;
  /** Some of the other scenarios that tie with this one. */
  readonly ties: Float64Array[];
}

/** More ties than this would only crowd a picture, and an infinite family of many factors has thousands of ends. */
const MOST_TIES = 20;

export function explainSolution(problem: Problem, solution: Solution): ExplainedSolution {
  const { pnl, distance, level, tail, solutions, proven, bound, freedom } = solution;
  const { book, copula, market, factors } = problem;
  const [shocks, ...ties] =
    freedom > 1 && factors.size > MOST_TIES ? [solution.scenario()] : solution.tiedScenarios().slice(0, MOST_TIES);
  // The locations of a copula's margins are not a mean that the user chose, so contributions start from no shock.
  const contributions = additiveContributions(book, shocks, copula ? new Float64Array(factors.size) : market.mean);
  const scores = zScores(market, shocks);
  return {
    ...{ pnl, distance, level, tail, solutions, proven, bound, copula, ties },
    extrapolation: extrapolationIn(problem, shocks),
    scales: scalesOf(market),
    factors: Array.from(shocks, (shock, i) => ({
      name: labelOf(factors.names, i),
      shock,
      zScore: scores[i],
      pnl: contributions[i],
    })),
  };
}
