// The blocks or clusters that a range sorts the factors into.
import { Factors } from "../../analysis/inputs/factors";
import { toGroups } from "../../analysis/inputs/groups";
import { toRange } from "../../cells/grid";
import { readLabels } from "../../cells/read/labels";
import type { Groups } from "../../engine/covariance/groups";
import { count, listOf } from "../../engine/wording";
import type { Calculator, Expression } from "../../sheets/expression";
import { readField, type FieldReading } from "../data";

export interface Blocks extends Groups {
  readonly range: Expression;
}

/** `argument` is how messages refer to the range. */
export function readBlocks(
  calculate: Calculator,
  argument: string,
  range: Expression | undefined,
  factors: Factors,
): Promise<FieldReading<Blocks>> {
  return readField(calculate, range, (cells) => {
    const labels = readLabels(toRange(argument, cells), factors);
    const groups = toGroups(labels, factors.namedBy(labels));
    const leftOut = groups.membership.filter((group) => group < 0).length;
    return {
      value: range && { ...groups, range },
      found: `${listOf(groups.labels, 4)}.${leftOut ? ` ${count(leftOut, "factor")} left out.` : ""}`,
    };
  });
}
