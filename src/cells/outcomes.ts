// The `output` argument of the triptych.
import { ErstError } from "../engine/failure";
import { additiveContributions, type Book } from "../engine/triptych/book";
import { zScores, type Market } from "../engine/triptych/market";
import { countSolutions, type Outcome } from "../engine/triptych/outcome";
import { labelOf, type Names } from "../engine/wording";
import { largestMagnitude, sum } from "../linalg/matrix";
import { toErrorCell, type Cell, type Grid } from "./grid";
import type { Ladder } from "./scalars";
import { limitResult, toCells, transposeGrid, writeColumn, writeLadder } from "./write";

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

/** Contributions that cancel to this share of the largest add up to rounding, of which a share means nothing. */
const CANCELLED = 1e-12;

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

const failed = (error: ErstError, length: number) => Array<Cell>(length).fill(toErrorCell(error));

function details({ market, book }: Problem, scenario: Float64Array): Grid {
  const amounts = additiveContributions(book, scenario, market.mean);
  const total = sum(amounts);
  const shares = Array.from(amounts, (amount) =>
    Math.abs(total) > CANCELLED * largestMagnitude(amounts) ? amount / total : "",
  );
  const gap = Array<Cell>(REPORT_LABELS.length - 1).fill("");
  return [toCells(zScores(market, scenario)), shares].map((values, k) => [...gap, DETAIL_HEADINGS[k], ...values]);
}

function writeReport(problem: Problem, outcomes: (Outcome | ErstError)[]): Grid {
  const { market, names } = problem;
  const labels = [...REPORT_LABELS, ...Array.from(market.mean, (_, i) => labelOf(names, i))];
  limitResult(labels.length, outcomes.length + 1);
  const columns = outcomes.flatMap((outcome): Grid => {
    if (outcome instanceof ErstError) return [failed(outcome, labels.length)];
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
  const only = outcomes.length === 1 ? outcomes[0] : undefined;
  if (only instanceof ErstError) throw only;
  if (output === "report") return writeReport(problem, outcomes);
  if (output !== "scenario" && output !== "zscores" && output !== "all") return writeLadder(ladder, NUMBERS[output]);

  const scenariosOf = (outcome: Outcome) =>
    output === "all"
      ? outcome.tiedScenarios()
      : [output === "scenario" ? outcome.scenario() : zScores(market, outcome.scenario())];
  if (only && output !== "all") return writeColumn(scenariosOf(only)[0], names);
  const heights = outcomes.map((outcome) => (output === "all" && "freedom" in outcome ? 2 * outcome.freedom || 1 : 1));
  limitResult(sum(heights), n);
  const rows = outcomes.flatMap((outcome) =>
    outcome instanceof ErstError ? [failed(outcome, n)] : scenariosOf(outcome).map((scenario) => toCells(scenario)),
  );
  return names ? [[...names], ...rows] : rows;
}
