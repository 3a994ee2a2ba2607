import type { Book } from "../../engine/triptych/book";
import { tabulate, type Matrix } from "../../linalg/matrix";
import type { Factors } from "../../analysis/inputs/factors";
import { isOmitted, type Range } from "../grid";
import { alignSquare, readBlock, readList, type Square } from "./square";
import { requireSymmetric } from "../../analysis/inputs/symmetry";
import { locateTable, usedLength, type Expected, type Table } from "./table";
import { alignVector, locateVector, toVector, type Vector } from "./vector";

/** A and B as they were given, not yet matched to any factors. Each is undefined when omitted. */
export interface Sensitivities {
  readonly gammas: (Square & { readonly range: Range }) | Vector | undefined;
  readonly deltas: Vector | undefined;
}

function isDiagonalOnly(table: Table): boolean {
  const { rows, columns } = table;
  if (rows.positions.length === 1 || columns.positions.length === 1) return true;
  // A named column with blank columns selected beside it, or a named row with blank rows.
  if (Boolean(rows.names) === Boolean(columns.names)) return false;
  const [named, other] = rows.names ? (["rows", "columns"] as const) : (["columns", "rows"] as const);
  return table[other].positions.length < table[named].positions.length && usedLength(table, other) === 1;
}

function locateGammas(range: Range, factors: Expected): Sensitivities["gammas"] {
  if (isOmitted(range)) return undefined;
  // In a block of just the right size, numbers are gammas even if they happen to be names too.
  const fitsBare = range.cells.length === factors.size && range.cells[0].length === factors.size;
  const known = fitsBare && typeof range.cells[0][0] === "number" ? undefined : factors;
  const list = readList(range, "sum", known);
  if (list) return { ...list, range };
  const table = locateTable(range, known);
  if (isDiagonalOnly(table)) return toVector(table, known);
  return { ...readBlock(table, factors.size ?? Math.min(range.cells.length, range.cells[0].length)), range };
}

export function locateBook(A: Range, B: Range, factors: Expected): Sensitivities {
  return { gammas: locateGammas(A, factors), deltas: isOmitted(B) ? undefined : locateVector(B, factors) };
}

function alignGammas(gammas: NonNullable<Sensitivities["gammas"]>, factors: Factors): Matrix {
  if ("matrix" in gammas) {
    requireSymmetric(gammas.range.name, gammas.matrix, gammas.names);
    return alignSquare(gammas.range.name, gammas, factors);
  }
  const diagonal = alignVector(gammas, factors, "sum");
  return tabulate(factors.size, factors.size, (i, j) => (i === j ? diagonal[i] : 0));
}

export function alignBook(given: Sensitivities, factors: Factors): Book {
  const deltas = given.deltas ? alignVector(given.deltas, factors, "sum") : new Float64Array(factors.size);
  const gammas = given.gammas && alignGammas(given.gammas, factors);
  return { gammas: gammas?.data.some((gamma) => gamma !== 0) ? gammas : undefined, deltas };
}

export function readBook(A: Range, B: Range, factors: Factors): Book {
  return alignBook(locateBook(A, B, factors), factors);
}
