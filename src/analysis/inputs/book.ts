import type { Book } from "../../engine/triptych/book";
import { zeros, type Matrix } from "../../linalg/matrix";
import { distinct, Factors } from "./factors";
import { alignSquare, type Square } from "./square";
import { requireSymmetric } from "./symmetry";
import { sumByFactor, type Vector } from "./vector";

/** A and B as they were given, not yet matched to any factors. Each is undefined when omitted. */
export interface Greeks {
  /** A vector is the diagonal. */
  readonly gammas?: Square | Vector;
  readonly deltas?: Vector;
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

export function alignBook(given: Greeks, factors: Factors): Book {
  const deltas = given.deltas ? sumByFactor(given.deltas, factors) : new Float64Array(factors.size);
  const gammas = given.gammas && alignGammas(given.gammas, factors);
  return Object.freeze({ gammas: gammas?.data.some((gamma) => gamma !== 0) ? gammas : undefined, deltas });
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
