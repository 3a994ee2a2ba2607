// Dates as serials, yyyymmdd numbers or text. All become Excel serials.
import { serialOf, unixEpoch } from "../../analysis/history/calendar";
import type { Cell } from "../grid";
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
  if (digits < 1800e4) return undefined;
  return serialOf(Math.floor(digits / 1e4), Math.floor(digits / 100) % 100, digits % 100);
}

/** Whether a number is a day and a time run together, as 202403011630 is. */
function isPackedTime(value: number): boolean {
  const [, day, hour] = /^((?:19|20)\d{6})(\d\d)(?:[0-5]\d){0,2}$/.exec(String(value)) ?? [];
  return Number(hour) < 24 && numberToDate(Number(day)) !== undefined;
}

/** The serials, in UTC, of Unix times from 1973 to 2100 in seconds or in a thousandth, millionth or billionth of one. */
export function unixTimesToDates(values: readonly number[]): number[] | undefined {
  const perSecond = [1, 1e3, 1e6, 1e9].find((unit) =>
    values.every((value) => value > 1e8 * unit && value < 4.1e9 * unit),
  );
  if (!perSecond || values.every(isPackedTime)) return undefined;
  return values.map((value) => value / perSecond / 86_400 + unixEpoch());
}

export const isYear = (value: number) => Number.isInteger(value) && value >= 1600 && value <= 2200;

/** What a text means in either order of day and month. The two are equal when it is not in doubt. */
export interface Readings {
  readonly dayFirst: number | undefined;
  readonly monthFirst: number | undefined;
  /** The length of the month or the quarter that it names, if it names no day. */
  readonly months?: number;
}

const fullYear = (text: string) => Number(text) + (text.length > 2 ? 0 : Number(text) < CENTURY_PIVOT ? 2000 : 1900);
/** From 1, or 0 for a word that is no month. */
export const monthNumber = (word: string) =>
  MONTHS.findIndex((month) => word.length > 2 && month.startsWith(word.toLowerCase())) + 1;

function parseDay(text: string): Readings | undefined {
  const only = (year: string, month: number, day?: string, months = day ? undefined : 1) => {
    const serial = serialOf(fullYear(year), month, Number(day ?? 1));
    return { dayFirst: serial, monthFirst: serial, months };
  };
  let found: RegExpExecArray | null;
  if ((found = /^(\d{4})([-/.]) ?(\d\d?)\2 ?(\d\d?)\.?$/.exec(text))) return only(found[1], +found[3], found[4]);
  if ((found = /^(\d{4})年(\d\d?)月(\d\d?)日$/.exec(text))) return only(found[1], +found[2], found[3]);
  if ((found = /^(\d{4})[-/m](\d\d)$/.exec(text))) return only(found[1], +found[2]);
  if ((found = /^(\d\d?)[-/](\d{4})$/.exec(text))) return only(found[2], +found[1]);
  if ((found = /^(\d{4})[- ]?q([1-4])$/.exec(text))) return only(found[1], 3 * +found[2] - 2, undefined, 3);
  if ((found = /^q([1-4])[- ]?(\d{4})$/.exec(text))) return only(found[2], 3 * +found[1] - 2, undefined, 3);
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

const toPlain = (text: string) => text.trim().toLowerCase().replace(/\s+/g, " ");

/** The time at the end of a text as a fraction of a day, and what stands before it. */
function splitTime(plain: string): { before: string; fraction: number } | undefined {
  const time = /(?:t|,? )(\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))? ?([ap]m)? ?(?:z|utc|gmt|[+-]\d\d:?\d\d)?$/.exec(plain);
  if (!time) return undefined;
  const hours = time[4] ? (Number(time[1]) % 12) + (time[4] === "pm" ? 12 : 0) : Number(time[1]);
  return {
    before: plain.slice(0, time.index),
    fraction: (hours + Number(time[2]) / 60 + Number(time[3] ?? 0) / 3600) / 24,
  };
}

/** Undefined if the text is no date in either order. A weekday and a time zone are ignored. */
export function parseDate(text: string): Readings | undefined {
  if (text.length > 60 || !/\d/.test(text)) return undefined;
  const plain = toPlain(text).replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /, "");
  const time = splitTime(plain);
  const day = parseDay(time?.before ?? plain);
  if (!day || (day.dayFirst ?? day.monthFirst) === undefined) return undefined;
  if (!time) return day;
  const at = (serial: number | undefined) => (serial === undefined ? undefined : serial + time.fraction);
  return { dayFirst: at(day.dayFirst), monthFirst: at(day.monthFirst) };
}

/** A positive number, typed as one or as text. */
export function stampNumber(cell: Cell): number | undefined {
  const value = typeof cell === "string" ? parseNumber(cell, ".") : cell;
  return typeof value === "number" && value > 0 ? value : undefined;
}

/** The fraction of a day that a cell stands for, as a number below 1 or as text such as 09:30. */
export function timeOfDay(cell: Cell): number | undefined {
  if (typeof cell !== "string") return typeof cell === "number" && cell >= 0 && cell < 1 ? cell : undefined;
  const time = /^\s*\d\d?:\d\d/.test(cell) ? splitTime(` ${toPlain(cell)}`) : undefined;
  return time?.before === "" ? time.fraction : undefined;
}
