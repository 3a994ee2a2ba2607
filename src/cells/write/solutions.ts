// The `output` argument of the triptych.
import { extrapolationIn } from "../../analysis/extrapolation";
import { Factors } from "../../analysis/inputs/factors";
import type { Problem } from "../../analysis/problem";
import { explainScenario } from "../../analysis/triptych";
import { ErstError } from "../../engine/failure";
import { zScores } from "../../engine/triptych/market";
import { countSolutions, type Solution } from "../../engine/triptych/solution";
import { figure, labelOf } from "../../engine/wording";
import { sum } from "../../linalg/matrix";
import { transposeGrid, type Cell, type Grid } from "../grid";
import type { Ladder } from "../read/scalars";
import { DETAIL_HEADINGS, IN_OWN_SCALE, REPORT_LABELS } from "../report";
import { failedCells, limitSpill, loneEntry, toCells, writeColumn, writeLadder } from "./grids";
import { writeScenarios } from "./scenarios";

export const OUTPUTS = ["report", "pnl", "maha", "alpha", "tail", "scenario", "zscores", "solutions", "all"] as const;
export type Output = (typeof OUTPUTS)[number];

const NUMBERS = {
  pnl: (solution: Solution) => solution.pnl,
  maha: (solution: Solution) => solution.distance,
  alpha: (solution: Solution) => solution.level,
  tail: (solution: Solution) => solution.tail,
  solutions: (solution: Solution) => (solution.moreTies ? `at least ${solution.solutions}` : countSolutions(solution)),
};

/**
 * Within bounds or under a copula, they also say beside the number of solutions whether the optimum is proven.
 * Beside the P&L goes any warning on a move far beyond the history.
 */
function details(problem: Problem, { proven, bound }: Solution, scenario: Float64Array): Grid {
  const { zScores, shares = Array.from(scenario, () => "") } = explainScenario(problem, scenario);
  const gap = Array<Cell>(REPORT_LABELS.length - 3).fill("");
  const status = proven
    ? problem.bounds
      ? ["proven"]
      : []
    : ["best found", bound === undefined ? "" : `Bound: ${figure(bound)}`];
  const warning = extrapolationIn(problem, scenario)?.warning ?? "";
  const headings = problem.copula || problem.degrees ? [IN_OWN_SCALE, DETAIL_HEADINGS[1]] : DETAIL_HEADINGS;
  return [toCells(zScores), shares].map((values, k) => [
    k ? "" : warning,
    ...gap,
    status[k] ?? "",
    headings[k],
    ...values,
  ]);
}

function writeReport(problem: Problem, solutions: (Solution | ErstError)[]): Grid {
  const {
    market,
    factors: { names },
  } = problem;
  const labels = [...REPORT_LABELS, ...Array.from(market.mean, (_, i) => labelOf(names, i))];
  const columns = solutions.flatMap((solution): Grid => {
    if (solution instanceof ErstError) return [failedCells(solution, labels.length)];
    const scenario = solution.scenario();
    const offTheSample = !market.law.mixture && solution.tail === 0 ? " (all less extreme than this)" : "";
    const far = solutions.length > 1 && extrapolationIn(problem, scenario);
    const values = [
      ...Object.values(NUMBERS).map((pick) => pick(solution)),
      market.law.label + offTheSample + (far ? ` (warning: ${far.factors[0].name} moves far beyond the history)` : ""),
      ...scenario,
    ];
    if (solutions.length === 1) return [values, ...details(problem, solution, scenario)];
    // With a column for each level there is no room beside the count.
    const count = REPORT_LABELS.indexOf("Solutions");
    return [solution.proven ? values : values.map((value, k) => (k === count ? "best found" : value))];
  });
  return transposeGrid([labels, ...columns]);
}

/** Refuses, before any work, an output that would be too large for so many solutions. Ties can only add to it. */
export function limitOutput(output: Output, solutions: number, { size, names }: Factors): void {
  if (output === "report") limitSpill(REPORT_LABELS.length + size, solutions + 1);
  else if (!(output in NUMBERS)) limitSpill(solutions + (names ? 1 : 0), size);
}

export function writeSolutions(problem: Problem, ladder: Ladder<Solution>, output: Output): Grid {
  const {
    market,
    factors: { names },
  } = problem;
  const n = market.mean.length;
  const solutions = ladder.flat();
  const only = loneEntry(ladder);
  if (output === "report") return writeReport(problem, solutions);
  if (output !== "scenario" && output !== "zscores" && output !== "all") return writeLadder(ladder, NUMBERS[output]);

  const scenariosOf = (solution: Solution) =>
    output === "all"
      ? solution.tiedScenarios()
      : [output === "scenario" ? solution.scenario() : zScores(market, solution.scenario())];
  if (only && output !== "all") return writeColumn({ values: scenariosOf(only)[0], names });
  const heights = solutions.map((solution) =>
    output === "all" && "freedom" in solution ? (solution.freedom > 1 ? 2 * solution.freedom : solution.solutions) : 1,
  );
  limitSpill(sum(heights), n);
  return writeScenarios(
    solutions.flatMap<Float64Array | ErstError>((solution) =>
      solution instanceof ErstError ? [solution] : scenariosOf(solution),
    ),
    n,
    names,
  );
}
