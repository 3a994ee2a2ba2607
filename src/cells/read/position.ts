// Scenarios and a book without a Σ to list the factors.
import { bareSize, heldNames, type Greeks } from "../../analysis/inputs/book";
import { keyOf } from "../../analysis/inputs/factors";
import type { GivenScenarios } from "../../analysis/inputs/scenarios";
import type { Range } from "../grid";
import { readGreeks } from "./book";
import { locateScenarios, readScenarios } from "./scenarios";
import { NOTHING_KNOWN } from "./table";

export function readPosition(
  given: Range,
  book: { A: Range; B: Range },
): { scenarios: GivenScenarios; greeks: Greeks } {
  // A first look at the scenario, whose names let the book use numbers for the same ones.
  const glimpsed = new Set(locateScenarios(given, NOTHING_KNOWN).factorSide.names?.map(keyOf));
  const greeks = readGreeks(book, { has: (name) => glimpsed.has(keyOf(name)) });
  const held = heldNames(greeks);
  const keys = new Set(held.map(keyOf));
  const size = bareSize(greeks) ?? (held.length || undefined);
  return { scenarios: readScenarios(given, { size, has: (name) => keys.has(keyOf(name)) }), greeks };
}
