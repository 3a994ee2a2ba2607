// The period that Σ is for, the horizon of the answer, and the window of dates.
import { isoDate } from "../../analysis/history/calendar";
import { numberToDate, parseDate } from "../../cells/text/dates";
import { excel } from "../../sheets/excel/formula";
import { call, step, type Expression, type Operand } from "../../sheets/expression";
import { PERIODS, type Period, type Spec } from "../spec";
import type { Survey } from "./survey";

/** `gaps` are the days between rows by which a history shows that period. */
const LENGTHS: Record<Period, { noun: string; days?: number; perYear?: number; gaps?: [number, number] }> = {
  day: { noun: "day", days: 1, gaps: [0.9, 1.5] },
  week: { noun: "week", perYear: 52, gaps: [6, 8] },
  tenDays: { noun: "10-day period", days: 10 },
  month: { noun: "month", perYear: 12, gaps: [27, 33] },
  quarter: { noun: "quarter", perYear: 4, gaps: [85, 95] },
  year: { noun: "year", perYear: 1, gaps: [360, 370] },
};

/** A number stands for so many days. */
const lengthOf = (period: Period | number): (typeof LENGTHS)[Period] =>
  typeof period !== "number"
    ? LENGTHS[period]
    : period === 1
      ? LENGTHS.day
      : { noun: `${period}-day period`, days: period };

/** 252 trading days are 4.85 weeks of 5, which is taken for 5. */
const NEARLY_WHOLE = 0.04;

export interface Timing {
  /** The period of one row, or of Σ, as the dates show it. */
  readonly seen: Period | undefined;
  /** Undefined while nobody has said. */
  readonly period: Period | undefined;
  /** The horizon over that period. */
  readonly ratio: number;
  /** Such as "10 trading days". */
  readonly horizon: string;
  /** How many horizons make a year. */
  readonly perYear: number | undefined;
  /** What to call one row, and one horizon. */
  readonly nouns: readonly [row: string, horizon: string];
  /** The dates that Σ is estimated from. An end that is undefined is that of the data. */
  readonly window: readonly [from: number | undefined, to: number | undefined];
}

export function periodWords(period: Period | number, hasWeekends = false): string {
  const { noun, days } = lengthOf(period);
  return days ? `${days} ${hasWeekends ? "" : "trading "}${days > 1 ? "days" : "day"}` : `1 ${noun}`;
}

export const TIMING_KEYS = ["period", "horizon", "window", "since", "until"] as const;
export type TimingChoices = Pick<Spec, (typeof TIMING_KEYS)[number]>;

function windowOf({ span }: Survey, { window, since, until }: TimingChoices): Timing["window"] {
  if (!span || window === "all") return [undefined, undefined];
  if (window === "dates") return [parseDate(since)?.dayFirst, parseDate(until)?.dayFirst];
  return [Math.floor(span[1] - 365.25 * Number(window)) + 1, undefined];
}

export function timingOf(survey: Survey, chosen: TimingChoices): Timing {
  const { gap = NaN, hasWeekends } = survey;
  const seen = PERIODS.find((key) => LENGTHS[key].gaps && gap >= LENGTHS[key].gaps[0] && gap <= LENGTHS[key].gaps[1]);
  const period = chosen.period || seen;
  const window = windowOf(survey, chosen);
  if (!period) {
    const horizon = survey.marketIs === "sigma" ? "one period of Σ" : "one step of the history";
    return { seen, period, ratio: 1, horizon, perYear: undefined, nouns: ["period", "period"], window };
  }
  const horizon = chosen.horizon || period;
  const [rows, perYear] = [period, horizon].map(
    (key) => lengthOf(key).perYear ?? (hasWeekends ? 365 : 252) / (lengthOf(key).days ?? 1),
  );
  const exact = rows / perYear;
  const ratio =
    Math.abs(Math.round(exact) / exact - 1) < NEARLY_WHOLE ? Math.round(exact) : Number(exact.toPrecision(10));
  const nouns = [LENGTHS[period].noun, lengthOf(horizon).noun] as const;
  return { seen, period, ratio, horizon: periodWords(horizon, hasWeekends), perYear, nouns, window };
}

/** A date as a formula takes it. One that is too early to be known for a serial number is written as text. */
const dateOperand = (date: number | undefined): Operand =>
  date === undefined || numberToDate(date) === date ? date : isoDate(date);

/** The rows of a history between two dates. */
export const betweenDates = (history: Expression, from: number | undefined, to: number | undefined): Expression =>
  call("PERIOD", history, dateOperand(from), dateOperand(to));

/** The whole number of rows that is nearest to the horizon. */
export const wholeRows = ({ ratio }: Timing): number => Math.max(1, Math.round(ratio));

/** As when each day has the return of the ten days up to it. */
export const hasOverlappingRows = ({ seen, period }: Timing): boolean =>
  seen !== undefined && period !== undefined && PERIODS.indexOf(period) > PERIODS.indexOf(seen);

/** By the square root of time. */
export function overHorizon(sigma: Expression, { ratio, horizon }: Timing): Expression {
  return ratio === 1
    ? sigma
    : step(`Σ over ${horizon}`, call("STRESSVOL", sigma, excel`SQRT(${ratio})`), { isWide: true });
}
