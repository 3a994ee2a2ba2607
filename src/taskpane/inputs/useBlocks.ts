import { useMemo } from "react";
import type { Calculator } from "../../sheets/expression";
import { readBlocks } from "../../study/market/blocks";
import type { MarketData } from "../../study/market/market";
import { useTask } from "../useTask";
import type { RangeInput } from "./useRange";

/** The blocks or clusters in one of a wizard's ranges. They are sound if there are none, or if they could be read. */
export function useBlocks(range: RangeInput, market: MarketData | undefined) {
  const { key, expression, ready } = range;
  const task = useTask(
    useMemo(
      () => market && ((calculate: Calculator) => readBlocks(calculate, key, expression, market.factors)),
      [market, key, expression],
    ),
  );
  return {
    reading: task.shown ?? {},
    blocks: task.value?.value,
    isSound: ready && task.value !== undefined && !task.value.failure,
  };
}
