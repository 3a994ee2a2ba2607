// The `output` argument of the triptych.
import { ErstError } from "../../engine/failure";
import { additiveContributions, isRounding, type Book } from "../../engine/triptych/book";
import { zScores, type Market } from "../../engine/triptych/market";
import { countSolutions, type Outcome } from "../../engine/triptych/outcome";
import { labelOf, type Names } from "../../engine/wording";
import { sum } from "../../linalg/matrix";
import type { Cell, Grid } from "../grid";
import type { Ladder } from "../read/scalars";
import {
  failedCells,
  limitResult,
  loneEntry,
  toCells,
  transposeGrid,
  writeColumn,
  writeLadder,
  writeScenarios,
} from "./grids";

export const OUTPUTS = ["report", "pnl", "maha", "alpha", "tail", "scenario", "zscores", "solutions", "all"] as const;
export type Output = (typeof OUTPUTS)[number];

export const REPORT_LABELS = [
  "P&L",
  "Mahalanobis distance",
  "Plausibility level",
  "Tail probability",
  "Solutions",
  "Distribution",
];
/** They stand in the last labelled row, right above the factors. */
export const DETAIL_HEADINGS = ["Standard deviations", "Share of P&L"];

export interface Problem {
  readonly market: Market;
  readonly book: Book;
  readonly names: Names;
}

const NUMBERS = {
  pnl: (outcome: Outcome) => outcome.pnl,
  maha: (outcome: Outcome) => outcome.distance,
  alpha: (outcome: Outcome) => outcome.level,
  tail: (outcome: Outcome) => outcome.tail,
  solutions: countSolutions,
};

function details({ market, book }: Problem, scenario: Float64Array): Grid {
  const amounts = additiveContributions(book, scenario, market.mean);
  const total = sum(amounts);
  const shares = isRounding(amounts) ? Array.from(amounts, () => "") : amounts.map((amount) => amount / total);
  const gap = Array<Cell>(REPORT_LABELS.length - 1).fill("");
  return [toCells(zScores(market, scenario)), shares].map((values, k) => [...gap, DETAIL_HEADINGS[k], ...values]);
}

function writeReport(problem: Problem, outcomes: (Outcome | ErstError)[]): Grid {
  const { market, names } = problem;
  const labels = [...REPORT_LABELS, ...Array.from(market.mean, (_, i) => labelOf(names, i))];
  limitResult(labels.length, outcomes.length + 1);
  const columns = outcomes.flatMap((outcome): Grid => {
    if (outcome instanceof ErstError) return [failedCells(outcome, labels.length)];
    const scenario = outcome.scenario();
    const offTheSample = !market.law.mixture && outcome.tail === 0 ? " (all less extreme than this)" : "";
    const values = [
      ...Object.values(NUMBERS).map((pick) => pick(outcome)),
      market.law.label + offTheSample,
      ...scenario,
    ];
    return outcomes.length === 1 ? [values, ...details(problem, scenario)] : [values];
  });
  return transposeGrid([labels, ...columns]);
}

export function writeOutcomes(problem: Problem, ladder: Ladder<Outcome>, output: Output): Grid {
  const { market, names } = problem;
  const n = market.mean.length;
  const outcomes = ladder.flat();
  const only = loneEntry(ladder);
  if (output === "report") return writeReport(problem, outcomes);
  if (output !== "scenario" && output !== "zscores" && output !== "all") return writeLadder(ladder, NUMBERS[output]);

  const scenariosOf = (outcome: Outcome) =>
    output === "all"
      ? outcome.tiedScenarios()
      : [output === "scenario" ? outcome.scenario() : zScores(market, outcome.scenario())];
  if (only && output !== "all") return writeColumn(scenariosOf(only)[0], names);
  const heights = outcomes.map((outcome) => (output === "all" && "freedom" in outcome ? 2 * outcome.freedom || 1 : 1));
  limitResult(sum(heights), n);
  return writeScenarios(
    outcomes.flatMap<Float64Array | ErstError>((outcome) =>
      outcome instanceof ErstError ? [outcome] : scenariosOf(outcome),
    ),
    n,
    names,
  );
}
