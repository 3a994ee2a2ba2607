// Whether an array still deserves the names that it was given. An array keeps a record of the numbers that it had when
// it was named, and its names are believed only as far as its present numbers bear that record out.
import { keyOf } from "../analysis/inputs/factors";

/** The names that an array once had, but which can no longer be relied on. */
export interface LostNames {
  readonly names: readonly string[];
  /** Whether numbers were seen to move, come or go. Otherwise they were only changed. */
  readonly reordered: boolean;
}

/** What is known of the factors of an input or a result. A bare array has neither `names` nor `lost`. */
export interface Naming {
  readonly names?: readonly string[];
  readonly lost?: LostNames;
  /** Whether the input refuses to lend its order to a Σ that has no names. */
  readonly byNameOnly?: boolean;
}

/** The record of a vector, or of one row of a matrix. */
export interface LineRecord extends Naming {
  /** The entries at the time of naming, without the date. */
  readonly cells: readonly unknown[];
  /** The date that stood before the entries, in a row of a dated history. */
  readonly date?: number;
  /** The factor that the row stands for, in a square matrix. */
  readonly rowName?: string;
}

/** The record of a matrix. A row that was rebuilt has no record of its own, and is held to the one in its place here. */
export interface TableRecord {
  readonly rows: readonly (LineRecord | undefined)[];
}

/** What an array's record says of it now. */
export interface Recalled extends Naming {
  /** Whether the first entry of each row is a date. */
  readonly dated?: boolean;
  /** The first row, from 0, whose names or date do not fit the rows above it. */
  readonly oddRow?: number;
}

export const RECORD = Symbol("names");

const recordOf = (value: unknown) =>
  Array.isArray(value) ? (value as { [RECORD]?: LineRecord | TableRecord })[RECORD] : undefined;

export function lineRecordOf(value: unknown): LineRecord | undefined {
  const record = recordOf(value);
  return record && "cells" in record ? record : undefined;
}

/** The record of each row of a matrix. Undefined for a row that has none. */
export function rowRecordsOf(table: readonly unknown[]): (LineRecord | undefined)[] {
  const record = recordOf(table);
  return Array.from(table, (row, t) => lineRecordOf(row) ?? (record && "rows" in record ? record.rows[t] : undefined));
}

export const sameOrder = (names: readonly string[], others: readonly string[]) =>
  names === others || (names.length === others.length && names.every((name, i) => keyOf(name) === keyOf(others[i])));

/** The names that something has or once had. */
export const everNamed = ({ names, lost }: Naming) => names ?? lost?.names;

/** The naming of something whose names, if it had any, can no longer be relied on. */
export function doubted(naming: Naming, reordered = false): Naming {
  const names = everNamed(naming);
  return names ? { lost: { names, reordered: reordered || Boolean(naming.lost?.reordered) } } : {};
}

/** The naming of some of the factors, by their positions. */
export function pickNames(naming: Naming, kept: readonly number[]): Naming {
  const { names, lost, byNameOnly } = naming;
  if (names) return { names: Object.freeze(kept.map((i) => names[i])), byNameOnly };
  return lost ? { lost: lost.reordered ? lost : { ...lost, names: kept.map((i) => lost.names[i]) } } : {};
}

/** Scaling leaves each number within this share of an exact multiple. */
const ROUNDING = 1e-12;

function isPositiveMultiple(now: readonly unknown[], before: readonly unknown[]): boolean {
  const first = before.findIndex(Boolean);
  const ratio = Number(now[first]) / Number(before[first]);
  const fits = (cell: unknown, i: number) =>
    typeof cell === "number" && Math.abs(cell - ratio * Number(before[i])) <= ROUNDING * Math.abs(cell);
  return ratio > 0 && now.every(fits);
}

const ascending = (cells: readonly unknown[]) => Array.from(cells, Number).sort((a, b) => a - b);

/** A reordering alters two entries or more and is no multiple of the original, so one edit or a scaling is not one. */
function compare(now: readonly unknown[], before: readonly unknown[]): "kept" | "changed" | "reordered" {
  if (now.length !== before.length) return "reordered";
  const altered: number[] = [];
  for (let i = 0; i < now.length; i++) if (!Object.is(now[i], before[i])) altered.push(i);
  if (!altered.length || isPositiveMultiple(now, before)) return "kept";
  const displaced = new Set(altered.map((i) => before[i]));
  if (altered.some((i) => now[i] && displaced.has(now[i])) || isPositiveMultiple(ascending(now), ascending(before)))
    return "reordered";
  return altered.length === 1 ? "kept" : "changed";
}

/** The names of a vector's entries, or of the rows of a matrix that has a factor to a row. */
export function recallLine(line: readonly unknown[], record = lineRecordOf(line)): Recalled {
  if (!record) return {};
  const dated = record.date !== undefined && line[0] === record.date;
  const verdict = compare(dated ? Array.prototype.slice.call(line, 1) : line, record.cells);
  if (verdict !== "kept") return { ...doubted(record, verdict === "reordered"), dated };
  return { names: record.names, lost: record.lost, byNameOnly: record.byNameOnly, dated };
}

/** The names of a matrix's columns. Its rows may be in any order, and a bare row among them goes by position. */
export function recallColumns(table: readonly unknown[]): Recalled {
  let found: Recalled | undefined;
  for (const [t, record] of rowRecordsOf(table).entries()) {
    if (!record) continue;
    const row = table[t];
    const next = recallLine(
      Array.isArray(row) ? row : Array.from(ArrayBuffer.isView(row) ? (row as never) : [row]),
      record,
    );
    found ??= next;
    const [names, nextNames] = [everNamed(found), everNamed(next)];
    const reordered = found.lost?.reordered || next.lost?.reordered;
    if (found.dated !== next.dated || (names && nextNames && !reordered && !sameOrder(names, nextNames)))
      return { ...doubted(found, true), oddRow: t };
    if (!names || (next.lost && !found.lost?.reordered)) found = next;
  }
  return found ?? doubted(lineRecordOf(table) ?? {});
}

/** The names of a square matrix, whose rows must also stand where they stood. */
export function recallSquare(table: readonly unknown[]): Recalled {
  const columns = recallColumns(table);
  const names = everNamed(columns);
  if (!names) return {};
  const rowNames = rowRecordsOf(table).map((record) => record?.rowName);
  if (rowNames.some((name, i) => name !== undefined && keyOf(name) !== keyOf(names[i] ?? "")))
    return doubted(columns, true);
  return rowNames.includes(undefined) ? doubted(columns) : columns;
}

/** The names of a vector in any of its forms: a list, a column, or a matrix of one row. */
export function recallVector(vector: readonly unknown[]): Recalled {
  if (lineRecordOf(vector)) return recallLine(vector);
  if (vector.length === 1 && Array.isArray(vector[0])) return recallColumns(vector);
  // A value for each row of a square matrix, such as its diagonal, is in the order of those rows.
  const rowNames = rowRecordsOf(vector).flatMap((record) => record?.rowName ?? []);
  return rowNames.length === vector.length ? doubted({ names: rowNames }) : {};
}
