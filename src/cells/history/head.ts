// Where a history's data starts, under its titles, notes and header lines.
import { refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { isBlank, type Cell, type Grid, type Range } from "../grid";
import { filledIn, filledRows, MOST_TITLES } from "../read/margins";
import { isDateHeading, isFactLabel, isFactorHeading, isFailedValue, isProse, mayHeadDates } from "../text/headings";
import { isDate, isFigure, isLabel, isTextDate, isValue } from "../text/kinds";
import { isCode, isGapMarker } from "../text/numbers";
import { mayBeNames, namesByNumber, requireNoColumnCount } from "./numericHeader";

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
/** Beside the word "Date", a larger number is the date of the report and not a ticker. */
const LARGEST_CODE = 20_000;

/** A price in 32nds, or after its currency. A column of them is a series that cannot be read, and no notes. */
const QUOTE = /^\s*(?:(?:[5-9]|1\d)\d[-'][0-3]\d{1,2}\+?|[A-Z]{3} ?-?\d[\d,']*[.,]\d+)\s*$/;

/** Whether most of what these rows have in a column is words. Undefined if they have nothing. */
function holdsWords(cells: Grid, rows: readonly number[], j: number): boolean | undefined {
  let words = 0;
  let others = 0;
  for (let k = 0; k < rows.length; k++) {
    const cell = cells[rows[k]][j];
    if (typeof cell === "number") others += cell === 0 ? 0 : 1;
    else if (
      isLabel(cell) &&
      !QUOTE.test(String(cell)) &&
      (!isFailedValue(cell) || /^\s*\d+ ?[dwmy]\s*$/i.test(String(cell)))
    )
      words++;
    else if (!isBlank(cell) && !isGapMarker(cell)) others++;
  }
  return words + others ? words > others : undefined;
}

function sortColumns({ cells }: Range, filled: readonly number[]): Pick<Head, "figures" | "texts"> {
  const numeric = filled.filter((i) => cells[i].some(isValue));
  const sample = numeric.filter((_, k) => (numeric.length - 1 - k) % Math.ceil(numeric.length / SAMPLE) === 0);
  // The first row with numbers may be a header, whose names say nothing of the column.
  const juries = [sample.filter((i) => i !== numeric[0]), numeric.slice(1), numeric.length === 1 ? numeric : []];
  const isText = (j: number) =>
    holdsWords(cells, juries[0], j) ?? holdsWords(cells, juries[1], j) ?? holdsWords(cells, juries[2], j);
  const all = indices(0, cells[0].length);
  const texts = all.filter(isText);
  return { texts, figures: all.filter((j) => !texts.includes(j)) };
}

/** Words and codes side by side. A word with several numbers in it, before the codes, is a mistyped date. */
function mixesNamesAndCodes(line: readonly Cell[]): boolean {
  const [[first], labels, values] = [line, line.filter(isLabel), line.filter(isFigure)];
  if (labels.length > values.length && !isDate(first)) return true;
  if (new Set(values).size < values.length || labels.some(isFailedValue)) return false;
  if (!isLabel(first)) return values.every(isCode);
  return (
    mayHeadDates(first) ||
    isFactorHeading(first) ||
    (values.every(isCode) && !/\d{4}|\d\D+\d+\D+\d/.test(String(first)))
  );
}

/** `"unsure"` is a title if a header follows it, and data otherwise. `line` is the filled cells of the columns of figures. */
function judgeRow(line: readonly Cell[], headed: boolean, wide: boolean): "header" | "note" | "unsure" | "record" {
  const [labels, values] = [line.filter(isLabel), line.filter(isFigure)];
  if (!line.length) return "header";
  if (!labels.length) return values.length > (wide ? 1 : 0) ? "record" : "unsure";
  if (!values.length) return headed && labels.every(isFailedValue) ? "unsure" : "header";
  if (isFactLabel(line[0]) || (line.length === 2 && isDateHeading(line[0]) && isDate(line[1]))) return "note";
  if (!headed && mixesNamesAndCodes(line)) return "header";
  return isFigure(line[0]) ? "record" : "unsure";
}

/** `changes` says that the data is small beside any code that could name it. */
export function findHead(range: Range, changes: boolean): Head {
  const { cells } = range;
  const filled = filledRows(range);
  if (!filled.length) refuse(`${range.name} is empty. Select a history: dates down, series across.`);
  const { figures, texts } = sortColumns(range, filled);
  const lineOf = (i: number) => filledIn(figures.map((j) => cells[i][j]));
  const isFull = (i: number) => lineOf(i).filter(isFigure).length > 1;
  const wide = filled.slice(0, SAMPLE).some(isFull) || filled.slice(-SAMPLE).some(isFull);
  const top = filled.slice(0, MOST_TITLES + filled.findIndex((i) => cells[i].some(isValue)));
  const headsDates = (i: number) => {
    const line = figures.some((j) => isDateHeading(cells[i][j])) ? lineOf(i) : [];
    return (
      line.length > 1 &&
      (!line.some(isTextDate) || (line.length > 2 && line.slice(1).every(isTextDate))) &&
      !(line.length === 2 && isDate(line[1]) && Number(line[1]) > LARGEST_CODE)
    );
  };

  // Above the header of the dates, a date with no value beside it is a note, such as the start that was asked for.
  const datesHeader = top.find(headsDates) ?? -1;
  const isDateAlone = (i: number) =>
    i < datesHeader && figures.every((j) => !isFigure(cells[i][j]) || isDateHeading(cells[datesHeader][j]));

  let [count, headed] = [0, false];
  for (const [k, i] of top.entries()) {
    const line = lineOf(i);
    const kind = headsDates(i) ? "header" : judgeRow(line, headed, wide);
    if (kind === "record" && isDateAlone(i)) continue;
    // One row of figures may still be a title, if the header of the dates comes straight after it.
    if (kind === "record" && (headed || k + 1 === top.length || !headsDates(top[k + 1]))) break;
    if (kind === "header" || kind === "note") count = k + 1;
    headed ||= kind === "header" && line.length > (wide ? 1 : 0) && !isProse(line[0]);
  }

  if (!headed) requireNoColumnCount(range, filled.slice(count, count + SAMPLE), figures);
  const first = filled.findIndex((i, k) => k >= count && (!wide || lineOf(i).length > 1));
  if (!headed && first >= 0 && mayBeNames(lineOf(filled[first]))) {
    const later = filled
      .slice(first + 1, first + 1 + SAMPLE)
      .filter((i) => lineOf(i).some(isFigure) && !lineOf(i).some(isLabel));
    if (namesByNumber(range, filled[first], later, figures, changes)) count = first + 1;
  }
  return {
    above: filled.slice(0, count),
    start: count ? filled[count - 1] + 1 : 0,
    below: filled.slice(count),
    figures,
    texts,
  };
}
