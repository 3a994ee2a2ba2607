// A book that a model prices in full. Its answer comes from one run, so its formulas are constants.
import type { ExplainedSolution, FactorMove } from "../../analysis/explainedSolution";
import { keyOf } from "../../analysis/inputs/factors";
import { writeDays } from "../../cells/write/days";
import { writeColumn, writeSquare } from "../../cells/write/grids";
import { refuse } from "../../engine/failure";
import type { Found } from "../../engine/search/repriced";
import { zScores } from "../../engine/triptych/market";
import { quote } from "../../engine/wording";
import { at, indices, tabulate } from "../../linalg/matrix";
import { constant, fixed } from "../../sheets/expression";
import type { MarketData } from "../market/market";
import type { Survey } from "../market/survey";
import { pnlsByFactor, type GreeksFormulas, type PastPnls, type SolutionFormulas, type StudyBook } from "./book";
import { pricingProblemOf } from "./pricingProblem";
import { runRepricing, type Repricing } from "./repricing";
import type { PricedFactor } from "./shockEntries";

/** The Greeks that a run measured, by name or, where the market has no names, on all its factors by position. */
function measuredGreeks({ greeks, problem: { names, places } }: Repricing, { factors }: MarketData): GreeksFormulas {
  const order = factors.names ? indices(0, names.length) : indices(0, factors.size).map((i) => places.indexOf(i));
  const labels = factors.names && names;
  const values = Float64Array.from(order, (k) => (k < 0 ? 0 : greeks.deltas[k]));
  const matrix = tabulate(order.length, order.length, (i, j) =>
    order[i] < 0 || order[j] < 0 ? 0 : at(greeks.gammas, order[i], order[j]),
  );
  const operands = {
    A: fixed(writeSquare({ matrix, names: labels })),
    B: fixed(writeColumn({ values, names: labels })),
  };
  return { operands, laidOut: operands };
}

function solutionOf({ problem, contributions }: Repricing, found: Found, { labels }: MarketData): ExplainedSolution {
  const { pnl, distance, level, tail, scenario } = found;
  const [shocks, scores] = [problem.widen(scenario), zScores(problem.market, scenario)];
  const factors = labels.map((name, i) => {
    const k = problem.places.indexOf(i);
    return { name, shock: shocks[i], zScore: scores[k] ?? 0, pnl: contributions[k] ?? 0 };
  });
  const proven = problem.ask !== undefined && "scenario" in problem.ask;
  return {
    pnl,
    distance,
    level,
    tail,
    factors,
    proven,
    solutions: 1,
    scales: problem.market.sigma.vols,
    copula: undefined,
    ties: [],
  };
}

function formulasOf(solution: ExplainedSolution, { factors: { names } }: MarketData): SolutionFormulas {
  const column = (key: keyof FactorMove) => constant(solution.factors.map((factor) => [factor[key]]));
  const values = Float64Array.from(solution.factors, ({ shock }) => shock);
  return {
    pnl: constant(solution.pnl),
    distance: constant(solution.distance),
    level: constant(solution.level),
    tail: constant(solution.tail),
    solutions: constant(1),
    isSearched: constant(Number(!solution.proven)),
    farMoves: constant(""),
    scenario: fixed(writeColumn({ values, names })),
    names: column("name"),
    shocks: column("shock"),
    zScores: column("zScore"),
    pnls: column("pnl"),
  };
}

function pastPnlsOf({ pastDays: days, problem: { past } }: Repricing): PastPnls | undefined {
  if (!past || !days.length) return undefined;
  return { days, dates: past.values.rows, table: fixed(writeDays(past, days, ["P&L"], ({ pnl }) => [pnl])) };
}

function refuseUnknown(factor: string, labels: readonly string[]): never {
  const similar = labels.find((label) => keyOf(label) === keyOf(factor));
  return refuse(
    `The market data has no ${quote(factor)}.${similar ? ` It has ${quote(similar)}: spell them alike.` : ""}`,
  );
}

export function pricedBookOf({ labels, names }: Survey, priced: readonly PricedFactor[]): StudyBook {
  const held = priced.map(({ factor }) =>
    labels.includes(factor) ? labels.indexOf(factor) : refuseUnknown(factor, labels),
  );
  return {
    ...{ labels, held, hasNames: names !== undefined },
    ...{ greeks: undefined, moves: [], examples: [], cautions: [], currency: undefined },
    sourceLines: () => [],
    positionPnls: pnlsByFactor,
    async solve(calculate, valuation) {
      const { pricer = refuse("This book needs its pricing model."), market, start } = valuation;
      const repricing = await runRepricing(pricer, priced, await pricingProblemOf(calculate, priced, valuation, start));
      const found = repricing.answer?.repriced ?? refuse("The run was given no question.");
      const solution = solutionOf(repricing, found, market);
      return {
        ...{ solution, repricing },
        formulas: formulasOf(solution, market),
        greeks: measuredGreeks(repricing, market),
        // The Greeks would give one, but they are what repricing is there to doubt.
        probability: undefined,
        pastPnls: async () => pastPnlsOf(repricing),
      };
    },
  };
}
