import { refuse } from "../../engine/failure";
import { count, quote } from "../../engine/wording";
import { requireDistinct, type Factors } from "../../analysis/inputs/factors";
import { mayBeBlank, isOmitted, type Range } from "../grid";
import { numberAt } from "../text/numbers";
import { locateTable, shapeOf, usedLength, type Known, type Table } from "./table";

/** The cells of a row or a column, not yet matched to the factors. */
export interface Vector {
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

export function toVector(table: Table, known?: Known): Vector {
  const { range, rows, columns } = table;
  const down = runsDown(table, known);
  const [along, other] = down ? [rows, columns] : [columns, rows];
  const places = along.positions.map(
    (k) => (down ? [k, other.positions[0]] : [other.positions[0], k]) as [number, number],
  );
  return { range, places, names: along.names, heading: other.names?.[0] };
}

export function locateVector(range: Range, known?: Known): Vector {
  return toVector(locateTable(range, known), known);
}

/** The factor that each place belongs to. Empty cells past the end of a bare vector belong to none. */
export function matchVector({ range, places, names, heading }: Vector, factors: Factors): number[] {
  if (names) return factors.locate(range.name, names);
  const padded = places.slice(factors.size).every(([i, j]) => mayBeBlank(range.cells[i][j]));
  if (places.length < factors.size || !padded) {
    factors.mismatch(range.name, count(places.length, "value") + (heading ? ` after ${quote(heading)}` : ""));
  }
  return Array.from({ length: factors.size }, (_, k) => k);
}

/** In the factors' order; a factor left out is 0. */
export function alignVector(vector: Vector, factors: Factors, repeats: "sum" | "refuse"): Float64Array {
  const { range, places, names } = vector;
  const given = places.map(([i, j]) => numberAt(range, i, j));
  if (names && repeats === "refuse") requireDistinct(range.name, names);
  const values = new Float64Array(factors.size);
  matchVector(vector, factors).forEach((factor, k) => (values[factor] += given[k]));
  return values;
}

/** Zeros when omitted. */
export function readMean(range: Range, factors: Factors): Float64Array {
  return isOmitted(range)
    ? new Float64Array(factors.size)
    : alignVector(locateVector(range, factors), factors, "refuse");
}
