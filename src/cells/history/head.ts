// Where a history's data starts, under its titles, notes and header lines.
import { refuse } from "../../engine/failure";
import { indices, largestMagnitude } from "../../linalg/matrix";
import { isBlank, mayBeBlank, type Cell, type Range } from "../grid";
import { filledIn, filledRows, MOST_TITLES } from "../read/margins";
import { numberToDate, parseDate, timeOfDay } from "../text/dates";
import { isDateHeading, isFactLabel, isFailedValue, isProse, mayHeadDates } from "../text/headings";
import { figureAt, isCode, isGapMarker, isNumeric, isWord } from "../text/numbers";
import { holdsDates } from "./stamps";

export interface Head {
  /** The filled rows above the data. */
  readonly above: readonly number[];
  /** The first row that may be data. */
  readonly start: number;
  /** The filled rows from there on. */
  readonly below: readonly number[];
  /** The columns that hold numbers or dates, or nothing. */
  readonly figures: readonly number[];
  /** The columns that hold words. */
  readonly texts: readonly number[];
}

/** A column is judged on this many rows, spread over the range. */
const SAMPLE = 48;
/** A first row this many of the largest later steps from the second is no part of the series. */
const APART = 10;

export const isTextDate = (cell: Cell) => typeof cell === "string" && parseDate(cell) !== undefined;
const isValue = (cell: Cell) => cell !== 0 && isNumeric(cell);
export const isFigure = (cell: Cell) => isValue(cell) || isTextDate(cell);
export const isLabel = (cell: Cell) =>
  typeof cell === "boolean" || (isWord(cell) && !isTextDate(cell) && timeOfDay(cell) === undefined);

function sortColumns({ cells }: Range, filled: readonly number[]): Pick<Head, "figures" | "texts"> {
  const numeric = filled.filter((i) => cells[i].some(isValue));
  const sample = numeric.filter((_, k) => (numeric.length - 1 - k) % Math.ceil(numeric.length / SAMPLE) === 0);
  const isText = (j: number) => {
    const vote = (rows: readonly number[]) => {
      let [words, others] = [0, 0];
      for (const i of rows) {
        const cell = cells[i][j];
        if (typeof cell === "number") others += cell === 0 ? 0 : 1;
        else if (isLabel(cell) && !isFailedValue(cell)) words++;
        else if (!isBlank(cell) && !isGapMarker(cell)) others++;
      }
      return words + others ? words > others : undefined;
    };
    // The first row with numbers may be a header, whose names say nothing of the column.
    return (
      vote(sample.filter((i) => i !== numeric[0])) ?? vote(numeric.slice(1)) ?? (numeric.length === 1 && vote(numeric))
    );
  };
  const all = indices(0, cells[0].length);
  const texts = all.filter(isText);
  return { texts, figures: all.filter((j) => !texts.includes(j)) };
}

/** Whether a row of numbers is codes or tenors over the series. `later` is the rows of data under it. */
function namesByNumber(
  range: Range,
  row: number,
  later: readonly number[],
  columns: readonly number[],
  changes: boolean,
): boolean {
  const { cells } = range;
  const [first, ...rest] = columns.filter((j) => later.some((i) => !mayBeBlank(cells[i][j])));
  const overDates =
    mayBeBlank(cells[row][first]) &&
    later.every((i) => !mayBeBlank(cells[i][first])) &&
    holdsDates(later.map((i) => cells[i][first]));
  const named = overDates ? rest : [first, ...rest];
  const codes = named.map((j) => cells[row][j]);
  const isTenor = (cell: Cell) => isCode(cell) || (overDates && [0.25, 0.5, 0.75, 1.5].includes(Number(cell)));
  if (!codes.length || !codes.every(isTenor) || new Set(codes).size < codes.length) return false;
  const series = named.map((j) => later.map((i) => figureAt(range, i, j)).filter(Boolean));
  if (codes.every((cell) => typeof cell === "string") && later.some((i) => typeof cells[i][named[0]] === "number"))
    return true;
  const apart = (steps: number) =>
    series.filter((values, m) => {
      const jump = Math.abs(Number(codes[m]) - values[0]);
      return (
        jump > Math.abs(values[0]) / 5 &&
        jump > steps * largestMagnitude(Float64Array.from(values.slice(1), (value, t) => value - values[t]))
      );
    }).length;
  if (overDates) return changes || apart(1) > 0;
  if (later.length < 4) return false;
  if (apart(APART) === codes.length && codes.length > 1) return true;
  const onlyWholeRow = changes && codes.length > 1 && !series.some((values) => values.some(Number.isInteger));
  if (2 * apart(APART) < codes.length && !onlyWholeRow) return false;
  return refuse(
    `${range.name}: row ${row + 1} could be names or values. Type the names as text, or put dates before the series.`,
  );
}

