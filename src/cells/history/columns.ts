// What each column of a history is for.
import { refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { filledIn } from "../read/margins";
import {
  isDateHeading,
  isFactorHeading,
  isNoteHeading,
  isTermHeading,
  isUnit,
  mayHeadDates,
  wordsOf,
} from "../text/headings";
import { isFigure } from "../text/kinds";
import type { Head } from "./head";
import { holdsDates, judgeColumn, type Stamp } from "./stamps";

export interface Columns {
  /** Of dates, or of day numbers that stand in for them. */
  readonly dates: readonly number[];
  readonly dayNumbers: boolean;
  /** The other columns that say when, by what they hold. */
  readonly stamps: ReadonlyMap<number, Stamp>;
  readonly notes: readonly number[];
  /** Those that may be series. */
  readonly series: readonly number[];
}

/** Unless it is the first and has no sure heading, a column is judged on this many rows. */
const SAMPLE = 60;

/** A heading that speaks of dates, or else the lowest. Null where the column has no header over it. */
function headingOf(range: Range, head: Head, j: number, wide: boolean): Cell {
  const { cells } = range;
  const isHeader = (i: number) =>
    !wide || isDateHeading(cells[i][j]) || cells[i].some((cell, k) => k !== j && !mayBeBlank(cell));
  const last = head.above.at(-1);
  if (last === undefined) return null;
  const own = isHeader(last) ? (cells[last][j] ?? "") : null;
  const before = cells[head.above.at(-2) ?? -1]?.[j];
  return (mayBeBlank(own) || isUnit(own)) && (isDateHeading(before) || mayHeadDates(before)) ? before : own;
}

/** `orderedMeans` decides for a first column that rises or falls like dates, but has no calendar's rhythm. */
export function sortHistoryColumns(range: Range, head: Head, orderedMeans: "dates" | "doubt" | "series"): Columns {
  const { name, cells } = range;
  const { below, above } = head;
  const hasData = (j: number) => below.some((i) => !mayBeBlank(cells[i][j]));
  const leading = head.figures.find(hasData) ?? -1;
  const wide = head.figures.some((j) => j > leading && hasData(j));
  const headings = indices(0, cells[0].length).map((j) => headingOf(range, head, j, wide));
  const stamps = new Map<number, Stamp>();
  for (const j of head.figures) {
    const first = cells[below.find((i) => !mayBeBlank(cells[i][j])) ?? -1]?.[j];
    // Most columns are series, and show it at once by a fraction under an ordinary heading.
    const plain = typeof first === "number" && !Number.isInteger(first) && j !== leading;
    if (
      (plain || first === undefined) &&
      !isDateHeading(headings[j]) &&
      !/time|hour|fraction|decimal|unix|epoch/i.test(String(headings[j]))
    )
      continue;
    const sample = (j === leading && !isDateHeading(headings[j]) ? below : below.slice(0, SAMPLE)).map(
      (i) => cells[i][j],
    );
    const stamp = judgeColumn(sample, headings[j], j === leading);
    if (stamp && (wide || stamp === "dates")) stamps.set(j, stamp);
  }
  for (const j of head.texts) {
    if (isDateHeading(headings[j]) && ![...stamps.values()].includes("dates")) stamps.set(j, "dates");
    else if (wordsOf(headings[j]) === "month") stamps.set(j, "month");
  }

  const holding = (...kinds: Stamp[]) =>
    [...stamps].flatMap(([j, stamp]) => (kinds.includes(stamp) ? [j] : [])).sort((a, b) => a - b);
  // Unix times are the dates where there are no others. Each pair of a download has its own, but a closing time is no pair's.
  const unix = holding("dates").length ? [] : holding("unix");
  const isOtherTime = (j: number) =>
    headings[j] !== headings[unix[0]] && /close|end|updat|receiv/.test(wordsOf(headings[j]));
  for (const j of unix) if (!isOtherTime(j)) stamps.set(j, "dates");
  // "Tenor" or "Ticker" in the corner may speak of the names beside it, and stand over the dates.
  const inCorner = wide && orderedMeans !== "series" && isFactorHeading(headings[leading]) && !holding("dates").length;
  if (inCorner && holdsDates(below.map((i) => cells[i][leading]))) stamps.set(leading, "dates");
  for (const j of contractDates(head, headings, holding("dates"))) stamps.set(j, "calendar");
  if (stamps.get(leading) === "ordered") {
    if (holding("dates").length || orderedMeans === "series") stamps.delete(leading);
    else if (orderedMeans === "dates") stamps.set(leading, "dates");
    else
      refuse(
        `${name}: column ${leading + 1} could be dates or a series. Head it "Date" if it is dates; if not, put dates before it.`,
      );
  }
  const yearAndMonth = unheadedYearAndMonth(range, head, leading);
  if (yearAndMonth && !holding("dates").length) stamps.set(leading, "year").set(leading + 1, "month");
  // A year or a day alone counts the rows, as long as it never repeats.
  const counts = (j: number) =>
    new Set(filledIn(below.map((i) => cells[i][j]))).size === filledIn(below.map((i) => cells[i][j])).length;
  const parts = holding("year", "month", "day", "calendar");
  const isAlone = parts.length === 1 && stamps.size - holding("counter").length === 1;
  const [counted] = parts.filter((j) => isAlone && (j === leading || stamps.get(j) === "year") && counts(j));
  if (counted !== undefined) stamps.set(counted, "dayNumbers");

  const dates = holding("dates").length ? holding("dates") : holding("dayNumbers").slice(0, 1);
  const isNotes = (j: number) =>
    isNoteHeading(headings[j])
      ? head.texts.includes(j) || !below.some((i) => isFigure(cells[i][j]))
      : head.texts.includes(j) && !below.some((i) => isFigure(cells[i][j]));
  const rest = indices(0, cells[0].length).filter((j) => !stamps.has(j));
  const header = above.at(-1);
  const isUsed = (j: number) => {
    if (hasData(j)) return true;
    // Without a header, a column of zeros may be a series that never moves.
    if (header === undefined)
      return (j > leading || !dates.length) && below.some((i) => cells[i][j] === 0) && isBetweenData(j);
    return (
      j > leading &&
      above.some((i) => !mayBeBlank(cells[i][j]) && filledIn(cells[i]).length > 1 && !mayBeBlank(cells[header][j]))
    );
  };
  const isBetweenData = (j: number) =>
    j > leading && dates.length < 2 && head.figures.some((other) => other > j && hasData(other));
  const notes = rest.filter((j) => isNotes(j) && (hasData(j) || isNoteHeading(headings[j])));
  return {
    dates,
    dayNumbers: !holding("dates").length,
    stamps,
    notes,
    series: rest.filter((j) => !notes.includes(j) && isUsed(j)),
  };
}

/** Columns such as "Expiry" where other dates serve: in long format, or straight beside them. */
function contractDates({ texts }: Head, headings: readonly Cell[], dates: readonly number[]): number[] {
  const observed = new Set(dates.filter((j) => !isTermHeading(headings[j])));
  const long =
    observed.size === 1 && texts.some((j) => isFactorHeading(headings[j]) || wordsOf(headings[j]) === "contract");
  const run = (j: number): boolean => observed.has(j) || ((dates.includes(j) || texts.includes(j)) && run(j + 1));
  return dates.filter((j) => !observed.has(j) && (long || run(j)));
}

function unheadedYearAndMonth({ cells }: Range, { below }: Head, j: number): boolean {
  const isMonthAfter = (i: number, before: number) => {
    const [year, month] = [cells[i][j], cells[i][j + 1]].map(Number);
    const step = (year - Number(cells[before][j])) * 12 + month - Number(cells[before][j + 1]);
    return (
      year >= 1600 &&
      year <= 2200 &&
      Number.isInteger(month) &&
      month >= 1 &&
      month <= 12 &&
      Math.abs(step) <= 3 &&
      Number.isInteger(step)
    );
  };
  return below.length > 3 && below.slice(1, SAMPLE).every((i, k) => isMonthAfter(i, below[k]));
}
