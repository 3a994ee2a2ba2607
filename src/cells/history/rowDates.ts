// The date of each row, and the series that share it.
import { serialOf } from "../../analysis/history/calendar";
import { refuse } from "../../engine/failure";
import { describe, mayBeBlank, where, type Cell, type Range } from "../grid";
import { filledIn } from "../read/margins";
import { monthNumber, timeOfDay } from "../text/dates";
import type { Columns } from "./columns";
import { readDates } from "./dates";
import type { Head } from "./head";

/** The dates of some rows, from a column of them with any time of day beside it. */
export function datesOf(range: Range, columns: Columns, j: number, rows: readonly number[]): number[] {
  const dates = readDates(range, rows, j, columns.dayNumbers);
  const time = columns.dates.length === 1 ? [...columns.stamps].find(([, stamp]) => stamp === "time")?.[0] : undefined;
  if (time === undefined || new Set(dates).size === dates.length) return dates;
  return dates.map((date, t) => date + (timeOfDay(range.cells[rows[t]][time]) ?? 0));
}

/** Without a column of dates: years and months make them, and a counter must count up. */
export function datesFromParts(
  range: Range,
  { stamps, notes }: Columns,
  rows: readonly number[],
): number[] | undefined {
  const { name, cells } = range;
  const [year, month, day, counter] = (["year", "month", "day", "counter"] as const).map(
    (kind) => [...stamps].find(([, stamp]) => stamp === kind)?.[0],
  );
  if (year !== undefined && month !== undefined) {
    return rows.map((i) => {
      const parts = [
        cells[i][year],
        monthNumber(String(cells[i][month])) || cells[i][month],
        day === undefined ? 1 : cells[i][day],
      ].map(Number);
      return (
        serialOf(parts[0], parts[1], parts[2]) ??
        refuse(`${where(range, i, year)}: this year, month and day make no date.`)
      );
    });
  }
  const countsDown = (counts: Cell[]) => Number(counts[0]) > Number(counts[1]);
  if (counter !== undefined && countsDown(filledIn(rows.map((i) => cells[i][counter]))))
    refuse(
      `${name}: column ${counter + 1} counts the rows downward, so their order is in doubt. Add dates, or sort the oldest first.`,
    );
  const undated = notes.find((j) => rows.every((i) => /\d{2}\D+\d|\d\D+\d{2}/.test(String(cells[i][j]))));
  if (undated !== undefined)
    refuse(
      `${where(range, rows[0], undated)}: ${describe(cells[rows[0]][undated])} is not a date. Write it as 2018-02-05.`,
    );
  const backward = notes.find((j) => runsBackward(rows.map((i) => String(cells[i][j]))));
  if (backward !== undefined)
    refuse(
      `${name}: column ${backward + 1} seems to run from the newest row to the oldest. Add dates, or sort the oldest first.`,
    );
  return undefined;
}

/** Labels such as "FY2024", "5-Jan" or "March", which are no dates but show the order. */
function runsBackward(labels: readonly string[]): boolean {
  const counts = labels.map((label) =>
    Number(/(?<=^t)-\d+|\d+/i.exec(label)?.[0] ?? (monthNumber(label.trim()) || NaN)),
  );
  const down = counts.filter((count, t) => count < counts[t - 1]).length;
  return counts.length > 2 && counts.every(Number.isFinite) && down > 0.75 * (counts.length - 1);
}

/** Each column of dates with the series that follow it. Copies of one column count as one. */
export function groupByDates(
  range: Range,
  head: Head,
  { dates, series }: Columns,
): { date: number; columns: number[] }[] {
  const { cells } = range;
  const [first] = dates;
  const isCopy = (j: number) =>
    head.below.every(
      (i) => cells[i][j] === cells[i][first] || (mayBeBlank(cells[i][j]) && mayBeBlank(cells[i][first])),
    );
  if (dates.slice(1).every(isCopy)) return [{ date: first, columns: [...series] }];
  // Dates stand before their series, unless the range opens with a series and ends with dates.
  const trailing = series[0] < first && series[series.length - 1] < dates[dates.length - 1];
  const owner = (j: number) => {
    if (trailing) return dates.find((date) => date > j);
    const before = dates.filter((date) => date < j);
    // Of adjacent dates, such as those of the trade and of its settlement, the first counts.
    return before.find((date) => !series.some((other) => other > date && other < before[before.length - 1])) ?? first;
  };
  const owners = series.map(owner);
  return dates
    .map((date) => ({ date, columns: series.filter((_, m) => owners[m] === date) }))
    .filter(({ columns }) => columns.length);
}
