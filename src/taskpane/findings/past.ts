// The book's worst past dates, and those nearest to the scenario.
import { indices } from "../../linalg/matrix";
import { excel } from "../../sheets/excel/formula";
import { call, step, tried, type Calculator, type Expression } from "../../sheets/expression";
import { dressDays } from "../../sheets/looks";
import { ellipticalProblem } from "../triptych/model";
import type { Answer } from "./answer";
import { dayWords } from "./phrases";

const MOST_DATES = 3;

export interface Past {
  /** Each a date in words, with the book's P&L on it. */
  readonly worst: readonly (readonly [day: Expression, pnl: Expression])[];
  readonly nearest: readonly (readonly [day: Expression, pnl: Expression])[];
  /** What one of those dates stands for, such as "day". */
  readonly noun: string;
}

/** Undefined without a history that the book can be run on. */
export async function findPast(calculate: Calculator, answer: Answer): Promise<Past | undefined> {
  const {
    evidence,
    market: { history },
    timing,
    survey,
  } = answer.case;
  const replayed = evidence && (await tried(evidence.replay.value(calculate)));
  if (!evidence || !history || !replayed) return undefined;
  const { replay } = evidence;
  const { pastHorizons } = history;
  const near =
    pastHorizons &&
    step(
      "Nearest dates",
      call("ANALOGUES", answer.report, pastHorizons, ellipticalProblem(answer.case).sigma, MOST_DATES),
      {
        dress: dressDays,
      },
    );
  const found = near && (await tried(near.value(calculate)));
  const rows = indices(2, Math.min(replayed.length, MOST_DATES + 1) + 1);
  const day = (table: Expression, row: number) => dayWords(excel`INDEX(${table},${row},1)`, survey.span !== undefined);
  return {
    worst: rows.map((row) => [day(replay, row), excel`INDEX(${replay},${row},2)`]),
    nearest:
      near && found
        ? rows.map((row) => [
            day(near, row),
            excel`XLOOKUP(INDEX(${near},${row},1),INDEX(${replay},0,1),INDEX(${replay},0,2))`,
          ])
        : [],
    noun: timing.nouns[pastHorizons ? 1 : 0],
  };
}
