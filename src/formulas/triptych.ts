import { checkCovariance } from "../analysis/diagnosis";
import { explainSolution, type ExplainedSolution } from "../analysis/explainedSolution";
import { scenarioPnls } from "../analysis/scenarioPnls";
import { createProblem, type Problem } from "../analysis/problem";
import {
  assessScenarios,
  proofOf,
  radiusOfLevel,
  scaleToLevel,
  scenarioDistances,
  scenarioLevels,
  solverFor,
} from "../analysis/triptych";
import type { Grid, Range } from "../cells/grid";
import { readLaw } from "../cells/read/law";
import { readPosition } from "../cells/read/position";
import {
  levelAt,
  radiusAt,
  readKeyword,
  readLadder,
  readNumber,
  solveLadder,
  valueAt,
  type Ladder,
} from "../cells/read/scalars";
import { readSquare } from "../cells/read/square";
import { perScenario, writeNumbers } from "../cells/write/grids";
import { writeProofs } from "../cells/write/proofs";
import { writeLike } from "../cells/write/scenarios";
import { limitOutput, OUTPUTS, writeSolutions } from "../cells/write/solutions";
import { attempt, ErstError } from "../engine/failure";
import type { Solution, Solver } from "../engine/triptych/solution";
import { openEnded, withResult, type Arguments } from "./formula";
import { readBoundedInputs, readProblemAndScenarios, type ProblemArguments } from "./problem";

export function MAHA(args: Arguments<"scenarios" | "sigma" | "mean">): Grid {
  const [problem, scenarios] = readProblemAndScenarios(args, args.scenarios);
  return writeNumbers(perScenario(scenarios, scenarioDistances(problem, scenarios)));
}

export function PLAUSIBILITY(args: Arguments<"scenarios" | "sigma" | "dist" | "mean">): Grid {
  const [problem, scenarios] = readProblemAndScenarios(args, args.scenarios);
  return writeNumbers(perScenario(scenarios, scenarioLevels(problem, scenarios)));
}

export function RADIUS({ alpha, n, dist }: Arguments<"alpha" | "n" | "dist">): Grid {
  const levels = readLadder(alpha, levelAt);
  return writeNumbers(solveLadder(levels, radiusOfLevel(readLaw(dist), readNumber(n))));
}

export function PNL(args: Arguments<"scenarios" | "A" | "B">): Grid {
  const { scenarios, greeks } = readPosition(args.scenarios, args);
  return writeNumbers(perScenario(scenarios, scenarioPnls(scenarios, greeks)));
}

export function FITSCENARIO(args: Arguments<"scenario" | "sigma" | "alphaMax" | "dist" | "mean">): Grid {
  const level = readNumber(args.alphaMax, levelAt);
  const [problem, scenarios] = readProblemAndScenarios(args, args.scenario);
  return writeLike(scenarios, scaleToLevel(problem, scenarios, level), problem.factors.names);
}

type TriptychArguments = ProblemArguments & Arguments<"output">;

/** The typed result is that of the first level or scenario. A study asks about one at a time. */
function explainFirst(problem: Problem, [[first]]: Ladder<Solution>): ExplainedSolution {
  if (first instanceof ErstError) throw first;
  return explainSolution(problem, first);
}

export const SCENARIO = withResult((args: TriptychArguments & Arguments<"scenario">) => {
  const output = readKeyword(args.output, OUTPUTS);
  const [problem, scenarios] = readProblemAndScenarios(args, args.scenario);
  limitOutput(output, scenarios.shocks.rows, problem.factors);
  const solutions = perScenario(scenarios, assessScenarios(problem, scenarios));
  return { grid: writeSolutions(problem, solutions, output), result: () => explainFirst(problem, solutions) };
});

const LEVEL_READERS = { fromLevel: levelAt, fromRadius: radiusAt, fromPnl: valueAt };

type OptimumArguments = TriptychArguments & Arguments<"bounds">;

function proveEach(problem: Problem, start: keyof Solver, levels: Ladder<number>, solutions: Ladder<Solution>) {
  return solutions.map((line, i) =>
    line.map((solution, j) =>
      solution instanceof ErstError ? solution : attempt(() => proofOf(problem, start, Number(levels[i][j]), solution)),
    ),
  );
}

function solve(start: keyof Solver, given: Range, args: OptimumArguments) {
  const levels = readLadder(given, LEVEL_READERS[start]);
  const output = readKeyword(args.output, [...OUTPUTS, "proof"]);
  const inputs = readBoundedInputs(args);
  limitOutput(output === "proof" ? "report" : output, levels.flat().length, inputs.sigma.factors);
  const problem = createProblem(inputs);
  const solver = solverFor(problem);
  const solutions = solveLadder(levels, (level) => solver[start](level));
  const grid =
    output === "proof"
      ? writeProofs(proveEach(problem, start, levels, solutions))
      : writeSolutions(problem, solutions, output);
  return { grid, result: () => explainFirst(problem, solutions) };
}

export const MAXLOSS = openEnded(
  withResult((args: OptimumArguments & Arguments<"alpha">) => solve("fromLevel", args.alpha, args)),
  "bounds",
);
export const MAXLOSSRADIUS = openEnded(
  withResult((args: OptimumArguments & Arguments<"radius">) => solve("fromRadius", args.radius, args)),
  "bounds",
);
export const PNLSCENARIO = openEnded(
  withResult((args: OptimumArguments & Arguments<"pnl">) => solve("fromPnl", args.pnl, args)),
  "bounds",
);

export function CHECK({ sigma }: Arguments<"sigma">): Grid {
  const found = checkCovariance(readSquare(sigma));
  return [
    ["Size", found.size],
    ["Definiteness", found.definiteness],
    ["Rank", found.rank],
    ["Smallest eigenvalue", found.smallestEigenvalue],
    ["Condition number", Number.isFinite(found.conditionNumber) ? found.conditionNumber : "infinite"],
    ["Factors at fault", found.atFault],
    ["What to do", found.advice],
  ];
}
