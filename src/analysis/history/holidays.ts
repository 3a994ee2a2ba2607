// The dates that a law is fitted to.
import { refuse } from "../../engine/failure";
import { isFilledHoliday } from "../../engine/laws/holidays";
import { count } from "../../engine/wording";
import { row } from "../../linalg/matrix";
import { requireChanges } from "./changes";
import { keepRows, type Observations } from "./observations";

export interface TradingDates {
  readonly changes: Observations;
  /** How many filled holidays were left out. */
  readonly holidays: number;
}

/** A history of changes without its gaps and its filled holidays. */
export function requireTradingDates(history: Observations, fewestRows: number): TradingDates {
  const all = requireChanges(history, fewestRows);
  const changes = keepRows(all, (t) => !isFilledHoliday(row(all.values, t)));
  const holidays = all.values.rows - changes.values.rows;
  if (changes.values.rows < fewestRows)
    refuse(
      `${history.argument} has too few rows: ${count(changes.values.rows, "date")} on which a series moved, and needs ` +
        `at least ${fewestRows}. ${holidayNotes(holidays).join("")}`,
    );
  return { changes: holidays ? requireChanges(changes, fewestRows) : changes, holidays };
}

/** A sentence on the holidays that were left out, if there were any. */
export const holidayNotes = (holidays: number): string[] =>
  holidays ? [`Left out: ${count(holidays, "filled holiday")}, on which no series moved.`] : [];