export function findHead(range: Range, changes: boolean): Head {
  const { cells } = range;
  const filled = filledRows(range);
  if (!filled.length) refuse(`${range.name} is empty. Select a history: dates down, series across.`);
  const { figures, texts } = sortColumns(range, filled);
  const lineOf = (i: number) => filledIn(figures.map((j) => cells[i][j]));
  const wide = filled
    .slice(-SAMPLE)
    .concat(filled.slice(0, SAMPLE))
    .some((i) => lineOf(i).filter(isFigure).length > 1);
  const headsDates = (line: Cell[]) =>
    line.length > 1 &&
    line.some(isDateHeading) &&
    !line.some(isTextDate) &&
    line.slice(1).some((cell) => !isDate(cell));
  const dateHeader = filled.slice(0, MOST_TITLES).findIndex((i) => headsDates(lineOf(i)));

  let [count, headed, pending] = [0, false, 0];
  for (const [k, i] of filled.entries()) {
    const line = lineOf(i);
    const [labels, values] = [line.filter(isLabel), line.filter(isFigure)];
    const codesOnly =
      values.every((cell) => isCode(cell) || (Number(cell) > 0 && line.length > 2)) &&
      new Set(values).size === values.length;
    const isHeader =
      k === dateHeader ||
      (!values.length &&
        (labels.length > 0 || filledIn(cells[i]).some(isLabel)) &&
        !(headed && labels.length > 0 && labels.every(isFailedValue))) ||
      (labels.length > 0 &&
        !headed &&
        (isNamesWithCodes(line, labels, codesOnly) || (labels.length > values.length && !isDate(line[0]))));
    if (
      isHeader ||
      (labels.length > 0 && (isFactLabel(line[0]) || (line.length === 2 && isDateHeading(line[0]) && isDate(line[1]))))
    ) {
      count = k + 1;
      headed ||=
        isHeader &&
        (line.length > 1 || !wide) &&
        !isProse(line[0]) &&
        (wide || k + 1 === filled.length || !lineOf(filled[k + 1]).some(isLabel));
      continue;
    }
    if (labels.length > 0 && !isFigure(line[0]) && ++pending <= MOST_TITLES) continue;
    const isRecord = values.length > (wide ? 1 : 0);
    // One row of figures may still be a title, if the header of the dates comes after it.
    if (
      isRecord &&
      (k > dateHeader ||
        headed ||
        filled.slice(k + 1, dateHeader).some((later) => lineOf(later).filter(isFigure).length > 1))
    )
      break;
  }

  const first = filled.findIndex((i, k) => k >= count && (!wide || lineOf(i).length > 1));
  const later = filled
    .slice(first + 1, first + 1 + SAMPLE)
    .filter((i) => lineOf(i).some(isFigure) && !lineOf(i).some(isLabel));
  if (!headed && first >= 0 && later.length > 0 && namesByNumber(range, filled[first], later, figures, changes))
    count = first + 1;
  return {
    above: filled.slice(0, count),
    start: count ? filled[count - 1] + 1 : 0,
    below: filled.slice(count),
    figures,
    texts,
  };
}

const isDate = (cell: Cell) => (typeof cell === "number" ? numberToDate(cell) !== undefined : isTextDate(cell));

/** Words and codes side by side. A word with digits before the codes is a mistyped date. */
function isNamesWithCodes(line: readonly Cell[], labels: readonly Cell[], codesOnly: boolean): boolean {
  if (!codesOnly || labels.some(isFailedValue)) return false;
  return isLabel(line[0])
    ? !/\d{4}|\d+\D\d+\D\d/.test(String(line[0])) &&
        (labels.length > 1 || line.slice(1).every(isCode) || mayHeadDates(line[0]))
    : line.filter(isFigure).every(isCode) && !isTextDate(line[0]);
}
