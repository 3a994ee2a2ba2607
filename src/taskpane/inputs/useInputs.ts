// The market and the book, which all three wizards share.
import { useMemo } from "react";
import { alignBook } from "../../analysis/inputs/book";
import { passedOver, summarise } from "../../cells/describe";
import { toRange, type Grid } from "../../cells/grid";
import { readGreeks } from "../../cells/read/book";
import { count } from "../../engine/wording";
import { constant, type Calculator, type Expression } from "../../sheets/expression";
import { usePane } from "../context";
import { useTask, type Task } from "../useTask";
import { readMarket, withoutDates, type MarketData } from "./market";
import { useRange, useVerdict, type RangeInput, type Verdict } from "./useRange";

export interface BookInput {
  readonly A: Expression | undefined;
  readonly B: Expression | undefined;
}

export interface Inputs {
  readonly ranges: Record<"market" | "kinds" | "stressedSigma" | "gammas" | "deltas", RangeInput>;
  readonly verdicts: Record<"gammas" | "deltas", Verdict<never>>;
  readonly market: Task<MarketData>;
  /** Undefined until gammas or deltas are given, and all that is given is sound. */
  readonly book: BookInput | undefined;
  /** The book is the user's pricing cells, which only the Triptych can work. */
  readonly byCells: boolean;
}

function useBookPart(range: RangeInput, market: MarketData | undefined, part: "A" | "B"): Verdict<never> {
  const inspect = useMemo(
    () =>
      market &&
      ((cells: Grid) => {
        const [A, B] = ["A", "B"].map((name) => toRange(name, name === part ? cells : null));
        const greeks = readGreeks({ A, B }, market.factors);
        const { gammas, deltas } = alignBook(greeks, market.factors.namedBy(greeks.deltas, greeks.gammas));
        const n = deltas.length;
        const held = deltas.filter(
          (delta, i) => delta !== 0 || gammas?.data.subarray(i * n, (i + 1) * n).some(Boolean),
        ).length;
        const { reading } = greeks.gammas ?? greeks.deltas ?? {};
        return { found: `On ${held} of ${count(n, "factor")}.${summarise(reading ? passedOver(reading) : [])}` };
      }),
    [market, part],
  );
  return useVerdict(range, inspect);
}

export function useInputs(): Inputs {
  const { settings, datesKnown } = usePane();
  const { tab, source, kind } = settings;
  const bySeries = source === "prices" && kind === "each";
  const byCells = tab === "triptych" && settings.book === "cells";
  const ranges = {
    market: useRange("market"),
    kinds: useRange("kinds", bySeries),
    stressedSigma: useRange("stressedSigma", tab === "triptych"),
    gammas: useRange("gammas", !byCells),
    deltas: useRange("deltas", !byCells),
  };
  const [given, kinds, stressed] = [ranges.market.expression, ranges.kinds.expression, ranges.stressedSigma.expression];
  const stressedReady = ranges.stressedSigma.ready;
  const market = useTask(
    useMemo(() => {
      if (stressed) return (calculate: Calculator) => readMarket(calculate, "sigma", stressed);
      if (!given || !stressedReady || (bySeries && !kinds)) return undefined;
      return async (calculate: Calculator) => {
        const found = await readMarket(calculate, source, given, kinds ?? constant(kind));
        return datesKnown ? found : withoutDates(found);
      };
    }, [stressed, stressedReady, given, source, kind, kinds, bySeries, datesKnown]),
  );

  const verdicts = {
    gammas: useBookPart(ranges.gammas, market.value, "A"),
    deltas: useBookPart(ranges.deltas, market.value, "B"),
  };
  const [A, B] = [ranges.gammas.expression, ranges.deltas.expression];
  const sound = ranges.gammas.ready && ranges.deltas.ready && !verdicts.gammas.problem && !verdicts.deltas.problem;
  const book = useMemo(() => (sound && (A || B) ? { A, B } : undefined), [sound, A, B]);
  return { ranges, verdicts, market, book, byCells };
}
