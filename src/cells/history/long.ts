// Long format: a row for each date and name.
import { distinct, keyOf } from "../../analysis/inputs/factors";
import { refuse } from "../../engine/failure";
import { quote } from "../../engine/wording";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { nameAt } from "../read/expected";
import { filledIn } from "../read/margins";
import { chooseField } from "../text/fields";
import { factorHeadingRank, isNoteHeading, TICKER_RANK, wordsOf } from "../text/headings";
import { isLabel } from "../text/kinds";
import { isCode } from "../text/numbers";
import type { Head } from "./head";
import type { Block } from "./join";

/** Every cell of a header line over a column, the lowest first. */
export const headingsOver = ({ cells }: Range, { above }: Head, j: number): Cell[] =>
  filledIn(above.map((i) => cells[i][j])).reverse();

const isFieldHeading = (cell: Cell) => /^(?:field|variable|attribute|item|measure)$/.test(wordsOf(cell));

/** The column that says whose value each row holds, if there is one. `columns` are those that are no dates. */
export function findNameColumn(
  range: Range,
  head: Head,
  columns: readonly number[],
  rows: readonly number[],
  dates: readonly number[],
): number | undefined {
  const { cells } = range;
  const heading = (j: number) => headingsOver(range, head, j)[0];
  const isNames = (j: number) =>
    rows.slice(0, 20).every((i) => isLabel(cells[i][j]) || isCode(cells[i][j])) &&
    rows.every((i) => !mayBeBlank(cells[i][j]));
  const repeats =
    dates.some((date, t) => t > 0 && (date === dates[t - 1] || date === dates[0])) ||
    (head.texts.length > 0 && new Set(dates).size < dates.length);
  const rank = (j: number) => (wordsOf(heading(j)) === "id" ? TICKER_RANK : factorHeadingRank(heading(j)));
  const headed = columns.filter(
    (j) =>
      rank(j) >= 0 &&
      (head.texts.includes(j) || (isNames(j) && (repeats || rows.every((i) => cells[i][j] === cells[rows[0]][j])))),
  );
  const named = headed.sort((a, b) => rank(a) - rank(b)).find((j) => rows.some((i) => !mayBeBlank(cells[i][j])));
  if (named !== undefined || !repeats) return named;
  const separates = (j: number) => new Set(rows.map((i, t) => `${dates[t]} ${cells[i][j]}`)).size === rows.length;
  return columns.find(
    (j) =>
      !isNoteHeading(heading(j)) &&
      isNames(j) &&
      2 * new Set(rows.map((i) => cells[i][j])).size <= rows.length &&
      separates(j),
  );
}

/** A block for each name. `others` are the columns that could hold the value. */
export function splitByName(
  range: Range,
  head: Head,
  whole: Block,
  nameColumn: number,
): { blocks: Block[]; value: number; unused: number[] } {
  const { cells } = range;
  const others = whole.columns.filter((j) => j !== nameColumn);
  if (!others.length) refuse(`${range.name} has dates and names, but no values.`);
  const value =
    others[
      chooseField(
        range.name,
        others.map((j) => headingsOver(range, head, j)[0] ?? `column ${j + 1}`),
      )
    ];

  // The fields may be in rows too.
  const fieldColumn = head.texts.find((j) => isFieldHeading(headingsOver(range, head, j)[0]) && j !== nameColumn);
  const fieldOf = (i: number) => (fieldColumn === undefined ? "" : String(cells[i][fieldColumn]));
  const fields = distinct(whole.rows.map(fieldOf));
  const field = keyOf(fields[chooseField(range.name, fields)]);

  const blocks = new Map<string, { name: string; rows: number[]; dates: number[] }>();
  const keys = new Map<Cell, string>();
  const unused: number[] = [];
  whole.rows.forEach((i, t) => {
    if (fields.length > 1 && keyOf(fieldOf(i)) !== field) return void unused.push(i);
    const cell = cells[i][nameColumn];
    const key = keys.get(cell) ?? keyOf(nameAt(range, i, nameColumn));
    keys.set(cell, key);
    const block = blocks.get(key) ?? { name: nameAt(range, i, nameColumn), rows: [], dates: [] };
    blocks.set(key, block);
    block.rows.push(i);
    block.dates.push(whole.dates?.[t] ?? t);
  });
  const list = [...blocks.values()].map(({ name, rows, dates }) => ({
    rows,
    dates,
    columns: [value],
    names: [name],
    label: quote(name),
  }));
  return { blocks: list, value, unused };
}
