// What the Triptych wizard shows.
import { onlyScenario } from "../analysis/inputs/scenarios";
import type { Problem } from "../analysis/problem";
import { tailRiskOf } from "../analysis/risks";
import { explainScenario, radiusOfLevel, solverFor } from "../analysis/triptych";
import { fitScenarios } from "../engine/triptych/market";
import { countSolutions, fromScenarios, type Solution } from "../engine/triptych/solution";
import { openEnded, type Arguments } from "../formulas/formula";
import { readProblem, readProblemAndScenarios, type ProblemArguments } from "../formulas/problem";
import { fromRows } from "../linalg/matrix";
import { entriesOf, figureOf, type Entry, type Figure } from "./figures";

export interface Answer extends Pick<Solution, "pnl" | "distance" | "level" | "tail"> {
  readonly solutions: ReturnType<typeof countSolutions>;
  /** `value` is the factor's contribution to the P&L. */
  readonly factors: (Entry & { readonly shock: number; readonly zScore: number })[];
  /** The other scenarios that tie with this one. */
  readonly ties: Float64Array[];
}

/** Past this many, the ends of an infinite family would only crowd the picture. */
const MOST_TIES = 20;

function toAnswer(problem: Problem, solution: Solution): Answer {
  const { pnl, distance, level, tail, freedom } = solution;
  const { size, names } = problem.factors;
  const [shocks, ...ties] =
    freedom > 1 && size > MOST_TIES ? [solution.scenario()] : solution.tiedScenarios().slice(0, MOST_TIES);
  const { zScores, contributions } = explainScenario(problem, shocks);
  const factors = entriesOf({ values: contributions, names }).map((entry, i) => ({
    ...entry,
    shock: shocks[i],
    zScore: zScores[i],
  }));
  return { pnl, distance, level, tail, solutions: countSolutions(solution), factors, ties };
}

export function optimum(args: ProblemArguments, start: { from: "level" | "pnl"; amount: number }): Answer {
  const problem = readProblem(args);
  return toAnswer(problem, solverFor(problem)[start.from === "level" ? "fromLevel" : "fromPnl"](start.amount));
}

/** With a `cap`, the scenario is first scaled back to that level. */
export function scenario(args: ProblemArguments & Arguments<"scenario">, { cap }: { cap?: number }): Answer {
  const [problem, given] = readProblemAndScenarios(args, args.scenario);
  const { market, book, factors } = problem;
  const shocks = fromRows([onlyScenario(given, factors)]);
  return toAnswer(problem, fromScenarios(market, book, cap ? fitScenarios(market, shocks, cap) : shocks)[0]);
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

/** The worst P&L, VaR and shortfall at each level. */
export const ladder = openEnded((args: ProblemArguments, { levels }: { levels: number[] }): Figure[][] => {
  const problem = readProblem(args);
  const [solver, risk] = [solverFor(problem), tailRiskOf(problem, "exact")];
  const measures = [
    (level: number) => solver.fromLevel(level).pnl,
    (level: number) => risk.valueAtRisk(level),
    (level: number) => risk.shortfall(level),
  ];
  return measures.map((measure) => levels.map((level) => figureOf(() => measure(level))));
});
