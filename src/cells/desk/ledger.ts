// Rows of positions, in a desk table or in a plain list, with the columns and the headings that qualify them.
import { keyOf } from "../../analysis/inputs/factors";
import { describe, flip, mayBeBlank, type Cell, type Range } from "../grid";
import { hintedBy, isKnown, type Expected } from "../read/expected";
import { filledColumns, filledIn } from "../read/margins";
import type { Figures } from "../read/totals";
import { placeOf, type Reading } from "../reading";
import { isTradeHeading } from "../text/headings";
import { figureAt, isWord } from "../text/numbers";

export interface Ledger {
  /** Its factor column holds the factors' full names. */
  readonly range: Range;
  /** The range as it was given, where option symbols or two columns name the factors. */
  readonly written?: Range;
  /** The column that names the factors together with the factor column. */
  readonly curve?: number;
  /** Whether the factors run across, one to a column of amounts. The factor column then names the positions. */
  readonly isLadder?: boolean;
  /** −1 if it has none. */
  readonly header: number;
  /** Those that hold a position. */
  readonly rows: readonly number[];
  readonly factor: number;
  readonly second?: number;
  readonly trade?: number;
  /** The columns that hold the amounts. */
  readonly amounts: readonly number[];
  readonly expected: Expected;
}

/** A cell, and the rows that it speaks of. */
export interface Label {
  readonly row: number;
  readonly column: number;
  readonly rows: number[];
}

export const headingOf = ({ range, header }: Ledger, j: number): Cell => range.cells[header]?.[j] ?? null;
export const textOf = ({ range }: Ledger, { row, column }: Label): Cell => range.cells[row][column];

/** A column as a message names it: by its heading, or else by its place. */
export function columnName(ledger: Ledger, j: number): string {
  const heading = headingOf(ledger, j);
  return mayBeBlank(heading) ? placeOf(ledger.range, "columns", [j]) : describe(heading);
}

export const holdsAmount = ({ range, amounts }: Ledger, i: number) =>
  amounts.some((j) => !mayBeBlank(range.cells[i][j]));

export function amountsOf({ range, amounts }: Ledger): Figures {
  return (i) => amounts.map((j) => figureAt(range, i, j));
}

/** Equal for two rows that agree in these columns. */
export function keyIn({ range }: Ledger, i: number, columns: readonly (number | undefined)[]): string {
  return columns.map((j) => keyOf(String(range.cells[i][j ?? -1] || ""))).join("\n");
}

/** The rows of each factor, or of each pair of them. */
export function groupsOf(ledger: Ledger, rows: readonly number[]): number[][] {
  const groups = new Map<string, number[]>();
  for (const i of rows) {
    const key = ledger.isLadder ? "" : keyIn(ledger, i, [ledger.factor, ledger.second]);
    if (!groups.get(key)?.push(i)) groups.set(key, [i]);
  }
  return [...groups.values()];
}

/** The filled columns that hold neither names nor amounts. */
export function otherColumns({ range, rows, factor, second, amounts, isLadder }: Ledger): number[] {
  return filledColumns(range, rows).filter((j) => (isLadder || j !== factor) && j !== second && !amounts.includes(j));
}

/** Each word that has a row to itself and is no factor, with the positions under it, as far as a blank row. */
export function sectionsOf(ledger: Ledger): Label[] {
  const { range, factor, expected } = ledger;
  const held = new Set(ledger.rows.filter((i) => holdsAmount(ledger, i)));
  const sections: Label[] = [];
  let open: Label | undefined;
  let own: Expected | undefined;
  range.cells.forEach((line, row) => {
    if (held.has(row)) return void open?.rows.push(row);
    const [first, ...rest] = filledIn(line);
    if (first === undefined && open?.rows.length) open = undefined;
    if (rest.length || !isWord(first) || isKnown(first, expected)) return;
    own ??= hintedBy([...held].map((i) => String(range.cells[i][factor])));
    if (!own.has(first)) sections.push((open = { row, column: line.indexOf(first), rows: [] }));
  });
  return sections.filter(({ rows }) => rows.length);
}

/** The positions of a list of name, value or of name, name, value. Undefined for a matrix, and without names. */
export function ledgerOf({ range, parts }: Reading, expected: Expected): Ledger | undefined {
  const [values] = parts;
  const [names, ...more] = parts.filter(({ role }) => role === "name");
  if (!names || more.length) return undefined;
  const down = names.rows === values.rows;
  const [view, rows, amounts, [factor, second]] = down
    ? [range, values.rows, values.columns, names.columns]
    : [flip(range), values.columns, values.rows, names.rows];
  if (amounts.length > 1) return undefined;
  const header = view.cells
    .slice(0, rows[0])
    .map((line) => isWord(line[amounts[0]]))
    .lastIndexOf(true);
  const trade = view.cells[header]?.findIndex((cell, j) => j !== factor && isTradeHeading(cell)) ?? -1;
  return { range: view, header, rows, factor, second, trade: trade < 0 ? undefined : trade, amounts, expected };
}
