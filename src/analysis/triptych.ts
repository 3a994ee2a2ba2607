// From any one of a scenario, a level and a P&L to the other two.
import { BoundedSolver } from "../engine/bounds/boundedSolver";
import { CopulaSolver } from "../engine/copula/copulaSolver";
import { noAnswer } from "../engine/failure";
import type { Law } from "../engine/laws/law";
import { prove, type Proof } from "../engine/proof/proof";
import { additiveContributions, isRounding } from "../engine/triptych/book";
import { distancesOf, fitScenarios, zScores } from "../engine/triptych/market";
import { fromScenarios, type Solution, type Solver } from "../engine/triptych/solution";
import { SpectralSolver } from "../engine/triptych/spectralSolver";
import { sum } from "../linalg/matrix";
import { requireInteger } from "./inputs/checks";
import { MOST_FACTORS } from "./inputs/limits";
import { alignScenarios, type GivenScenarios, type Scenarios } from "./inputs/scenarios";
import type { Problem } from "./problem";

/** Prepared once, for any number of levels. */
export function solverFor({ market, book, bounds }: Omit<Problem, "factors">): Solver {
  if (market.margins) return new CopulaSolver(market, market.margins, book, bounds);
  return bounds ? new BoundedSolver(market, book, bounds) : new SpectralSolver(market, book);
}

/** Checks afresh, from the problem's inputs, what a solver answered when it was asked for `amount` in this way. */
export function proofOf(
  { market, book, bounds, factors }: Problem,
  start: keyof Solver,
  amount: number,
  solution: Pick<Solution, "scenario" | "bound">,
): Proof {
  if (market.margins) noAnswer("Under a copula model the optimum is searched for, so it has no proof.");
  const question =
    start === "fromPnl"
      ? { pnl: amount }
      : { radius: start === "fromLevel" ? market.law.radius(amount, factors.size) : amount };
  return prove(market, book, question, solution.scenario(), { bounds, searched: solution.bound });
}

export function scenarioDistances({ market, factors }: Problem, given: GivenScenarios): Float64Array {
  return distancesOf(market, alignScenarios(given, factors).shocks);
}

export function scenarioLevels(problem: Problem, given: GivenScenarios): Float64Array {
  const { market, factors } = problem;
  return scenarioDistances(problem, given).map((distance) => market.law.probabilities(distance, factors.size).level);
}

export function assessScenarios({ market, book, factors }: Problem, given: GivenScenarios): Solution[] {
  return fromScenarios(market, book, alignScenarios(given, factors).shocks);
}

/** Each scenario scaled toward the mean onto a level; unchanged if it is inside already. */
export function scaleToLevel({ market, factors }: Problem, given: GivenScenarios, level: number): Scenarios {
  const { shocks, places } = alignScenarios(given, factors);
  return { shocks: fitScenarios(market, shocks, level), places };
}

/** The distance that marks each level, for this many factors. */
export function radiusOfLevel(law: Law, size: number): (level: number) => number {
  requireInteger("n", size, 1, MOST_FACTORS);
  return (level) => law.radius(level, size);
}

export interface Explanation {
  /** The shocks from the mean, in standard deviations. */
  readonly zScores: Float64Array;
  /** They add up to the P&L less that at the mean. */
  readonly contributions: Float64Array;
  /** Of that sum. Undefined if it is 0. */
  readonly shares: Float64Array | undefined;
}

export function explainScenario({ market, book }: Problem, scenario: Float64Array): Explanation {
  const contributions = additiveContributions(book, scenario, market.mean);
  const total = sum(contributions);
  const shares = isRounding(contributions) ? undefined : contributions.map((amount) => amount / total);
  return { zScores: zScores(market, scenario), contributions, shares };
}
