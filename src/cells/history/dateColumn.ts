// Whether a column holds dates. Text says so plainly; serials have to be told from prices such as 43,100.
import { numberToDate, orderliness, parseDate, stampNumber } from "../text/dates";
import type { Cell } from "../grid";

/** `"ordered"`: in order and in the range of dates, but with no calendar's rhythm. The caller must decide. */
export type Verdict = "dates" | "dayNumbers" | "ordered" | "series";

/** What stands above the column: a name, a blank among the names of other columns, or no header at all. */
export type Heading = { readonly name: string } | "blank" | "none";

const SURE_HEADING = /^(?:.*[ _.-])?(?:dates?|datetime|timestamp|datum|fecha|as[ _]?of|日付|日期)$/i;
/** These are tickers too. */
const LIKELY_HEADING = /^(?:day|week|month|year|period|time|data|jour|tag|obs)$/i;
/** Days between the rows of daily, weekly, monthly, quarterly and yearly data. */
const CALENDAR_STEPS = [1, 2, 3, 7, 14, 28, 29, 30, 31, 89, 90, 91, 92, 365, 366];
/** A few misplaced or mistyped dates must not turn the column into a factor; they get their own message later. */
const NEARLY_ALL = 0.9;
/** Fewer rows than this can rise or fall throughout by chance. */
const BEYOND_CHANCE = 10;
/** October 1954. A short column of smaller numbers is more likely an index level. */
const RECENT = 20_000;

function judgeSerials(serials: number[], named: boolean): Verdict {
  const rows = serials.length;
  if (rows < 2 || (rows < BEYOND_CHANCE && serials[0] < RECENT)) return "series";
  const days = [...new Set(serials)].sort((a, b) => a - b);
  const steps = days.slice(1).map((day, k) => day - days[k]);
  const wholeDays = steps.every((step) => Math.abs(step - Math.round(step)) < 1e-6);
  const usualStep = Math.round(steps.sort((a, b) => a - b)[(steps.length - 1) >> 1]);
  const ordered = orderliness(serials) >= NEARLY_ALL;
  const dailyShuffled = days.length > 0.7 * rows && days[days.length - 1] - days[0] <= 2 * rows + 3;
  if (wholeDays && CALENDAR_STEPS.includes(usualStep) && (ordered || dailyShuffled)) return "dates";
  return ordered && (rows >= BEYOND_CHANCE || (wholeDays && !named)) ? "ordered" : "series";
}

export function judgeColumn(cells: readonly Cell[], heading: Heading): Verdict {
  const numbers = cells.flatMap((cell) => stampNumber(cell) ?? []);
  const texts = cells.filter((cell) => typeof cell === "string" && parseDate(cell)).length;
  const name = typeof heading === "object" ? heading.name.trim() : "";
  const others = cells.filter((cell) => typeof cell === "number" && cell < 0).length;
  const serials = numbers.flatMap((value) => numberToDate(value) ?? []);
  const filled = texts + numbers.length + others;
  if (texts > 0 && 2 * (texts + serials.length) > filled) return "dates";

  const announced = SURE_HEADING.test(name) || LIKELY_HEADING.test(name) || heading === "blank";
  if (announced && 2 * serials.length > filled) return "dates";
  const counting = others === 0 && numbers.every(Number.isInteger) && orderliness(numbers) >= NEARLY_ALL;
  if (announced && counting) return "dayNumbers";
  if (SURE_HEADING.test(name)) return "dates";
  if (serials.length < NEARLY_ALL * filled) return "series";
  const verdict = judgeSerials(serials, name !== "");
  return verdict === "ordered" && numbers[0] > 1e7 ? "dates" : verdict;
}
