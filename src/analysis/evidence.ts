// What the past says of an answer.
import { nearestAnalogues, type Analogue } from "../engine/evidence/analogues";
import { backtest, type Backtest } from "../engine/evidence/backtest";
import { refuse } from "../engine/failure";
import { heldIn, pnlsOf } from "../engine/triptych/book";
import { listOf, mention } from "../engine/wording";
import { indices, submatrix, type Matrix } from "../linalg/matrix";
import { requireNoLevels } from "./history/changes";
import { dropGaps, keepSeries, seriesOf, type Observations } from "./history/observations";
import { alignBook, type Greeks } from "./inputs/book";
import { requireInteger } from "./inputs/checks";
import { Factors } from "./inputs/factors";
import { MOST_DRAWS } from "./inputs/limits";
import { alignScenarios, onlyScenario, type GivenScenarios } from "./inputs/scenarios";
import type { Sigma } from "./inputs/square";
import { createProblem, type ProblemInputs } from "./problem";

export const USUAL_LEVELS: readonly number[] = [0.95, 0.99, 0.999];
/** A count with a p-value under this is not put down to chance. */
export const SIGNIFICANT = 0.05;
/** With fewer days expected outside than this, a pass says little. */
export const FEWEST_EXPECTED = 5;

/** The dates that have no gap. Levels are refused. */
function completeChanges(history: Observations): Observations {
  const changes = dropGaps(history, 1);
  requireNoLevels(changes);
  return changes;
}

/** In the order of Σ. Every factor needs a series: one that is left out did not stay at 0. */
function onFactors({ argument, names, values }: Observations, factors: Factors): Matrix {
  const { shocks, places } = alignScenarios(
    { argument, names, shocks: values, failures: new Map(), transposed: false },
    factors,
  );
  const listed = new Set(places);
  const absent = indices(0, factors.size)
    .filter((i) => !listed.has(i))
    .map((i) => mention(factors.names, i));
  if (absent.length) refuse(`${argument} has no series for ${listOf(absent, 3)}.`, "cutSigmaToHistory");
  return shocks;
}

export interface JudgedBacktest extends Backtest {
  readonly verdict: "too many outside" | "too few outside" | "consistent" | "too few days to tell";
}

/** How often a history left the ellipsoid of each level. */
export function backtestLevels(
  inputs: ProblemInputs,
  history: Observations,
  levels: readonly number[],
): JudgedBacktest[] {
  const changes = completeChanges(history);
  const { market, factors } = createProblem(inputs, changes);
  return backtest(market, onFactors(changes, factors), levels).map((found) => {
    const { pValue, outside, expected } = found;
    if (pValue < SIGNIFICANT) return { ...found, verdict: outside > expected ? "too many outside" : "too few outside" };
    return { ...found, verdict: expected < FEWEST_EXPECTED ? "too few days to tell" : "consistent" };
  });
}

/** One row of a history. */
export interface PastDay {
  /** Its place among the rows, oldest first and from 0, gaps included. */
  readonly row: number;
  readonly date: number | undefined;
}

const dayOf = ({ dates, positions }: Observations, t: number): PastDay => ({
  row: positions?.[t] ?? t,
  date: dates?.[t],
});
const countOf = (count: number) => requireInteger("count", count, 1, MOST_DRAWS);

/** The book's P&L on the past dates that would hurt it most, worst first. */
export function worstDays(history: Observations, greeks: Greeks, count = 10): (PastDay & { readonly pnl: number })[] {
  const { gammas, deltas } = alignBook(greeks, seriesOf(history).namedBy(greeks.deltas, greeks.gammas));
  // A gap in a series that the book does not hold is no reason to lose a date.
  const some = heldIn({ gammas, deltas });
  const held = some.length ? some : indices(0, deltas.length);
  const changes = completeChanges(keepSeries(history, held));
  const book = { gammas: gammas && submatrix(gammas, held), deltas: Float64Array.from(held, (m) => deltas[m]) };
  const pnls = pnlsOf(book, changes.values);
  const worst = indices(0, pnls.length)
    .sort((s, t) => pnls[s] - pnls[t])
    .slice(0, countOf(count));
  return worst.map((t) => ({ ...dayOf(changes, t), pnl: pnls[t] }));
}

/** The past dates that are nearest to a scenario, nearest first. */
export function nearestDays(
  scenario: GivenScenarios,
  history: Observations,
  sigma: Sigma,
  count = 5,
): (PastDay & Analogue)[] {
  const changes = completeChanges(history);
  const { market, factors } = createProblem({ sigma }, changes, scenario);
  const found = nearestAnalogues(
    market.sigma,
    onlyScenario(scenario, factors),
    onFactors(changes, factors),
    countOf(count),
  );
  return found.map((analogue) => ({ ...analogue, ...dayOf(changes, analogue.row) }));
}
