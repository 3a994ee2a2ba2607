// The warning on an answer under a copula model that rests on a move far beyond the history.
import { farMoves } from "../engine/copula/extrapolation";
import { heldIn } from "../engine/triptych/book";
import { labelOf, listOf } from "../engine/wording";
import type { Problem } from "./problem";

export interface Extrapolation {
  /** Those that the book holds come first. `multiple` is the move over the factor's own 1-in-100 move. */
  readonly factors: readonly { readonly name: string; readonly multiple: number; readonly held: boolean }[];
  readonly warning: string;
}

/** Undefined without a copula model, and where no move of the scenario is that far out. */
export function extrapolationIn({ copula, book, factors }: Problem, scenario: Float64Array): Extrapolation | undefined {
  const moves = copula ? farMoves(copula.shapes, scenario) : [];
  if (!moves.length) return undefined;
  const held = new Set(heldIn(book));
  const found = moves
    .map(({ factor, multiple }) => ({ name: labelOf(factors.names, factor), multiple, held: held.has(factor) }))
    .sort((a, b) => Number(b.held) - Number(a.held));
  const [first, ...others] = found;
  const times = first.multiple.toLocaleString("en-US", { maximumSignificantDigits: 2 });
  const more = others.length
    ? ` Also far out: ${listOf(
        others.map(({ name }) => name),
        3,
      )}.`
    : "";
  return {
    factors: found,
    warning:
      `Warning: ${first.name} moves ${times} times as far as its 1-in-100 move. That is far beyond the history, ` +
      `where a fitted tail is a guess.${more} Bound the move, or compare with a t model.`,
  };
}
