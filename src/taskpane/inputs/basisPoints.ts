// A desk table of several asset classes has its equities under Delta, and its rates under DV01 or CS01.
import type { Desk } from "../../cells/desk/header";
import { isBasisPointValue } from "../../cells/desk/measures";
import { mayBeBlank, type Grid } from "../../cells/grid";
import { indices } from "../../linalg/matrix";
import { native, type Expression } from "../../sheets/expression";
import { multipleIn } from "./quoting";

/** Columns of a table, from 0. */
export interface Merger {
  readonly into: number;
  readonly from: readonly number[];
}

/** `unread` are the headings of such columns where a row has a delta in two, so that they may be the same risk twice,
 * or where they are in other multiples than the deltas. */
export function findMerger({ range: { cells, flipped }, header, greeks: { delta } }: Desk): {
  merger?: Merger;
  merged: string[];
  unread: string[];
} {
  const rows = cells.slice(header + 1);
  const from = indices(0, cells[header].length).filter(
    (j) => j !== delta && isBasisPointValue(cells[header][j]) && rows.some((row) => !mayBeBlank(row[j])),
  );
  const headings = from.map((j) => String(cells[header][j]));
  if (
    delta === undefined ||
    flipped ||
    !from.length ||
    headings.some((heading) => multipleIn(heading) !== multipleIn(String(cells[header][delta]))) ||
    rows.some((row) => [delta, ...from].filter((j) => !mayBeBlank(row[j])).length > 1)
  )
    return { merged: [], unread: headings };
  return { merger: { into: delta, from }, merged: headings, unread: [] };
}

/** Each empty delta takes what the other columns have in its row. */
export const merge = (cells: Grid, { into, from }: Merger): Grid =>
  cells.map((row) =>
    row.map((cell, j) =>
      j === into && mayBeBlank(cell) ? (from.map((k) => row[k]).find((other) => !mayBeBlank(other)) ?? cell) : cell,
    ),
  );

export function merged(table: Expression, { into, from }: Merger): Expression {
  return from.reduce(
    (partly, column) =>
      native(
        [partly, table],
        (cells, whole) =>
          `IF((COLUMN(${whole})-MIN(COLUMN(${whole}))=${into})*((${cells}="")+(${cells}=0)),INDEX(${whole},0,${column + 1}),${cells})`,
        (cells) => merge(cells, { into, from: [column] }),
      ),
    table,
  );
}
