// The book's worst past dates, and those nearest to the scenario.
import { excel } from "../sheets/excel/formula";
import { analyse, step, tried, type Expression } from "../sheets/expression";
import { dressDays } from "../sheets/looks";
import type { Answer } from "./answer";
import type { PastPnls } from "./book/book";
import { say, type LabelledPnl } from "./live";
import type { Session } from "./memory";
import { ellipticalOperands } from "./riskModel";
import { dayWords } from "./words";

const MOST_DATES = 3;

export interface Past {
  readonly pnls: PastPnls;
  /** Each is a date in words, with the book's P&L on it. */
  readonly worst: readonly LabelledPnl[];
  readonly nearest: readonly LabelledPnl[];
  /** What one of those dates stands for, such as "day". */
  readonly noun: string;
}

/** Undefined without a history that the book can be run on. */
export async function findPast(session: Session, answer: Answer): Promise<Past | undefined> {
  const { calculate } = session;
  const {
    market: { history },
    timing,
    survey,
  } = answer.model;
  const pnls = await answer.pastPnls(session);
  if (!pnls) return undefined;
  const { days, table } = pnls;
  /** Row `k` of a list of days, under its header. */
  const line = async (list: Expression, k: number, value: number, formula: Expression) => ({
    label: await say(calculate, dayWords(excel`INDEX(${list},${k + 2},1)`, survey.span !== undefined)),
    pnl: { value, formula },
  });
  const worst: LabelledPnl[] = [];
  for (const [k, { pnl }] of days.slice(0, MOST_DATES).entries())
    worst.push(await line(table, k, pnl, excel`INDEX(${table},${k + 2},2)`));

  const nearest: LabelledPnl[] = [];
  if (history?.pastHorizons) {
    const { sigma } = ellipticalOperands(answer.model);
    const near = step(
      "Nearest dates",
      analyse("ANALOGUES", answer.formulas.scenario, history.pastHorizons, sigma, MOST_DATES),
      { dress: dressDays },
    );
    for (const [k, analogue] of ((await tried(near.result(calculate))) ?? []).entries()) {
      const day = days.find(({ row }) => row === analogue.row);
      const lookUp = excel`XLOOKUP(INDEX(${near},${k + 2},1),INDEX(${table},0,1),INDEX(${table},0,2))`;
      if (day) nearest.push(await line(near, k, day.pnl, lookUp));
    }
  }
  return { pnls, worst, nearest, noun: timing.nouns[history?.pastHorizons ? 1 : 0] };
}
