import type { Greeks } from "../../analysis/inputs/book";
import { isOmitted, type Range } from "../grid";
import { readBlock, readList } from "./square";
import { locateTable, usedLength, type Expected, type Table } from "./table";
import { readOptionalVector, toVector } from "./vector";

function isDiagonalOnly(table: Table): boolean {
  const { rows, columns } = table;
  if (rows.positions.length === 1 || columns.positions.length === 1) return true;
  // A named column with blank columns selected beside it, or a named row with blank rows.
  if (Boolean(rows.names) === Boolean(columns.names)) return false;
  const [named, other] = rows.names ? (["rows", "columns"] as const) : (["columns", "rows"] as const);
  return table[other].positions.length < table[named].positions.length && usedLength(table, other) === 1;
}

export function readGammas(range: Range, factors: Expected): Greeks["gammas"] {
  if (isOmitted(range)) return undefined;
  // In a block of just the right size, numbers are gammas even if they happen to be names too.
  const fitsBare = range.cells.length === factors.size && range.cells[0].length === factors.size;
  const known = fitsBare && typeof range.cells[0][0] === "number" ? undefined : factors;
  const list = readList(range, "sum", known);
  if (list) return list;
  const table = locateTable(range, known);
  if (isDiagonalOnly(table)) return toVector(table, known);
  return readBlock(table, factors.size ?? Math.min(range.cells.length, range.cells[0].length));
}

export const readDeltas = readOptionalVector;

export function readGreeks({ A, B }: { A: Range; B: Range }, factors: Expected): Greeks {
  return { gammas: readGammas(A, factors), deltas: readOptionalVector(B, factors) };
}
