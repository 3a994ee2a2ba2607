// The answer of a book of Greeks, as live formulas.
import { REPORT_LABELS } from "../../cells/report";
import { excel } from "../../sheets/excel/formula";
import { analyse, call, step, tried, type Calculator, type Expression } from "../../sheets/expression";
import { dressDays } from "../../sheets/looks";
import { rowsAfter, tryNumber } from "../live";
import { solving, type BookOperands } from "../operands";
import type { GreeksFormulas, SolvedBook, Valuation } from "./book";

/** More than any history has. */
const EVERY_DATE = 2_000_000;

function replayOf(changes: Expression, { A, B }: BookOperands) {
  return step("The book on every past date", analyse("REPLAY", changes, A, B, EVERY_DATE), { dress: dressDays });
}

export async function solveByGreeks(
  calculate: Calculator,
  greeks: GreeksFormulas,
  { operands, market: { history }, start, amount }: Valuation,
): Promise<SolvedBook> {
  const { sigma, dist, mean } = operands;
  const { A, B } = greeks.operands;
  const report = step("The answer", solving({ ...operands, A, B }, start, amount));
  const solution = await report.result(calculate);
  const beside = (label: (typeof REPORT_LABELS)[number], column = 2) =>
    excel`INDEX(${report},${REPORT_LABELS.indexOf(label) + 1},${column})`;
  const byFactor = (column: number) => rowsAfter(excel`INDEX(${report},0,${column})`, REPORT_LABELS.length);
  const split = step("Contributions by name", call("CONTRIBUTIONS", report, A, B, undefined, mean));
  const formulas = {
    scenario: report,
    pnl: step("P&L", beside("P&L")),
    distance: step("Mahalanobis distance", beside("Mahalanobis distance")),
    level: step("Plausibility level", beside("Plausibility level")),
    tail: beside("Tail probability"),
    solutions: beside("Solutions"),
    isSearched: excel`${beside("Solutions", 3)}="best found"`,
    farMoves: excel`${beside("P&L", 3)}&""`,
    names: step("Factors", byFactor(1)),
    shocks: step("Shocks", byFactor(2)),
    zScores: byFactor(3),
    pnls: step("Contributions", excel`INDEX(${split},0,COLUMNS(${split}))`),
  };
  const chance = step("Probability of that P&L or worse", call("PROBABILITY", formulas.pnl, sigma, A, B, dist, mean));
  return {
    ...{ solution, formulas, greeks },
    probability: await tryNumber(calculate, chance),
    async pastPnls({ calculate, memory }) {
      const table = history && memory.recall(replayOf, history.pastHorizons ?? history.everyDate, greeks.operands);
      const days = table && (await tried(table.result(calculate)));
      return days && { days, dates: days.length, table };
    },
  };
}
