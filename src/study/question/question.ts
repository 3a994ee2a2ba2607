// What the user asks of the data, as far as it can be read without Σ.
import { Factors, keyOf } from "../../analysis/inputs/factors";
import { onlyScenario } from "../../analysis/inputs/scenarios";
import { alignVector } from "../../analysis/inputs/vector";
import { passedOver, summarise } from "../../cells/describe";
import { toRange } from "../../cells/grid";
import { readLimits } from "../../cells/read/bounds";
import { readScenarios } from "../../cells/read/scenarios";
import { readOptionalVector } from "../../cells/read/vector";
import { parseDate } from "../../cells/text/dates";
import { attempt, ErstError } from "../../engine/failure";
import { count } from "../../engine/wording";
import type { Calculator, Expression } from "../../sheets/expression";
import type { StudyBook } from "../book/book";
import { readField, type FieldReading, type StudyData } from "../data";
import type { Blocks } from "../market/blocks";
import type { MarketTerms } from "../market/market";
import type { Spec } from "../spec";
import { readTyped, typedWords, type FactorVocabulary, type TypedMove } from "./typedMoves";

/** The value is the names in the range, or undefined if it goes by position. */
type ShockRangeReading = FieldReading<readonly string[] | undefined>;

export interface QuestionReading {
  readonly mean: ShockRangeReading;
  readonly scenarioRange: ShockRangeReading;
  readonly boundsRange: FieldReading<never>;
  readonly shocks: FieldReading<TypedMove[]>;
  readonly bounds: FieldReading<TypedMove[]>;
  /** A past date that was typed in place of shocks. */
  readonly date: number | undefined;
  /** The factors that were typed, and that the book does not hold. */
  readonly extras: readonly number[];
  /** Whether a range of shocks goes by position, or names factors that the book does not hold. */
  readonly needsAll: boolean;
}

function readShockRange(
  calculate: Calculator,
  key: "mean" | "scenario",
  range: Expression | undefined,
  factors: Factors,
): Promise<ShockRangeReading> {
  return readField(calculate, range, (cells) => {
    const given = toRange(key, cells);
    const read = key === "mean" ? readOptionalVector(given, factors) : readScenarios(given, factors);
    const named = factors.namedBy(read);
    const shocks = read && "shocks" in read ? onlyScenario(read, named) : alignVector(read, named);
    return {
      value: read ? read.names : [],
      found: `Moves ${shocks.filter(Boolean).length} of ${count(shocks.length, "factor")}.${summarise(read ? passedOver(read.reading) : [])}`,
    };
  });
}

function readText(
  text: string,
  what: "shocks" | "bounds",
  vocabulary: FactorVocabulary | undefined,
): FieldReading<TypedMove[]> {
  if (!vocabulary || !text.trim()) return {};
  const value = attempt(() => readTyped(text, what, vocabulary));
  return value instanceof ErstError ? { failure: value } : { value, found: `${typedWords(value, vocabulary)}.` };
}

export async function readQuestion(
  calculate: Calculator,
  spec: Pick<Spec, "start" | "scenario" | "bounds">,
  data: Pick<StudyData, "mean" | "scenarioRange" | "boundsRange">,
  { survey: { factors }, units }: MarketTerms,
  book: StudyBook | undefined,
  blocks: Blocks | undefined,
): Promise<QuestionReading> {
  const isScenario = spec.start === "scenario";
  const mean = await readShockRange(calculate, "mean", data.mean, factors);
  const scenarioRange = await readShockRange(
    calculate,
    "scenario",
    isScenario ? data.scenarioRange : undefined,
    factors,
  );
  let hasBoundsByName = false;
  const boundsRange = await readField(calculate, data.boundsRange, (cells) => {
    const limits = readLimits(toRange("bounds", cells), factors, factors) ?? [];
    hasBoundsByName = limits.every(({ factor }) => typeof factor !== "number");
    return {};
  });

  const vocabulary = book && { labels: book.labels, held: book.held, units, blocks };
  const typed = isScenario && !data.scenarioRange ? spec.scenario.trim() : "";
  const date = /^\d{4}-\d\d-\d\d$/.test(typed) ? parseDate(typed)?.dayFirst : undefined;
  const shocks = readText(date ? "" : typed, "shocks", vocabulary);
  const bounds = readText(isScenario ? "" : spec.bounds, "bounds", vocabulary);

  const held = new Set(book?.held.map((i) => keyOf(book.labels[i])));
  const extras = [shocks, bounds]
    .flatMap(({ value = [] }) => value.map(({ factor }) => factor))
    .filter((i) => !book?.held.includes(i));
  const needsAll =
    [mean, scenarioRange].some(({ found, value }) => found && !value?.every((name) => held.has(keyOf(name)))) ||
    (data.boundsRange !== undefined && !hasBoundsByName);
  return { mean, scenarioRange, boundsRange, shocks, bounds, date, extras, needsAll };
}
