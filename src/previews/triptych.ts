// What a study shows beside its answer.
import { Factors } from "../analysis/inputs/factors";
import { onlyScenario } from "../analysis/inputs/scenarios";
import { alignVector } from "../analysis/inputs/vector";
import { radiusOfLevel } from "../analysis/triptych";
import { readScenarios } from "../cells/read/scenarios";
import { readCovariance } from "../cells/read/square";
import { readOptionalVector } from "../cells/read/vector";
import { completeScenario } from "../engine/risk/explain";
import { fromScenarios } from "../engine/triptych/solution";
import type { Arguments } from "../formulas/formula";
import { readProblem, type ProblemArguments } from "../formulas/problem";
import { diagonal, fromRows } from "../linalg/matrix";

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
