// Arrays that carry their factors' names. All that is added is non-enumerable, so they compare and print as bare arrays do.
import {
  everNamed,
  lineRecordOf,
  pickNames,
  recallColumns,
  recallLine,
  recallSquare,
  RECORD,
  rowRecordsOf,
  type LineRecord,
  type Naming,
  type TableRecord,
} from "./provenance";
import type { Named } from "./types";

function currentNames(this: unknown[]): readonly string[] | undefined {
  if (lineRecordOf(this)) return recallLine(this).names;
  const isSquare = rowRecordsOf(this).every((row) => row?.rowName !== undefined && row.cells.length === this.length);
  return (isSquare ? recallSquare(this) : recallColumns(this)).names;
}

/** A copy of the entries at some positions, which keeps the names of just those. */
function copyOf(array: unknown[], kept: readonly number[]): unknown[] {
  const copy = kept.map((i) => array[i]);
  const record = lineRecordOf(array);
  if (!record) {
    const rows = rowRecordsOf(array);
    return attach(copy, { rows: kept.map((t) => rows[t]) });
  }
  const recalled = recallLine(array);
  const first = recalled.dated ? 1 : 0;
  const factors = kept.filter((i) => i >= first).map((i) => i - first);
  return attach(copy, {
    ...pickNames(recalled, factors),
    cells: factors.map((i) => array[i + first]),
    date: factors.length < kept.length ? record.date : undefined,
    rowName: record.rowName,
  });
}

function slice(this: unknown[], start?: number, end?: number): unknown[] {
  return copyOf(this, [...this.keys()].slice(start, end));
}

function filter(this: unknown[], keep: (cell: unknown, i: number, all: unknown[]) => unknown, self?: unknown) {
  return copyOf(
    this,
    [...this.keys()].filter((i) => keep.call(self, this[i], i, this)),
  );
}

/** The built-in method, whose result takes over the record and is held to it when it is used. */
function passingRecordOn(method: string) {
  return function (this: unknown[], ...args: unknown[]): unknown[] {
    const copy = Reflect.apply(Reflect.get(Array.prototype, method), this, args) as unknown[];
    return attach(copy, lineRecordOf(this) ?? { rows: rowRecordsOf(this) });
  };
}

/** Without these, a copy would pass for an array that never had names, and be matched by position without a word. */
const COPYING_METHODS = Object.entries({
  slice,
  filter,
  ...Object.fromEntries(["map", "concat", "toReversed", "toSorted"].map((name) => [name, passingRecordOn(name)])),
}).map(([name, value]) => [name, { value, writable: true, configurable: true }] as const);

function attach<T extends unknown[]>(array: T, record: LineRecord | TableRecord): Named<T> {
  Object.defineProperty(array, RECORD, { value: record });
  Object.defineProperty(array, "names", { get: currentNames });
  for (const [name, descriptor] of COPYING_METHODS) Object.defineProperty(array, name, descriptor);
  return array;
}

/** The names are copied and frozen, so that nobody can reorder them apart from their numbers. */
function frozen({ names, lost, byNameOnly }: Naming): Naming {
  return { names: names && Object.freeze([...names]), lost, byNameOnly };
}

/** Names the entries of a new array: numbers, labels, or the rows of a matrix that has a factor to a row. */
export function nameEntries<T>(entries: T[], naming: Naming): Named<T[]> {
  return everNamed(naming) ? attach(entries, { ...frozen(naming), cells: [...entries] }) : entries;
}

/** Names the columns of a new matrix, and its rows too if it is `square`. Any `dates` go in as a first column. */
export function nameColumns<T extends number | null>(
  rows: T[][],
  naming: Naming,
  { square = false, dates }: { square?: boolean; dates?: readonly number[] } = {},
): Named<Named<T[]>[]> {
  if (!everNamed(naming) && !dates) return rows;
  const { names, lost, byNameOnly } = frozen(naming);
  const rowNames = square ? everNamed(naming) : undefined;
  const records = rows.map((cells, t) => ({
    names,
    lost,
    byNameOnly,
    cells,
    date: dates?.[t],
    rowName: rowNames?.[t],
  }));
  const named = rows.map((cells, t) => attach(dates ? [dates[t] as T, ...cells] : cells.slice(), records[t]));
  return attach(named, { rows: records });
}
