// What the user asks of the data, as far as it can be read without Σ.
import { useMemo } from "react";
import { keyOf } from "../../analysis/inputs/factors";
import { onlyScenario } from "../../analysis/inputs/scenarios";
import { alignVector } from "../../analysis/inputs/vector";
import { passedOver, summarise } from "../../cells/describe";
import { toRange, type Grid } from "../../cells/grid";
import { readScenarios } from "../../cells/read/scenarios";
import { readOptionalVector } from "../../cells/read/vector";
import { parseDate } from "../../cells/text/dates";
import type { Groups } from "../../engine/covariance/groups";
import { attempt, ErstError } from "../../engine/failure";
import { count } from "../../engine/wording";
import { usePane } from "../context";
import type { Survey } from "../inputs/survey";
import type { Data } from "../inputs/useData";
import { useGroups } from "../inputs/useGroups";
import { useRange, useVerdict, type RangeInput, type Verdict } from "../inputs/useRange";
import { readTyped, typedWords, type Typed, type Vocabulary } from "./typed";

/** The verdict's value is the names in the range, or none if it goes by position. */
interface ShockRange {
  readonly range: RangeInput;
  readonly verdict: Verdict<readonly string[] | undefined>;
  readonly sound: boolean;
}

export interface Question {
  readonly mean: ShockRange;
  readonly scenario: ShockRange;
  readonly shocks: Verdict<Typed[]>;
  readonly bounds: Verdict<Typed[]>;
  /** A past date that was typed in place of shocks. */
  readonly date: number | undefined;
  readonly blocks: Groups | undefined;
  /** The factors that were typed, and that the book does not hold. */
  readonly extras: readonly number[];
  /** A range of shocks goes by position, or names factors that the book does not hold. */
  readonly needsAll: boolean;
}

function useShockRange(range: RangeInput, survey: Survey | undefined): ShockRange {
  const { key } = range;
  const inspect = useMemo(
    () =>
      survey &&
      ((cells: Grid) => {
        const given = toRange(key, cells);
        const { factors } = survey;
        const read = key === "mean" ? readOptionalVector(given, factors) : readScenarios(given, factors);
        const named = factors.namedBy(read);
        const shocks = read && "shocks" in read ? onlyScenario(read, named) : alignVector(read, named);
        return {
          value: read ? read.names : [],
          found: `Moves ${shocks.filter(Boolean).length} of ${count(shocks.length, "factor")}.${summarise(read ? passedOver(read.reading) : [])}`,
        };
      }),
    [survey, key],
  );
  const verdict = useVerdict(range, inspect);
  return { range, verdict, sound: range.ready && !verdict.problem };
}

function useTyped(text: string, what: "shocks" | "bounds", vocabulary: Vocabulary | undefined): Verdict<Typed[]> {
  return useMemo(() => {
    if (!vocabulary || !text.trim()) return {};
    const value = attempt(() => readTyped(text, what, vocabulary));
    return value instanceof ErstError
      ? { problem: value.message }
      : { value, found: `${typedWords(value, vocabulary)}.` };
  }, [text, what, vocabulary]);
}

export function useQuestion({ sources, book, form }: Data): Question {
  const { settings } = usePane();
  const { tab, start, scenarioFrom, inputs } = settings;
  const [survey, units] = [sources?.survey, sources?.units];
  const isOn = tab === "triptych";
  const isScenario = isOn && start === "scenario";
  const mean = useShockRange(useRange("mean", isOn), survey);
  const scenario = useShockRange(useRange("scenario", isScenario && scenarioFrom === "range"), survey);
  const blocks = useGroups(useRange("blocks", isOn), survey).value;

  const vocabulary = useMemo(() => {
    if (!survey || !units) return undefined;
    if (form !== "cells") return book && { labels: book.labels, held: book.held, units, blocks };
    const { labels } = survey;
    return { labels, units, blocks, held: inputs.map(([factor]) => labels.indexOf(factor)).filter((i) => i >= 0) };
  }, [survey, units, book, blocks, form, inputs]);
  const typed = isScenario && scenarioFrom === "typed" ? settings.shocks.trim() : "";
  const date = /^\d{4}-\d\d-\d\d$/.test(typed) ? parseDate(typed)?.dayFirst : undefined;
  const shocks = useTyped(date ? "" : typed, "shocks", vocabulary);
  const bounds = useTyped(isOn && !isScenario && form !== "cells" ? settings.limits : "", "bounds", vocabulary);

  const held = new Set(book?.held.map((i) => keyOf(book.labels[i])));
  const extras = [shocks, bounds]
    .flatMap(({ value = [] }) => value.map(({ factor }) => factor))
    .filter((i) => !book?.held.includes(i));
  const needsAll = [mean, scenario].some(
    ({ verdict }) => verdict.found && !verdict.value?.every((name) => held.has(keyOf(name))),
  );
  return { mean, scenario, shocks, bounds, date, blocks, extras, needsAll };
}
