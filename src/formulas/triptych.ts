import type { Grid, Range } from "../cells/grid";
import { readLaw } from "../cells/read/law";
import { MOST_FACTORS } from "../analysis/inputs/limits";
import { OUTPUTS, writeOutcomes } from "../cells/write/solutions";
import { readPosition } from "../cells/read/position";
import {
  levelAt,
  radiusAt,
  readInteger,
  readKeyword,
  readLadder,
  readNumber,
  solveLadder,
  valueAt,
} from "../cells/read/scalars";
import { readScenarios } from "../cells/read/scenarios";
import { perScenario, writeLadder, writeLike } from "../cells/write/grids";
import { pnlsOf } from "../engine/triptych/book";
import { distancesOf, fitScenarios } from "../engine/triptych/market";
import { fromScenarios, Triptych } from "../engine/triptych/outcome";
import { readProblem, type Arguments, type ProblemArguments } from "./problem";

export function MAHA(args: Arguments<"scenarios" | "sigma" | "mean">): Grid {
  const { market, factors } = readProblem(args);
  const scenarios = readScenarios(args.scenarios, factors);
  return writeLadder(perScenario(scenarios, distancesOf(market, scenarios.shocks)), (distance) => distance);
}

export function PLAUSIBILITY(args: Arguments<"scenarios" | "sigma" | "dist" | "mean">): Grid {
  const { market, factors } = readProblem(args);
  const scenarios = readScenarios(args.scenarios, factors);
  const distances = perScenario(scenarios, distancesOf(market, scenarios.shocks));
  return writeLadder(distances, (distance) => market.law.probabilities(distance, factors.size).level);
}

export function RADIUS({ alpha, n, dist }: Arguments<"alpha" | "n" | "dist">): Grid {
  const levels = readLadder(alpha, levelAt);
  const size = readInteger(n, 1, MOST_FACTORS);
  const law = readLaw(dist);
  return writeLadder(
    solveLadder(levels, (level) => law.radius(level, size)),
    (radius) => radius,
  );
}

export function PNL(args: Arguments<"scenarios" | "A" | "B">): Grid {
  const { scenarios, book } = readPosition(args.scenarios, args.A, args.B);
  return writeLadder(perScenario(scenarios, pnlsOf(book, scenarios.shocks)), (pnl) => pnl);
}

export function FITSCENARIO(args: Arguments<"scenario" | "sigma" | "alphaMax" | "dist" | "mean">): Grid {
  const level = readNumber(args.alphaMax, levelAt);
  const { market, factors } = readProblem(args);
  const scenarios = readScenarios(args.scenario, factors);
  return writeLike(scenarios, fitScenarios(market, scenarios.shocks, level), factors.names);
}

type TriptychArguments = ProblemArguments & Arguments<"output">;

export function SCENARIO(args: TriptychArguments & Arguments<"scenario">): Grid {
  const output = readKeyword(args.output, OUTPUTS);
  const problem = readProblem(args);
  const scenarios = readScenarios(args.scenario, problem.factors);
  return writeOutcomes(
    problem,
    perScenario(scenarios, fromScenarios(problem.market, problem.book, scenarios.shocks)),
    output,
  );
}

const LEVEL_READERS = { fromLevel: levelAt, fromRadius: radiusAt, fromPnl: valueAt };

function solve(start: keyof typeof LEVEL_READERS, given: Range, args: TriptychArguments): Grid {
  const levels = readLadder(given, LEVEL_READERS[start]);
  const output = readKeyword(args.output, OUTPUTS);
  const problem = readProblem(args);
  const triptych = new Triptych(problem.market, problem.book);
  return writeOutcomes(
    problem,
    solveLadder(levels, (level) => triptych[start](level)),
    output,
  );
}

export const MAXLOSS = (args: TriptychArguments & Arguments<"alpha">): Grid => solve("fromLevel", args.alpha, args);
export const MAXLOSSRADIUS = (args: TriptychArguments & Arguments<"radius">): Grid =>
  solve("fromRadius", args.radius, args);
export const PNLSCENARIO = (args: TriptychArguments & Arguments<"pnl">): Grid => solve("fromPnl", args.pnl, args);
