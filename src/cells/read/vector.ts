import type { Amounts, Vector } from "../../analysis/inputs/vector";
import { refuse } from "../../engine/failure";
import { isBlank, isOmitted, isSingle, type Range } from "../grid";
import { numberAt } from "../text/numbers";
import { locateTable, shapeOf, usedLength, type Known, type Table } from "./table";

/** The cells of a row or a column, not yet matched to the factors. */
interface Line {
  readonly range: Range;
  readonly places: (readonly [row: number, column: number])[];
  readonly names?: string[];
  /** A lone label that was taken for a heading. */
  readonly heading?: string;
}

function runsDown(table: Table, known?: Known): boolean {
  const [height, width] = [usedLength(table, "rows"), usedLength(table, "columns")];
  if (height > 1 && width > 1) {
    refuse(`${table.range.name} has ${shapeOf(table)}, but takes one row or one column, with or without names.`);
  }
  if (height > 1 || width > 1) return height > 1;
  const { rows, columns } = table;
  if (rows.names && known?.has(rows.names[0])) return true;
  if (columns.names && known?.has(columns.names[0])) return false;
  if (rows.positions.length !== columns.positions.length) return rows.positions.length > 1;
  return Boolean(rows.names) || !columns.names;
}

function toLine(table: Table, known?: Known): Line {
  const { range, rows, columns } = table;
  const down = runsDown(table, known);
  const [along, other] = down ? [rows, columns] : [columns, rows];
  const places = along.positions.map(
    (k) => (down ? [k, other.positions[0]] : [other.positions[0], k]) as [number, number],
  );
  return { range, places, names: along.names, heading: other.names?.[0] };
}

export function toVector(table: Table, known?: Known, blank = 0): Vector {
  const { range, places, names, heading } = toLine(table, known);
  const values = Float64Array.from(places, ([i, j]) => (isBlank(range.cells[i][j]) ? blank : numberAt(range, i, j)));
  return { argument: range.name, values, names, heading };
}

/** `blank` is the value of a blank cell. */
export function readVector(range: Range, known?: Known, blank = 0): Vector {
  return toVector(locateTable(range, known), known, blank);
}

export function readOptionalVector(range: Range, known?: Known): Vector | undefined {
  return isOmitted(range) ? undefined : readVector(range, known);
}

/** One number for all, or one each by name or position. A blank is NaN. */
export function readAmounts(range: Range, known: Known): Amounts {
  return isSingle(range) ? numberAt(range, 0, 0) : readVector(range, known, NaN);
}

/** Stands in for "flat" while the layout is read, where a word would pass for a name and 0 for a blank. */
const FLAT = Number.MIN_VALUE;

/** A partial scenario, with NaN for each factor that is free. */
export function readPartial({ name, cells }: Range, known: Known): Vector {
  const marked = cells.map((row) =>
    row.map((cell) => (typeof cell === "string" && /^\s*flat\s*$/i.test(cell) ? FLAT : cell)),
  );
  const given = readVector({ name, cells: marked }, known);
  return { ...given, values: given.values.map((shock) => (shock === FLAT ? 0 : shock || NaN)) };
}
