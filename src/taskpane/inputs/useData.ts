// The market data and the book as they are given, which all three wizards share.
import { useMemo } from "react";
import { distinct } from "../../analysis/inputs/factors";
import type { Grid } from "../../cells/grid";
import { attempt, ErstError } from "../../engine/failure";
import { call, constant, type Calculator, type Expression } from "../../sheets/expression";
import { usePane } from "../context";
import { useTask, type Task } from "../useTask";
import { bookOf, type Book } from "./book";
import { inspectBook, type Field, type PartVerdict } from "./bookReading";
import type { Sources } from "./market";
import { surveyMarket, type Survey } from "./survey";
import { timingOf } from "./timing";
import { unitsOf } from "./units";
import { useRange, useVerdict, type RangeInput } from "./useRange";

export interface Data {
  readonly ranges: Record<"market" | "kinds" | "stressedSigma" | Field, RangeInput>;
  readonly verdicts: Record<Field, PartVerdict>;
  readonly survey: Task<Survey | undefined>;
  readonly sources: Sources | undefined;
  /** Undefined until a book is given, and all that is given can be read. */
  readonly book: Book | undefined;
  /** Why the parts of the book, each of them sound, do not go together. */
  readonly mismatch: string | undefined;
  /** The factors that the book holds and the market lacks. */
  readonly lacking: readonly string[];
  /** "cells" is the user's own pricing model, which only the Triptych can work. */
  readonly form: "table" | "greeks" | "cells";
}

/** The headings of the factor, the delta, the gamma and the second factor, once the first and a Greek are chosen. */
function ownHeadings(columns: string): string[] {
  const [factor, delta = "", gamma = "", second = ""] = columns.split("\n");
  return factor && (delta || gamma) ? [factor, delta, gamma, second] : [];
}

function useBookField(range: RangeInput, field: Field, survey: Survey | undefined): PartVerdict {
  const { columns, lacking } = usePane().settings;
  const inspect = useMemo(
    () =>
      survey && ((cells: Grid) => inspectBook(field, cells, survey.factors, ownHeadings(columns), lacking === "drop")),
    [field, survey, columns, lacking],
  );
  return useVerdict(range, inspect);
}

function useSurvey({ market, kinds, stressedSigma }: Data["ranges"], bySeries: boolean): Data["survey"] {
  const {
    settings: { source },
    datesKnown,
  } = usePane();
  const [given, each, stressed] = [market.expression, kinds.expression, stressedSigma.expression];
  const isWaiting = !stressedSigma.ready || (!given && market.task.busy) || (!each && kinds.task.busy);
  return useTask(
    useMemo(() => {
      const picked = given && (each || !bySeries) ? { source, given, kinds: each } : undefined;
      if (isWaiting || !(picked ?? stressed)) return undefined;
      return async (calculate: Calculator) => {
        const found = await surveyMarket(calculate, picked, stressed);
        // Its serials may stand for days four years from those that would be shown.
        return datesKnown ? found : found && { ...found, span: undefined };
      };
    }, [given, each, stressed, isWaiting, source, bySeries, datesKnown]),
  );
}

export function useData(): Data {
  const { settings } = usePane();
  const { tab, source, kind, units, step, horizon, window, since, until } = settings;
  const form = settings.book === "cells" && tab !== "triptych" ? "greeks" : settings.book;
  const bySeries = source === "prices" && kind === "each";
  const ranges = {
    market: useRange("market"),
    kinds: useRange("kinds", bySeries),
    stressedSigma: useRange("stressedSigma", tab === "triptych"),
    table: useRange("table", form === "table"),
    gammas: useRange("gammas", form === "greeks"),
    deltas: useRange("deltas", form === "greeks"),
  };
  const survey = useSurvey(ranges, bySeries);
  const found = survey.value;
  const recognised = useMemo(() => found && unitsOf(found, { kind, units }), [found, kind, units]);
  const sources = useMemo(
    () =>
      found &&
      recognised && {
        survey: found,
        units: recognised,
        timing: timingOf(found, { step, horizon, window, since, until }),
      },
    [found, recognised, step, horizon, window, since, until],
  );

  const table = useBookField(ranges.table, "table", found);
  const gammas = useBookField(ranges.gammas, "gammas", found);
  const deltas = useBookField(ranges.deltas, "deltas", found);
  const lacking = useMemo(
    () => distinct([table, deltas, gammas].flatMap((verdict) => verdict.lacking ?? [])),
    [table, deltas, gammas],
  );
  const isReady = ranges.table.ready && ranges.gammas.ready && ranges.deltas.ready;
  const [whole, A, B] = [ranges.table.expression, ranges.gammas.expression, ranges.deltas.expression];
  const { priceMove, rateMove, volMove, otherMove, multiples, factors } = settings;
  const book = useMemo(() => {
    const verdicts = [table, deltas, gammas];
    const parts = verdicts.flatMap(({ value }) => value ?? []);
    if (!found || !recognised || !isReady || !parts.length || verdicts.some(({ problem }) => problem)) return undefined;
    const from = (given: Expression | undefined, part: "A" | "B", own: readonly string[] = []) =>
      given && own.length ? call("BOOK", given, part, undefined, constant([[...own]])) : given;
    const operands = whole
      ? {
          A: table.value?.gammas && from(whole, "A", table.value.columns),
          B: table.value?.deltas && from(whole, "B", table.value.columns),
        }
      : { A, B: from(B, "B", deltas.value?.columns) };
    const picked = Object.entries({ Book: whole, "Deltas B": B, "Gammas A": A });
    const ranges = picked.flatMap(([label, range]) => (range ? [[label, range] as const] : []));
    const quoted = { ...operands, parts, ranges, isTable: whole !== undefined, drops: lacking.length > 0 };
    return attempt(() =>
      bookOf(found, recognised, quoted, { priceMove, rateMove, volMove, otherMove, multiples, factors }),
    );
  }, [
    found,
    recognised,
    isReady,
    table,
    deltas,
    gammas,
    lacking,
    whole,
    A,
    B,
    priceMove,
    rateMove,
    volMove,
    otherMove,
    multiples,
    factors,
  ]);
  const outcome =
    book instanceof ErstError ? { book: undefined, mismatch: book.message } : { book, mismatch: book?.problem };
  return { ranges, verdicts: { table, gammas, deltas }, survey, sources, lacking, form, ...outcome };
}
