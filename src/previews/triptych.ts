// What the Triptych wizard shows.
import { Factors } from "../analysis/inputs/factors";
import { onlyScenario } from "../analysis/inputs/scenarios";
import { alignVector } from "../analysis/inputs/vector";
import { createProblem, type Problem } from "../analysis/problem";
import { explainScenario, radiusOfLevel, solverFor } from "../analysis/triptych";
import { readScenarios } from "../cells/read/scenarios";
import { readCovariance } from "../cells/read/square";
import { readOptionalVector } from "../cells/read/vector";
import type { Copula } from "../engine/copula/copula";
import { completeScenario } from "../engine/risk/explain";
import { fitScenarios, scalesOf } from "../engine/triptych/market";
import { fromScenarios, type Solution } from "../engine/triptych/solution";
import { openEnded, type Arguments } from "../formulas/formula";
import {
  readBoundedInputs,
  readProblem,
  readProblemAndScenarios,
  type BoundedArguments,
  type ProblemArguments,
} from "../formulas/problem";
import { additiveContributions } from "../engine/triptych/book";
import { diagonal, fromRows } from "../linalg/matrix";
import { entriesOf, type Entry } from "./figures";

export interface Pictured extends Pick<Solution, "pnl" | "distance" | "level" | "tail"> {
  /** The unit of each factor's z-score. */
  readonly vols: Float64Array;
  readonly copula: Copula | undefined;
  /** `value` is the factor's contribution to the P&L. */
  readonly factors: (Entry & { readonly shock: number; readonly zScore: number })[];
  /** The other scenarios that tie with this one. */
  readonly ties: Float64Array[];
}

/** Past this many, the ends of an infinite family would only crowd the picture. */
const MOST_TIES = 20;

function toPictured(problem: Problem, solution: Solution): Pictured {
  const { pnl, distance, level, tail, freedom } = solution;
  const { size, names } = problem.factors;
  const [shocks, ...ties] =
    freedom > 1 && size > MOST_TIES ? [solution.scenario()] : solution.tiedScenarios().slice(0, MOST_TIES);
  const { zScores, contributions: fromMean } = explainScenario(problem, shocks);
  // The user chose no mean for a copula, and its locations are none.
  const contributions = problem.copula ? additiveContributions(problem.book, shocks, new Float64Array(size)) : fromMean;
  const factors = entriesOf({ values: contributions, names }).map((entry, i) => ({
    ...entry,
    shock: shocks[i],
    zScore: zScores[i],
  }));
  return { pnl, distance, level, tail, vols: scalesOf(problem.market), copula: problem.copula, factors, ties };
}

export const optimum = openEnded(
  (args: BoundedArguments, start: { from: "level" | "pnl"; amount: number }): Pictured => {
    const problem = createProblem(readBoundedInputs(args));
    return toPictured(problem, solverFor(problem)[start.from === "level" ? "fromLevel" : "fromPnl"](start.amount));
  },
  "bounds",
);

/** With a `cap`, the scenario is first scaled back to that level. */
export function scenario(args: ProblemArguments & Arguments<"scenario">, { cap }: { cap?: number }): Pictured {
  const [problem, given] = readProblemAndScenarios(args, args.scenario);
  const { market, book, factors } = problem;
  const shocks = fromRows([onlyScenario(given, factors)]);
  return toPictured(problem, fromScenarios(market, book, cap ? fitScenarios(market, shocks, cap) : shocks)[0]);
}

/** The P&L and the distance of some scenarios, and the distance of some levels. */
export function probes(args: ProblemArguments, { scenarios, levels }: { scenarios: number[][]; levels: number[] }) {
  const { market, book, factors } = readProblem(args);
  const found = fromScenarios(market, book, fromRows(scenarios));
  return {
    pnls: found.map(({ pnl }) => pnl),
    distances: found.map(({ distance }) => distance),
    radii: levels.map(radiusOfLevel(market.law, factors.size)),
  };
}

/**
 * Every factor's expected move, where those that are `shocked` move as in a scenario on them alone. Σ may be singular,
 * as long as their own part of it is not. The mean too is theirs alone.
 */
export function following(args: Arguments<"sigma" | "scenario" | "mean">, { shocked }: { shocked: readonly number[] }) {
  const { matrix, names } = readCovariance(args.sigma);
  const own = new Factors("sigma", shocked.length, names && shocked.map((i) => names[i]));
  const [given, mean] = [
    onlyScenario(readScenarios(args.scenario, own), own),
    alignVector(readOptionalVector(args.mean, own), own),
  ];
  const shocks = completeScenario(
    matrix,
    new Float64Array(matrix.rows),
    new Map(shocked.map((i, k) => [i, given[k] - mean[k]])),
  );
  return { shocks, zScores: diagonal(matrix).map((variance, i) => shocks[i] / Math.sqrt(variance)) };
}
