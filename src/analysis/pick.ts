// Cutting data down to some of its factors.
import { refuse } from "../engine/failure";
import { heldIn, type Book } from "../engine/triptych/book";
import { listOf, quote } from "../engine/wording";
import { submatrix, type Matrix } from "../linalg/matrix";
import { alignBook, type Greeks } from "./inputs/book";
import { distinct, keyOf, nearMiss, type Given } from "./inputs/factors";
import { settleNames, type Sigma } from "./inputs/square";

export interface Wanted {
  readonly argument: string;
  readonly names: readonly string[];
  /** Whether it is a plain list, all of whose names must be found. */
  readonly required: boolean;
}

/** The test that a name of `data` passes if any of the lists has it. */
export function chooseNames(
  data: Given & { readonly names: readonly string[] },
  lists: readonly Wanted[],
): (name: string) => boolean {
  const keys = new Set(lists.flatMap(({ names }) => names.map(keyOf)));
  const own = new Set(data.names.map(keyOf));
  for (const { argument, names, required } of lists) {
    // Such a factor would otherwise be dropped without a word.
    const similar = nearMiss(names, data.names);
    if (similar)
      refuse(`${argument} has ${quote(similar[0])}, but ${data.argument} has ${quote(similar[1])}. Spell them alike.`);
    const unknown = required ? distinct(names).filter((name) => !own.has(keyOf(name))) : [];
    if (unknown.length)
      refuse(`${argument} has ${listOf(unknown.map(quote), 3)}, which ${data.argument} lacks. Check the spelling.`);
  }
  if (![...own].some((key) => keys.has(key))) {
    const wanted = listOf(distinct(lists.flatMap(({ names }) => names)).map(quote), 3);
    refuse(
      `${data.argument} has none of the factors to pick${wanted ? ` (${wanted})` : ", as all their entries are 0"}. Check the spelling.`,
    );
  }
  return (name) => keys.has(keyOf(name));
}

/** Σ and the book on the factors that the book holds, and where those stood in Σ. */
export function heldPart(given: Sigma, greeks: Greeks): { held: number[]; sigma: Matrix; book: Book } {
  const { matrix, factors } = settleNames(given, greeks.deltas, greeks.gammas);
  const { gammas, deltas } = alignBook(greeks, factors);
  const held = heldIn({ gammas, deltas });
  if (!held.length) refuse("The book holds nothing, so there is nothing to pick.");
  const book = { gammas: gammas && submatrix(gammas, held), deltas: Float64Array.from(held, (i) => deltas[i]) };
  return { held, sigma: submatrix(matrix, held), book };
}
