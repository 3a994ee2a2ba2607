// Titles above a table, and footnotes under it.
import { indices } from "../../linalg/matrix";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { isDateHeading, isFailedValue, isProse } from "../text/headings";
import { isDate, isTextDate } from "../text/kinds";
import { isGapMarker, isNumeric, isWord } from "../text/numbers";
import { holdsEntry, isKnown, isKnownWord, type Expected } from "./expected";

/** A header is looked for this many filled rows down. */
export const MOST_TITLES = 40;

export const filledIn = (line: readonly Cell[]): Cell[] => line.filter((cell) => !mayBeBlank(cell));

export function filledRows({ cells }: Range): number[] {
  return indices(0, cells.length).filter((i) => !cells[i].every(mayBeBlank));
}

/** The columns in which any of these rows has something. */
export function filledColumns({ cells }: Range, rows: readonly number[]): number[] {
  return indices(0, cells[0].length).filter((j) => rows.some((i) => !mayBeBlank(cells[i][j])));
}

/**
 * Whether a row can be a title or a note. It never names a factor. It holds no number either, unless that is the date
 * of the report or a sure header follows, as nothing else could tell it from a misspelt position.
 */
export function isRemark(line: readonly Cell[], expected: Expected, overSureHeader = false): boolean {
  const filled = filledIn(line);
  if (filled.some((cell) => isKnownWord(cell, expected) || holdsEntry(cell, expected))) return false;
  if (overSureHeader || (isDateHeading(filled[0]) && filled.length === 2 && isDate(filled[1]))) return true;
  return filled.every((cell) => isTextDate(cell) || (isWord(cell) && !isFailedValue(cell)));
}

/** The last of these rows that are footnotes. `isFootnote` judges the first text of a row. */
export function footnotesOf(
  { cells }: Range,
  rows: readonly number[],
  expected: Expected,
  isFootnote: (text: Cell) => boolean = isProse,
): number[] {
  let first = rows.length;
  while (first > 1 && isRemark(cells[rows[first - 1]], expected)) first--;
  const start = rows.slice(first).findIndex((i) => isFootnote(filledIn(cells[i])[0]));
  return start < 0 ? [] : rows.slice(first + start);
}

/** Words only, none of them a factor's name. */
export function holdsNotes({ cells }: Range, j: number, rows: readonly number[], expected: Expected): boolean {
  let words = 0;
  for (const i of rows) {
    const cell = cells[i][j];
    if (mayBeBlank(cell) || isGapMarker(cell)) continue;
    if (isNumeric(cell) || isKnown(cell, expected)) return false;
    words += isFailedValue(cell) ? -1 : 1;
  }
  return words > 0;
}
