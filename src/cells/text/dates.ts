// Dates as serials, yyyymmdd numbers or text. All become Excel serials.
import { serialOf } from "../../analysis/history/calendar";
import { refuse } from "../../engine/failure";
import { describe, where, type Cell, type Range } from "../grid";
import { parseNumber } from "./numbers";

/** 1910 to 2100. Smaller numbers are far more often something else. */
const SERIALS = [3654, 73415] as const;
/** Two-digit years below this are in the 2000s, as in Excel. */
const CENTURY_PIVOT = 50;
const MONTHS = "january february march april may june july august september october november december".split(" ");

/** The date that a number stands for: a serial, yyyymmdd or yyyymm. */
export function numberToDate(value: number): number | undefined {
  if (value >= SERIALS[0] && value <= SERIALS[1]) return value;
  if (!Number.isInteger(value)) return undefined;
  const digits = value < 1e6 ? value * 100 + 1 : value;
  return serialOf(Math.floor(digits / 1e4), Math.floor(digits / 100) % 100, digits % 100);
}

/** What a text means in either order of day and month. The two are equal when it is not in doubt. */
export interface Readings {
  readonly dayFirst: number | undefined;
  readonly monthFirst: number | undefined;
}

const fullYear = (text: string) => Number(text) + (text.length > 2 ? 0 : Number(text) < CENTURY_PIVOT ? 2000 : 1900);
const monthNumber = (word: string) => MONTHS.findIndex((month) => month.startsWith(word)) + 1;

function parseDay(text: string): Readings | undefined {
  const only = (year: string, month: number, day = "1") => {
    const serial = serialOf(fullYear(year), month, Number(day));
    return { dayFirst: serial, monthFirst: serial };
  };
  let found: RegExpExecArray | null;
  if ((found = /^(\d{4})([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?$/.exec(text))) return only(found[1], +found[3], found[4]);
  if ((found = /^(\d{4})年(\d\d?)月(\d\d?)日$/.exec(text))) return only(found[1], +found[2], found[3]);
  if ((found = /^(\d{4})[-/](\d\d)$/.exec(text))) return only(found[1], +found[2]);
  if ((found = /^(\d\d?)(?:st|nd|rd|th)?[-/. ]*([a-z]{3,9})[-/., ]*(\d\d|\d{4})$/.exec(text))) {
    return only(found[3], monthNumber(found[2]), found[1]);
  }
  if ((found = /^([a-z]{3,9})[-/. ]+(?:(\d\d?)(?:st|nd|rd|th)?[-/., ]+(\d\d|\d{4})|(\d{4}))$/.exec(text))) {
    return only(found[3] ?? found[4], monthNumber(found[1]), found[2]);
  }
  if (!(found = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d\d|\d{4})$/.exec(text))) return undefined;
  const [year, first, second] = [fullYear(found[4]), +found[1], +found[3]];
  return { dayFirst: serialOf(year, second, first), monthFirst: serialOf(year, first, second) };
}

/** Undefined if the text is no date in either order. A weekday and a time zone are ignored. */
export function parseDate(text: string): Readings | undefined {
  if (text.length > 60) return undefined;
  const plain = text
    .trim()
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /, "");
  const time = /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:z|utc|gmt|[+-]\d\d:?\d\d)?$/.exec(plain);
  const day = parseDay(time ? plain.slice(0, time.index) : plain);
  if (!day || (day.dayFirst ?? day.monthFirst) === undefined) return undefined;
  if (!time) return day;
  const hours = time[4] ? (Number(time[1]) % 12) + (time[4] === "pm" ? 12 : 0) : Number(time[1]);
  const fraction = (hours + Number(time[2]) / 60 + Number(time[3] ?? 0) / 3600) / 24;
  return { dayFirst: day.dayFirst && day.dayFirst + fraction, monthFirst: day.monthFirst && day.monthFirst + fraction };
}

/** A positive number, typed as one or as text. */
export function stampNumber(cell: Cell): number | undefined {
  const value = typeof cell === "string" ? parseNumber(cell, ".") : cell;
  return typeof value === "number" && value > 0 ? value : undefined;
}

/** The share of the steps that go the commoner way, up or down. */
export function orderliness(values: readonly number[]): number {
  const steps = values.slice(1).map((value, k) => Math.sign(value - values[k]));
  const [up, down] = [1, -1].map((sign) => steps.filter((step) => step === sign).length);
  return up + down === 0 ? 0 : Math.max(up, down) / (up + down);
}

/**
 * The dates in some rows of one column. Day-first and month-first are told apart from all of them together.
 * With `dayNumbers`, numbers that are no dates (1, 2, 3…) stand for themselves.
 */
export function readDates(range: Range, rows: readonly number[], j: number, dayNumbers: boolean): number[] {
  const cellOf = (k: number) => range.cells[rows[k]][j];
  const quoted = (k: number) => `${where(range, rows[k], j)}: ${describe(cellOf(k))}`;
  const readings = rows.map((_, k): Readings => {
    const cell = cellOf(k);
    const number = stampNumber(cell);
    const serial = number && (dayNumbers ? number : numberToDate(number));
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

  // Excel opening a file from another region converts the dates that it can, day and month swapped, and not the rest.
  if (doubtful >= 0 && rows.some((_, k) => typeof cellOf(k) === "number") && orderliness(dates) < 1) {
    refuse(
      `${quoted(doubtful)} is text among real dates that are out of order, so day and month may be swapped. Import the dates again.`,
    );
  }
  return dates;
}
