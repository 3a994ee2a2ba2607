// A header of codes or tenors, which only its contrast with the rows below can tell from data.
import { refuse } from "../../engine/failure";
import { largestMagnitude } from "../../linalg/matrix";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { filledIn } from "../read/margins";
import { numberToDate, parseDate } from "../text/dates";
import { isDate } from "../text/kinds";
import { figureAt, isCode, isNumeric } from "../text/numbers";
import { holdsDates } from "./stamps";

/** A first row this many of the largest later steps from the second is no part of the series. */
const APART = 10;
/** With fewer rows than this below it, any first row can stand out by chance. */
const FEWEST_BELOW = 4;
/** A date this many days from the next one is none. */
const TEN_YEARS = 3653;

const isCodeOrTenor = (cell: Cell) => isCode(cell) || [0.25, 0.5, 0.75, 1.5].includes(Number(cell));

/** Codes and the usual tenors, or any tenors in years that rise to a whole number. */
export function mayBeNames(line: readonly Cell[]): boolean {
  const rises = line.every((cell, k) => Number(cell) > (k ? Number(line[k - 1]) : 0) && Number(cell) <= 100);
  return line.every(isCodeOrTenor) || (rises && line.length > 2 && isCode(line[line.length - 1]));
}

/** `later` is some rows of data under `row`. With `changes`, the data is small beside any code. */
export function namesByNumber(
  range: Range,
  row: number,
  later: readonly number[],
  figures: readonly number[],
  changes: boolean,
): boolean {
  const { cells } = range;
  const columns = figures.filter((j) => later.some((i) => !mayBeBlank(cells[i][j])));
  const codes = filledIn(columns.map((j) => cells[row][j]));
  if (!codes.length || new Set(codes).size < codes.length) return false;
  const dates = columns.filter((j) => isDate(cells[later[0]][j]) && holdsDates(later.map((i) => cells[i][j])));
  const series = columns.filter((j) => !dates.includes(j) && !mayBeBlank(cells[row][j]));
  const valuesOf = (j: number) => later.map((i) => figureAt(range, i, j)).filter(Boolean);
  const apart = (steps: number) =>
    series.filter((j) => {
      const values = valuesOf(j);
      const jump = Math.abs(Number(cells[row][j]) - values[0]);
      const largestStep = largestMagnitude(Float64Array.from(values.slice(1), (value, t) => value - values[t]));
      return jump > Math.abs(values[0]) / 5 && jump > steps * largestStep;
    }).length;

  if (dates.length) {
    const serial = (cell: Cell) =>
      (isNumeric(cell) ? numberToDate(Number(cell)) : parseDate(String(cell))?.dayFirst) ?? NaN;
    const dated = dates.some((j) => Math.abs(serial(cells[row][j]) - serial(cells[later[0]][j])) < TEN_YEARS);
    return !dated && (changes || !series.length || apart(1) > 0);
  }
  if (codes.length < columns.length) return false;
  const isText =
    codes.every((cell) => typeof cell === "string") && later.some((i) => typeof cells[i][series[0]] === "number");
  if (isText && (codes.every(isCodeOrTenor) || apart(1) > 0)) return true;
  if (later.length < FEWEST_BELOW || !codes.some(isCode)) return false;
  if (apart(APART) === codes.length && codes.length > 1) return true;
  const onlyWholeRow =
    changes && codes.filter(isCode).length > 1 && !series.some((j) => valuesOf(j).some(Number.isInteger));
  if (!apart(APART) && !onlyWholeRow) return false;
  return refuse(
    `${range.name}: row ${row + 1} could be names or values. Type the names as text, or put dates before the series.`,
  );
}

/** pandas heads series that have no names 0, 1, 2, and a 0 can be neither a name nor told from a blank. */
export function requireNoColumnCount(
  range: Range,
  [row, ...later]: readonly number[],
  figures: readonly number[],
): void {
  const { cells } = range;
  const hasFractions = (j: number) => later.some((i) => !Number.isInteger(figureAt(range, i, j)));
  const series = figures.filter(hasFractions);
  if (
    series.length > 1 &&
    later.length > 2 &&
    series.every((j, m) => isNumeric(cells[row][j]) && figureAt(range, row, j) === m)
  )
    refuse(`${range.name}: row ${row + 1} counts the columns from 0. Leave it out, or put the series' names there.`);
}
