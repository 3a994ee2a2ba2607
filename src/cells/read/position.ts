// Scenarios and a book without a Σ to list the factors. Each is read in the light of the other.
import { bareSize, heldNames, nonzeroIn, type Greeks } from "../../analysis/inputs/book";
import type { GivenScenarios } from "../../analysis/inputs/scenarios";
import { attempt, ErstError } from "../../engine/failure";
import { column } from "../../linalg/matrix";
import type { Range } from "../grid";
import { isNumeric, isWord } from "../text/numbers";
import { readGreeks } from "./book";
import { hintedBy, NOTHING_KNOWN } from "./expected";
import { readScenarios, type ScenarioHints } from "./scenarios";

export function readPosition(
  given: Range,
  book: { A: Range; B: Range },
  hints?: ScenarioHints,
): { scenarios: GivenScenarios; greeks: Greeks } {
  // A first look at the scenario, whose names tell the book's from its headings.
  const glimpse = attempt(() => readScenarios(given, NOTHING_KNOWN, hints));
  const shocked = glimpse instanceof ErstError ? undefined : glimpse.names;
  // A name with nothing beside it may be a title, and is no hint.
  const moves = (m: number) => !(glimpse instanceof ErstError) && column(glimpse.shocks, m).some(Boolean);
  const telling = shocked?.filter((name, m) => isNumeric(name) || moves(m));
  const loose = readGreeks(book, hintedBy(telling));
  // One word that is no factor, over a number for each, is a heading.
  const [word, ...more] = heldNames(loose);
  const isHeading = shocked && word !== undefined && !more.length && !hintedBy(shocked).has(word);
  const first = isHeading ? readGreeks(book, hintedBy(telling, shocked.length)) : loose;
  const held = heldNames(first);
  const bare = bareSize(first);
  const hinted = [first.gammas, first.deltas].flatMap((part) =>
    part?.names ? nonzeroIn(part).map((k) => part.names?.[k] ?? "") : [],
  );
  const read = (size: number | undefined) =>
    readScenarios(given, hintedBy([...hinted, ...held.filter(isNumeric)], size), hints);
  // Named on both sides, neither need list every factor. A bare book may be padded, so it sets no more than a limit.
  const sized = !shocked || bare || !shocked.some((name) => hintedBy(held).has(name));
  let scenarios = read(sized ? (bare ?? (held.length || undefined)) : undefined);
  const losesNames =
    !bare && held.length > 0 && !scenarios.names && shocked?.every(isWord) && scenarios.shocks.columns === 1;
  if ((losesNames || (bare && scenarios.shocks.columns !== bare)) && !(glimpse instanceof ErstError))
    scenarios = glimpse;
  const size = scenarios.shocks.columns;
  return { scenarios, greeks: bare && bare !== size ? readGreeks(book, hintedBy(scenarios.names, size)) : first };
}
