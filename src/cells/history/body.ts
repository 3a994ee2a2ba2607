// The rows under a history's header: data, or footers, totals and the header again.
import { keyOf } from "../../analysis/inputs/factors";
import { refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { describe, isBlank, mayBeBlank, where, type Range } from "../grid";
import { passRows, type Part } from "../reading";
import { stampNumber } from "../text/dates";
import { isDateHeading, isFailedValue, isSummary, isTotal } from "../text/headings";
import { isFigure, isLabel, isTextDate } from "../text/kinds";
import { isWord } from "../text/numbers";
import type { Head } from "./head";

export interface Body {
  readonly rows: readonly number[];
  readonly passed: readonly Part[];
}

/** A row of words among the data is a header. It may repeat the first one; anything else starts another table. */
function requireSameHeader(
  range: Range,
  head: Head,
  row: number,
  columns: readonly number[],
  afterNote: boolean,
): void {
  const { cells } = range;
  const same = head.above.some((header) =>
    columns.every((j) => keyOf(String(cells[header][j] || "")) === keyOf(String(cells[row][j] || ""))),
  );
  if (same && !afterNote) return;
  refuse(
    `${range.name}: row ${row + 1} is ${same ? "the header of a second table" : "another header, with other names or in another order"}. ` +
      "Select one table, or put its columns in one order.",
  );
}

function partsOf(range: Range, passed: Record<"notes" | "totals" | "headers", number[]>): Part[] {
  return [
    passRows(range, "note", passed.notes, "a footer or a note"),
    passRows(range, "total", passed.totals, "a total or another summary"),
    passRows(range, "heading", passed.headers, "the header again"),
  ];
}

/** `stamp` is the column of dates, and `columns` those of its series. */
export function datedBody(range: Range, head: Head, stamp: number, columns: readonly number[]): Body {
  const { cells } = range;
  const isStamped = (i: number) => stampNumber(cells[i][stamp]) !== undefined || isTextDate(cells[i][stamp]);
  const stamped = head.below.map(isStamped);
  const last = stamped.lastIndexOf(true);
  const passed = { notes: [] as number[], totals: [] as number[], headers: [] as number[] };
  const rows = head.below.filter((i, k) => {
    if (stamped[k]) return true;
    const [label, line] = [cells[i][stamp], columns.map((j) => cells[i][j])];
    const labels = [label, ...head.texts.map((j) => cells[i][j])];
    const isHeader =
      (isLabel(label) || mayBeBlank(label)) && (2 * line.filter(isLabel).length > line.length || isDateHeading(label));
    if (k < last && isHeader && !line.some(isFailedValue)) {
      requireSameHeader(range, head, i, columns, passed.notes.at(-1) === head.below[k - 1] && k > 0);
      passed.headers.push(i);
    } else if (!line.some((cell) => isFigure(cell) || (isWord(cell) && isFailedValue(cell)))) {
      if (!line.every(mayBeBlank) || labels.some((cell) => !mayBeBlank(cell))) passed.notes.push(i);
    } else if (
      labels.some((cell) => isTotal(cell) || isSummary(cell)) ||
      (k > last && isWord(label) && !/\d|^\s*(?:today|yesterday|now|live|latest|current|spot)\b/i.test(label))
    ) {
      passed.totals.push(i);
    } else {
      const found = mayBeBlank(label) ? "the row has values but no date" : `${describe(label)} is not a date`;
      refuse(
        `${where(range, i, stamp)}: ${found}. Write one as 2018-02-05, label the row "Total" if it is a sum, or remove it.`,
      );
    }
    return false;
  });
  return { rows, passed: partsOf(range, passed) };
}

/** Without dates, a row of zeros is kept, as it may be a real one. `labels` are the columns that are no series. */
export function undatedBody(range: Range, head: Head, columns: readonly number[], labels: readonly number[]): Body {
  const { cells } = range;
  const lineOf = (i: number) => columns.map((j) => cells[i][j]);
  const isData = (i: number) => lineOf(i).some((cell) => isFigure(cell) || (isWord(cell) && isFailedValue(cell)));
  let last = head.below.length - 1;
  while (last >= 0 && !isData(head.below[last])) last--;
  const footer = head.below.slice(last + 1).find((i) => cells[i].some(isLabel)) ?? cells.length;
  const passed = { notes: head.below.filter((i) => i >= footer), totals: [] as number[], headers: [] as number[] };
  const rows = indices(head.start, footer).filter((i) => {
    const first = cells[i][columns[0]];
    if (labels.some((j) => isTotal(cells[i][j]) || isSummary(cells[i][j]))) return !passed.totals.push(i);
    if (typeof first === "number" && first !== 0) return true;
    const line = lineOf(i);
    if (line.every(isBlank)) return labels.some((j) => !mayBeBlank(cells[i][j]));
    if (columns.length < 2 || !line.every(isLabel) || line.some(isFailedValue)) return true;
    requireSameHeader(range, head, i, columns, false);
    return !passed.headers.push(i);
  });
  return { rows, passed: partsOf(range, passed) };
}
