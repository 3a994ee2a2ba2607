// Scenarios and a book without a Σ to list the factors.
import { refuse } from "../../engine/failure";
import type { Book } from "../../engine/triptych/book";
import { listOf, quote } from "../../engine/wording";
import { alignBook, locateBook } from "./book";
import { distinct, Factors, keyOf } from "../../analysis/inputs/factors";
import type { Range } from "../grid";
import { alignScenarios, locateScenarios, type Scenarios } from "./scenarios";

/** When everything is named, the factors are all the names there are. Otherwise one argument sets them for the rest. */
export function readPosition(given: Range, A: Range, B: Range): { factors: Factors; scenarios: Scenarios; book: Book } {
  // A first look at the scenario, whose names let the book use numbers for the same ones.
  const glimpsed = new Set(locateScenarios(given, { has: () => false }).factorSide.names?.map(keyOf));
  const sensitivities = locateBook(A, B, { has: (name) => glimpsed.has(keyOf(name)) });
  const parts = [sensitivities.gammas, sensitivities.deltas].flatMap((part) => part ?? []);
  const held = distinct(parts.flatMap((part) => part.names ?? []));
  const keys = new Set(held.map(keyOf));
  const bare = parts.find((part) => !part.names);
  const size = bare ? ("matrix" in bare ? bare.matrix.rows : bare.places.length) : held.length || undefined;

  const layout = locateScenarios(given, { size, has: (name) => keys.has(keyOf(name)) });
  const { names: shocked, positions } = layout.factorSide;
  if (shocked && held.length && !shocked.some((name) => keys.has(keyOf(name)))) {
    refuse(`${given.name} names ${listOf(shocked.map(quote), 3)}, none of which the book has. Check the spelling.`);
  }
  const names = shocked && distinct([...shocked, ...(bare ? [] : held)]);
  const factors = new Factors(given.name, names?.length ?? positions.length, names);
  return { factors, scenarios: alignScenarios(layout, factors), book: alignBook(sensitivities, factors) };
}
