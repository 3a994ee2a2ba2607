// One side of a table as the factors, by name or by position.
import { distinct } from "../../analysis/inputs/factors";
import { isBlank, isError, mayBeBlank, type Cell } from "../grid";
import { conclude, placeOf, type Reading, type Role } from "../reading";
import { isFailedValue, isPlainTotal, isProse } from "../text/headings";
import { isWord } from "../text/numbers";
import { DOUBT, FAULT, type Weighed } from "./choose";
import { holdsEntry, isKnown, nameAt, requireNoEntry, type Expected } from "./expected";
import { cellOf, isEmptyLine, labelsOn, without, type Direction, type Table } from "./table";
import { figuresOf } from "./tidy";
import { refuseFalseTotal, refuseUnlabelledSums, trueTotals } from "./totals";

/** One value can equal a tenor by chance, but hardly a code as large as this. */
const RARE_VALUE = 100;

export interface Fitted extends Weighed {
  readonly table: Table;
  /** The message for a fault that matching would not explain. */
  readonly refusal?: string;
  readonly insistent?: boolean;
}

/** The labels of a side as names. A missing one is refused. */
export function namesOn(table: Table, along: Direction): string[] | undefined {
  const { range } = table;
  const { positions, labelsAt } = table[along];
  if (labelsAt === undefined) return undefined;
  return positions.map((position) => {
    const [i, j] = along === "rows" ? [position, labelsAt] : [labelsAt, position];
    if (mayBeBlank(range.cells[i][j]) && position === positions.at(-1) && isSumOfOthers(table, along))
      refuseUnlabelledSums(range, along, position);
    return nameAt(range, i, j);
  });
}

function isSumOfOthers(table: Table, along: Direction): boolean {
  const { positions } = table[along];
  return trueTotals(positions, new Set(positions.slice(-1)), figuresOf(table, along)).size > 0;
}

/** A side whose labels are the factors' names. A label that is no factor and has no values is a heading within the list. */
export function fitNames(given: Table, along: Direction, expected: Expected): Fitted {
  const all = labelsOn(given, along);
  const isHeading = (label: Cell) =>
    !isKnown(label, expected) && !holdsEntry(label, expected) && (expected.names ? isWord(label) : isProse(label));
  const idle = given[along].positions.filter((position, k) => isHeading(all[k]) && isEmptyLine(given, along, position));
  // A range with nothing but such lines is a mistake, and not an empty list.
  const table = idle.length < all.length ? without(given, along, idle, "note", "no factor, and no values") : given;
  const labels = labelsOn(table, along);
  const missing = labels.filter((label) => mayBeBlank(label) || isError(label)).length;
  const strangers = expected.names ? labels.filter((label) => !isKnown(label, expected)).length - missing : 0;
  const failed = expected.names
    ? labels.filter((label) => !isKnown(label, expected) && isFailedValue(label) && !/\d/.test(String(label)))
    : [];
  const surplus = expected.names || !expected.size ? 0 : distinct(labels.map(String)).length - expected.size;
  const matched = labels.length === expected.size || labels.every((label) => isKnown(label, expected));
  const telling = distinct(labels.map(String)).length > 1 || Number(labels[0]) >= RARE_VALUE;
  const insistent = table.numericNames && matched && telling;
  // Where no size is known, any numbers fit as values, and that says nothing for them.
  const forNumbers = insistent && !expected.size ? -DOUBT.passedOver : table.numericNames ? DOUBT.numericNames : 0;
  return {
    table,
    insistent,
    faults:
      table.faults +
      (FAULT.names * (missing + strangers)) / Math.max(1, labels.length) +
      failed.length +
      (surplus > 0 ? 1 : 0),
    doubt:
      table.doubt +
      forNumbers +
      (idle.length ? DOUBT.heading : 0) +
      (labels.some((label) => isProse(label) && !isKnown(label, expected)) ? 2 * DOUBT.passedOver : 0) +
      (surplus < 0 ? 3 * DOUBT.passedOver : 0),
  };
}

/** A side that goes by position. Empty lines at its ends are padding, as far as it is too long, if there is one way to cut them. */
export function fitPositions(given: Table, along: Direction, size: number | undefined): Fitted {
  const { positions } = given[along];
  const { range, faults, doubt } = given;
  const extra = positions.length - (size ?? positions.length);
  if (extra <= 0) return { table: given, faults: faults + (extra < 0 ? FAULT.size : 0), doubt };
  const ends = (test: (cell: Cell | undefined) => boolean) => {
    const isUsed = (position: number) => !isEmptyLine(given, along, position, test);
    const first = positions.findIndex(isUsed);
    return first < 0 ? [0, extra] : [first, [...positions].reverse().findIndex(isUsed)];
  };
  // Where Excel tells blanks from zeros and the blanks are enough, the zeros are values.
  const blanks = ends(isBlank);
  const [before, after] = blanks[0] + blanks[1] >= extra ? blanks : ends(mayBeBlank);
  if (before + after < extra) return { table: given, faults: faults + 1, doubt };
  const [earliest, latest] = [Math.max(0, extra - after), Math.min(extra, before)];
  const from = (start: number) => positions.slice(start, positions.length - extra + start);
  const table = { ...given, [along]: { positions: from(earliest) } };
  if (earliest === latest) return { table, faults, doubt: doubt + DOUBT.padding };
  const [one, other] = [earliest, latest].map((start) => placeOf(range, along, from(start)));
  const refusal =
    `${range.name} has no names and is blank or 0 at both ends, so its values could be in ${one}, or in ${other}. ` +
    "Select just those, or name the factors.";
  return { table, faults, doubt: doubt + DOUBT.padding, refusal };
}

export function fitFactors(table: Table, along: Direction, expected: Expected): Fitted {
  return table[along].labelsAt === undefined
    ? fitPositions(table, along, expected.size)
    : fitNames(table, along, expected);
}

/** Says why a name is no factor, where it is a total that does not add up, or has its value in the same cell. */
export function explainStrangers(table: Table, along: Direction, expected: Expected): void {
  const { range } = table;
  const { positions, labelsAt } = table[along];
  if (labelsAt === undefined) return;
  for (const position of positions) {
    const label = cellOf(table, along, position, labelsAt);
    if (isKnown(label, expected) || !/total|sum|\d$/i.test(String(label))) continue;
    const [i, j] = along === "rows" ? [position, labelsAt] : [labelsAt, position];
    if (expected.names && isPlainTotal(label)) refuseFalseTotal(range, i, j);
    if (isEmptyLine(table, along, position)) requireNoEntry(range, i, j, expected);
  }
}

/** `roles` are those of the labels of the rows and of the columns. */
export function readingOf(table: Table, readAs: string, roles: Record<Direction, Role>): Reading {
  const { range, rows, columns, passed } = table;
  const [left, top] = [rows.labelsAt, columns.labelsAt].map((line) => (line === undefined ? [] : [line]));
  return conclude(range, readAs, [
    { role: "value", rows: rows.positions, columns: columns.positions },
    { role: roles.rows, rows: rows.positions, columns: left },
    { role: roles.columns, rows: top, columns: columns.positions },
    { role: "heading", rows: top, columns: left },
    ...passed,
  ]);
}
