// A column of dates as serials.
import { isoDate, serialOf } from "../../analysis/history/calendar";
import type { Observations } from "../../analysis/history/observations";
import { refuse } from "../../engine/failure";
import { describe, where, type Cell, type Range } from "../grid";
import { numberToDate, parseDate, stampNumber, unixTimesToDates, type Readings } from "../text/dates";

const NINETY_YEARS = 90 * 365;

/** The share of the steps that go the commoner way, up or down. */
export function orderliness(values: readonly number[]): number {
  const steps = values.slice(1).map((value, k) => Math.sign(value - values[k]));
  const [up, down] = [1, -1].map((sign) => steps.filter((step) => step === sign).length);
  return up + down === 0 ? 0 : Math.max(up, down) / (up + down);
}

const yearAndMonth = (value: number): [number, number] => [Math.floor(value), Math.round((value % 1) * 100)];

/** Whether all of `size` cells run month by month, as 1871.09, 1871.1 and 1871.11 do. */
export function isYearDotMonth(numbers: readonly number[], size: number): boolean {
  if (numbers.length < Math.max(4, size) || !(numbers[0] > 1600 && numbers[0] < 2200)) return false;
  const months = numbers.map((value) => {
    const [year, month] = yearAndMonth(value);
    return month >= 1 && month <= 12 && Math.abs(year + month / 100 - value) < 1e-9 ? 12 * year + month : NaN;
  });
  return months.every(Number.isFinite) && orderliness(months) === 1 && Math.abs(months[1] - months[0]) <= 12;
}

/**
 * The dates in some rows of one column. Day-first and month-first are told apart from all of them together.
 * With `dayNumbers`, numbers that are no dates (1, 2, 3…) stand for themselves.
 */
export function readDates(range: Range, rows: readonly number[], j: number, dayNumbers: boolean): number[] {
  const cellOf = (k: number) => range.cells[rows[k]][j];
  const quoted = (k: number) => `${where(range, rows[k], j)}: ${describe(cellOf(k))}`;
  const numbers = rows.map((_, k) => stampNumber(cellOf(k)) ?? NaN);
  if (numbers.every((number) => numberToDate(number) === number)) return numbers;
  const unix = unixTimesToDates(numbers);
  if (unix) return unix;
  // Dates such as ddmmyyyy are no count of days, and would be sorted wrongly as one.
  const packed = numbers.findIndex((number) => number > 1e4 && number < 1e8);
  if (dayNumbers && packed >= 0 && rows.length > 2 && orderliness(numbers) < 1)
    refuse(`${quoted(packed)} is not a date. Write it as 2018-02-05.`);
  if (isYearDotMonth(numbers, rows.length)) return numbers.map((value) => serialOf(...yearAndMonth(value), 1) ?? NaN);
  // Excel leaves a date before 1900 as text, and the serials that follow it are small.
  const early =
    (parseDate(String(cellOf(0)))?.dayFirst ?? parseDate(String(cellOf(rows.length - 1)))?.dayFirst ?? 1) < 1;
  const readings = numbers.map((number, k): Readings => {
    const cell = cellOf(k);
    const serial = number && (dayNumbers || (early && number < 1e4) ? number : numberToDate(number));
    if (serial) return { dayFirst: serial, monthFirst: serial };
    return (
      (typeof cell === "string" && parseDate(cell)) || refuse(`${quoted(k)} is not a date. Write it as 2018-02-05.`)
    );
  });

  const notDayFirst = readings.findIndex((reading) => reading.dayFirst === undefined);
  const notMonthFirst = readings.findIndex((reading) => reading.monthFirst === undefined);
  const doubtful = readings.findIndex((reading) => reading.dayFirst !== reading.monthFirst);
  if (notDayFirst >= 0 && notMonthFirst >= 0) {
    refuse(
      `${quoted(notDayFirst)} has the month first, but row ${rows[notMonthFirst] + 1} has the day first. Write dates as 2018-02-05.`,
    );
  }
  if (doubtful >= 0 && notDayFirst < 0 && notMonthFirst < 0) {
    refuse(`${quoted(doubtful)} is ambiguous: day first or month first? Use real dates, or write them as 2018-02-05.`);
  }
  const dates = readings.map((reading) => (notDayFirst < 0 ? reading.dayFirst : reading.monthFirst) ?? NaN);
  const leap = dates.findIndex(
    (date, k) => Math.abs(date - dates[k - 1]) > NINETY_YEARS && !/\d{4}/.test(String(cellOf(k))),
  );
  if (leap >= 0) refuse(`${quoted(leap)} leaves its century in doubt. Write years with four digits.`);

  // Excel opening a file from another region converts the dates that it can, day and month swapped, and not the rest.
  if (doubtful >= 0 && rows.some((_, k) => typeof cellOf(k) === "number") && orderliness(dates) < 1) {
    refuse(
      `${quoted(doubtful)} is text among real dates that are out of order, so day and month may be swapped. Import the dates again.`,
    );
  }
  return dates;
}

/** Excel has no serial before 1900, and one before 1910 would not be read back as a date. Such dates are written as text. */
export function writeDates({
  dates,
  dayNumbers,
}: Pick<Observations, "dates" | "dayNumbers">): readonly Cell[] | undefined {
  return !dayNumbers && dates?.some((date) => numberToDate(date) !== date) ? dates.map(isoDate) : dates;
}
