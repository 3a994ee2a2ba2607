// The columns of a history that say when, and are never series: dates, times, row counters, years and months.
import { isoDate, unixEpoch } from "../../analysis/history/calendar";
import { mayBeBlank, type Cell } from "../grid";
import { filledIn } from "../read/margins";
import { isYear, numberToDate, parseDate, stampNumber, timeOfDay, unixTimesToDates } from "../text/dates";
import { isDateHeading, isFactorHeading, mayHeadDates, wordsOf } from "../text/headings";
import { isGapMarker } from "../text/numbers";
import { isYearDotMonth, orderliness } from "./dates";

export type Stamp =
  "dates" | "unix" | "dayNumbers" | "ordered" | "counter" | "time" | "year" | "month" | "day" | "calendar";

/** Days between the rows of daily, weekly, monthly, quarterly and yearly data. */
const CALENDAR_STEPS = [1, 2, 3, 7, 14, 28, 29, 30, 31, 89, 90, 91, 92, 365, 366];
/** A few misplaced or mistyped dates must not turn the column into a factor; they get their own message later. */
const NEARLY_ALL = 0.9;
/** Fewer rows than this can rise or fall throughout by chance. */
const BEYOND_CHANCE = 10;
/** Fewer rows than this can count 1, 2, 3 by chance. */
const FEWEST_COUNTED = 5;
/** October 1954. A short column of smaller numbers is more likely an index level. */
const RECENT = 20_000;

const PARTS: [Stamp, RegExp, most: number][] = [
  ["year", /^(?:(?:fiscal |financial |calendar )?year|fy|yr|yyyy)$/, 2200],
  ["month", /^(?:month|mth|mon|mm)$/, 12],
  ["day", /^(?:day|dd)$/, 31],
  ["calendar", /^(?:week|quarter|qtr|weekday|day of (?:week|year)|hour|minute)$/, 366],
];
const COUNTER = /^(?:no|nr|num|number|row|row no|line|id|seq|unnamed 0)$/;
/** These name series too. */
const MAYBE_COUNTER = /^(?:n|t|i|index|idx)$/;

/** `"ordered"`: in order and in the range of dates, but with no calendar's rhythm. The caller must decide. */
function judgeSerials(serials: number[], named: boolean): Stamp | undefined {
  const rows = serials.length;
  if (rows < 2 || (rows < BEYOND_CHANCE && serials[0] < RECENT)) return undefined;
  const days = [...new Set(serials)].sort((a, b) => a - b);
  const steps = days.slice(1).map((day, k) => day - days[k]);
  const wholeDays = steps.every((step) => Math.abs(step - Math.round(step)) < 1e-6);
  const usualStep = Math.round(steps.sort((a, b) => a - b)[(steps.length - 1) >> 1]);
  const ordered = orderliness(serials) >= NEARLY_ALL;
  const dailyShuffled = days.length > 0.7 * rows && days[days.length - 1] - days[0] <= 2 * rows + 3;
  // In long format the same dates come once for each name.
  const repeated = days.length > 2 && rows >= 2 * days.length && usualStep === 1 && serials[0] >= RECENT;
  // Under a name, an index that rises by about 14 a day is no fortnightly calendar.
  const onTheBeat = steps.filter((step) => Math.abs(step - usualStep) <= (usualStep < 28 ? 0 : 3)).length;
  const steady = !named || usualStep === 1 || 3 * onTheBeat >= 2 * steps.length;
  if (wholeDays && steady && CALENDAR_STEPS.includes(usualStep) && (ordered || dailyShuffled || repeated))
    return "dates";
  return ordered && (rows >= BEYOND_CHANCE || (wholeDays && !named)) ? "ordered" : undefined;
}

/** Whether cells are dates with no heading to say so. */
export const holdsDates = (cells: readonly Cell[]) => judgeColumn(cells, null, true) === "dates";

/** Without a sure heading they must come in order, and without any, mostly whole minutes apart. */
function holdsUnixTimes(numbers: readonly number[], heading: Cell, leading: boolean): boolean {
  const dates = unixTimesToDates(numbers);
  if (!dates) return false;
  if (isDateHeading(heading) || /unix|epoch|posix/.test(wordsOf(heading))) return true;
  if (orderliness(numbers) < NEARLY_ALL) return false;
  if (mayHeadDates(heading) || /time\b|^ts?$/.test(wordsOf(heading))) return true;
  const minutes = dates.slice(1).map((date, k) => Math.abs(date - dates[k]) * 1440);
  const whole = minutes.filter((step) => Math.abs(step - Math.round(step)) < 1e-4);
  // Round amounts of money are whole minutes apart too, but seldom a whole number of days.
  const regular = whole.filter((step) => Math.round(step) % 1440 === 0 || step < 1440).length;
  const isEnough = numbers.length >= (leading ? FEWEST_COUNTED : BEYOND_CHANCE);
  return isEnough && regular >= NEARLY_ALL * minutes.length;
}

