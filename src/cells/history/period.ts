// One end of a period, in the terms of the history that it cuts.
import { addMonths, isoDate, serialOf } from "../../analysis/history/calendar";
import type { Observations } from "../../analysis/history/observations";
import { refuse } from "../../engine/failure";
import { describe, isOmitted, type Range } from "../grid";
import { readCell } from "../read/scalars";
import { isYear, numberToDate, parseDate, stampNumber, unixTimesToDates } from "../text/dates";
import { readDates } from "./dates";

/** October 1954. A smaller number may count a history's rows. */
const LEAST_DATE = 20_000;

/** A year, a quarter or a month as the `end` stands for its last day. */
function readDate(range: Range, end: boolean): number {
  const cell = readCell(range);
  const number = stampNumber(cell);
  const newYear = number !== undefined && isYear(number) ? serialOf(number, 1, 1) : undefined;
  if (newYear !== undefined) return end ? addMonths(newYear, 12) - 1 : newYear;
  const [date] = readDates(range, [0], 0, false);
  const months = number === undefined ? parseDate(String(cell))?.months : number >= 1e5 && number < 1e6 ? 1 : 0;
  return end && months ? addMonths(date, months) - 1 : date;
}

/** A row of a yearly history is dated 1 January, as that of a monthly one is dated the first. */
function yearOf(date: number, end: boolean): number {
  const day = isoDate(date);
  return Number(day.slice(0, 4)) + (end || day.endsWith("-01-01") ? 0 : 1);
}

export function readBound(
  range: Range,
  { argument, dates = [], dayNumbers }: Observations,
  end: boolean,
): number | undefined {
  if (isOmitted(range)) return undefined;
  if (!dayNumbers) return readDate(range, end);
  const cell = readCell(range);
  const number = stampNumber(cell) ?? NaN;
  const isAmongRows = dates.some((count) => count <= number) && dates.some((count) => count >= number);
  if (isAmongRows || number < LEAST_DATE) return number;
  const isYearly = dates.every(isYear);
  const isDate = !number || numberToDate(number) !== undefined || (isYearly && unixTimesToDates([number]));
  if (!isDate) return number;
  if (isYearly) return yearOf(readDate(range, end), end);
  return refuse(
    `${range.name}: ${describe(cell)} is not among the numbers that count the rows of ${argument}, which has no dates. ` +
      "Give it dates such as 2018-02-05, or give one of those numbers.",
  );
}
