// Past dates under a header, each with some figures.
import type { PastDay } from "../../analysis/evidence";
import type { Observations } from "../../analysis/history/observations";
import type { Cell, Grid } from "../grid";
import { writeDates } from "../history/dates";

/** Each day by its date, or by its number from 1. */
export function writeDays<Day extends PastDay>(
  history: Observations,
  days: readonly Day[],
  headings: string[],
  figures: (day: Day) => Cell[],
): Grid {
  const dates = history.dates && writeDates({ ...history, dates: days.map(({ date = 0 }) => date) });
  return [[dates ? "Date" : "Row", ...headings], ...days.map((day, k) => [dates?.[k] ?? day.row + 1, ...figures(day)])];
}