/** One year after another, up or down, which no price does. */
function countsYears(numbers: readonly number[]): boolean {
  const steps = numbers.slice(1).filter((year, k) => Math.abs(year - numbers[k]) === 1).length;
  return (
    numbers.length >= FEWEST_COUNTED &&
    numbers.every(isYear) &&
    orderliness(numbers) === 1 &&
    steps >= NEARLY_ALL * (numbers.length - 1)
  );
}

function judgeCount(numbers: readonly number[], words: string, leading: boolean): boolean {
  if (numbers.length < 2 || !numbers.every(Number.isInteger)) return false;
  if (COUNTER.test(words)) return orderliness(numbers) === 1 && new Set(numbers).size === numbers.length;
  const ones = numbers.slice(1).filter((value, k) => Math.abs(value - numbers[k]) === 1).length;
  if (orderliness(numbers) < 1 || ones < NEARLY_ALL * (numbers.length - 1)) return false;
  if (MAYBE_COUNTER.test(words) || (leading && !words && numbers.length >= BEYOND_CHANCE)) return true;
  return numbers.length >= FEWEST_COUNTED && Math.min(numbers[0], numbers[numbers.length - 1]) <= 1;
}

/**
 * Undefined for a series. `heading` is null where there is no header, and empty where the header leaves this column
 * blank. `leading` is for the first column, where dates are to be expected.
 */
export function judgeColumn(cells: readonly Cell[], heading: Cell, leading: boolean): Stamp | undefined {
  const words = wordsOf(heading);
  if (isFactorHeading(heading)) return undefined;
  const filled = filledIn(cells).filter((cell) => !isGapMarker(cell));
  const numbers = filled.flatMap((cell) => stampNumber(cell) ?? []);
  if (numbers.length && numbers.length >= NEARLY_ALL * filled.length && holdsUnixTimes(numbers, heading, leading))
    return "unix";
  const texts = filled.filter((cell) => typeof cell === "string" && parseDate(cell)).length;
  const serials = numbers.flatMap((value) => numberToDate(value) ?? []);
  const size = texts + numbers.length + filled.filter((cell) => typeof cell === "number" && cell < 0).length;
  if ((texts > 0 && 2 * (texts + serials.length) > size) || isYearDotMonth(numbers, size)) return "dates";

  const times = filled.filter((cell) => timeOfDay(cell) !== undefined);
  const clock =
    times.length === filled.length &&
    (/\b(?:time|hour)\b/.test(words) ||
      (times.length > 0 && times.every((cell) => typeof cell === "string" && cell.includes(":"))));
  if (clock || (leading && !words && isMinuteByMinute(numbers, size))) return "time";
  const ordered = numbers.length === size && orderliness(numbers) >= NEARLY_ALL;
  const part = PARTS.find(
    ([, pattern, most]) =>
      pattern.test(words) &&
      numbers.length === size &&
      numbers.every((value) => Number.isInteger(value) && value <= most),
  );
  if (part) return part[0];
  if (numbers.length === size && countsYears(numbers)) return "year";
  const isClock =
    words === "time" && numbers.length === size && numbers.every((value) => Number.isInteger(value) && value <= 2400);
  if (!leading && (isClock || /^(?:date fraction|decimal (?:date|year))$/.test(words))) return "calendar";

  const verdict = serials.length >= NEARLY_ALL * size ? judgeSerials(serials, words !== "") : undefined;
  const announced = mayHeadDates(heading) || (leading && heading !== null && mayBeBlank(heading));
  if (isDateHeading(heading)) return 2 * serials.length <= size && ordered ? "dayNumbers" : "dates";
  if (announced && 2 * serials.length > size && (ordered || verdict || size < 2)) return "dates";
  if (announced && ordered && numbers.every(Number.isInteger)) return "dayNumbers";
  if (verdict === "dates" || (verdict && numbers[0] > 1e7)) return leading || size > 3 ? "dates" : undefined;
  if (numbers.length === size && judgeCount(numbers, words, leading)) return "counter";
  return leading ? verdict : undefined;
}

/** Fractions of a day at a steady step of whole minutes, which no round decimal is. */
function isMinuteByMinute(numbers: readonly number[], size: number): boolean {
  const minutes = numbers.map((value) => value * 1440);
  const whole = (value: number) => Math.abs(value - Math.round(value)) < 1e-4;
  const steady = minutes.slice(1).every((value, k) => value > minutes[k] && value < 1440 && whole(value));
  return size >= FEWEST_COUNTED && numbers.length === size && steady && !numbers.every((value) => whole(value * 1e4));
}

/** Whether a column only repeats the dates beside it: their year, their month, or their Unix time in any zone. */
export function repeatsCalendar(cellAt: (t: number) => Cell, dates: readonly number[]): boolean {
  const partOf = (t: number, k: number) => Number(isoDate(dates[t]).split("-")[k]);
  const isUnixTime = (perSecond: number) =>
    dates.every((date, t) => Math.abs(Number(cellAt(t)) / perSecond / 86_400 + unixEpoch() - date) < 2);
  if (Number(cellAt(0)) > 1e8 && [1, 1e3, 1e6, 1e9].some(isUnixTime)) return true;
  return dates.length >= FEWEST_COUNTED && [0, 1].some((k) => dates.every((_, t) => cellAt(t) === partOf(t, k)));
}
