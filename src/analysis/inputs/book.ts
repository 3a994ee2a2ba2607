import { refuse } from "../../engine/failure";
import type { Book } from "../../engine/triptych/book";
import { indices, isZero, submatrix, zeros, type Matrix } from "../../linalg/matrix";
import { distinct, Factors, keyOf } from "./factors";
import { alignSquare, type Square } from "./square";
import { requireSymmetric } from "./symmetry";
import { sumByFactor, type Vector } from "./vector";

/** A and B as they were given, not yet matched to any factors. Each is undefined when omitted. */
export interface Greeks {
  /** A vector is the diagonal. */
  readonly gammas?: Square | Vector;
  readonly deltas?: Vector;
}

/** The factors in which a vector or a matrix has an entry other than 0, by their positions in it. */
export function nonzeroIn(given: Square | Vector): number[] {
  if (!("matrix" in given)) return indices(0, given.values.length).filter((k) => given.values[k]);
  const { rows: n, data } = given.matrix;
  const held = new Uint8Array(n);
  for (let k = 0; k < data.length; k++) if (data[k]) held[Math.floor(k / n)] = held[k % n] = 1;
  return indices(0, n).filter((i) => held[i]);
}

/** The names that the factors lack, and in which the book has something. */
export function heldFactorsMissingFrom(given: Square | Vector | undefined, factors: Factors): string[] {
  if (!given?.names || !factors.names || given.names.every((name) => factors.has(name))) return [];
  const own = distinct(given.names);
  const summed = "matrix" in given ? given : { ...given, values: sumByFactor(given, new Factors("", own.length, own)) };
  return nonzeroIn(summed).flatMap((k) => (factors.has(own[k]) ? [] : own[k]));
}

/** Undefined if nothing is left. */
export function withoutNames<Part extends Square | Vector>(
  given: Part,
  goes: (name: string) => boolean,
): Part | undefined {
  const { names } = given;
  if (!names?.some(goes)) return given;
  const kept = indices(0, names.length).filter((k) => !goes(names[k]));
  const entries =
    "matrix" in given
      ? { matrix: submatrix(given.matrix, kept) }
      : { values: Float64Array.from(kept, (k) => given.values[k]) };
  return kept.length ? { ...given, ...entries, names: kept.map((k) => names[k]) } : undefined;
}

/** A name that Σ lacks does no harm if all its entries come to 0, as those that PICK leaves out do. */
function withoutIdle<Part extends Square | Vector>(given: Part | undefined, factors: Factors): Part | undefined {
  if (!given || !factors.names) return given;
  const held = new Set(heldFactorsMissingFrom(given, factors).map(keyOf));
  return withoutNames(given, (name) => !factors.has(name) && !held.has(keyOf(name))) ?? given;
}

function alignGammas(gammas: Square | Vector, factors: Factors): Matrix {
  if ("matrix" in gammas) {
    requireSymmetric(gammas.argument, gammas.matrix, gammas.names);
    return alignSquare(gammas, factors);
  }
  const matrix = zeros(factors.size);
  sumByFactor(gammas, factors).forEach((gamma, i) => (matrix.data[i * factors.size + i] = gamma));
  return matrix;
}

export function alignBook(whole: Greeks, factors: Factors): Book {
  if (whole.deltas?.mixedMoves) refuse(whole.deltas.mixedMoves, "giveShiftByFactor");
  const given = { gammas: withoutIdle(whole.gammas, factors), deltas: withoutIdle(whole.deltas, factors) };
  const deltas = given.deltas ? sumByFactor(given.deltas, factors) : new Float64Array(factors.size);
  const gammas = given.gammas && alignGammas(given.gammas, factors);
  return Object.freeze({ gammas: gammas && !isZero(gammas.data) ? gammas : undefined, deltas });
}

/** Every name in the book, once. */
export function heldNames({ gammas, deltas }: Greeks): string[] {
  return distinct([...(gammas?.names ?? []), ...(deltas?.names ?? [])]);
}

/** The number of factors, as far as a part without names tells it. */
export function bareSize({ gammas, deltas }: Greeks): number | undefined {
  const bare = [gammas, deltas].find((part) => part && !part.names);
  return bare && ("matrix" in bare ? bare.matrix.rows : bare.values.length);
}
