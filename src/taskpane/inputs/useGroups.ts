import { useMemo } from "react";
import type { Factors } from "../../analysis/inputs/factors";
import { toGroups } from "../../analysis/inputs/groups";
import { toRange, type Grid } from "../../cells/grid";
import { readLabels } from "../../cells/read/labels";
import type { Groups } from "../../engine/covariance/groups";
import { count, listOf } from "../../engine/wording";
import { useVerdict, type RangeInput, type Verdict } from "./useRange";

/** The blocks or clusters in a range. */
export function useGroups(range: RangeInput, market: { readonly factors: Factors } | undefined): Verdict<Groups> {
  const { key } = range;
  const inspect = useMemo(
    () =>
      market &&
      ((cells: Grid) => {
        const labels = readLabels(toRange(key, cells), market.factors);
        const value = toGroups(labels, market.factors.namedBy(labels));
        const leftOut = value.membership.filter((group) => group < 0).length;
        return {
          value,
          found: `${listOf(value.labels, 4)}.${leftOut ? ` ${count(leftOut, "factor")} left out.` : ""}`,
        };
      }),
    [market, key],
  );
  return useVerdict(range, inspect);
}
