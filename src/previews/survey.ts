// A first look at the market data, before it is known how its series are to change or which of them matter.
import { requireNoLevels } from "../analysis/history/changes";
import type { Observations } from "../analysis/history/observations";
import type { Kind } from "../analysis/history/returns";
import { shapeOfSeries } from "../analysis/history/seriesShape";
import { toSigma } from "../analysis/inputs/square";
import { passedOver, type Remark } from "../cells/describe";
import { isOmitted } from "../cells/grid";
import { locateHistory } from "../cells/history/layout";
import { readChanges, readKinds, readValues } from "../cells/history/observations";
import { readSquare } from "../cells/read/square";
import type { Names } from "../engine/wording";
import type { Arguments } from "../formulas/formula";
import { diagonal, largestMagnitude, rowsOf, transpose } from "../linalg/matrix";

export interface Series {
  /** Of its changes. For levels, of their differences. */
  readonly deviation: number;
  /** Of levels only: the largest in size, and the latest. */
  readonly size?: number;
  readonly last?: number;
  readonly kind?: Kind;
  /** Of changes only: whether none of them is below 0. */
  readonly neverFalls?: boolean;
}

export interface Look {
  readonly names: Names;
  readonly series: Series[];
  readonly passedOver: readonly Remark[];
  readonly span?: [first: number, last: number];
  /** The usual number of days between rows. Undefined where the changes overlap, and so span more than that. */
  readonly gap?: number;
  /** Whether it has a row for nearly every day of the week. */
  readonly hasWeekends?: boolean;
}

/** Independent changes have steps of 1.41 deviations, and those that overlap by half have steps of 1. */
const OVERLAPPING = 1.12;
const FEWEST_TO_TELL_OVERLAP = 60;

export const median = (values: readonly number[]): number => [...values].sort((a, b) => a - b)[values.length >> 1];

function calendarOf({ dates, dayNumbers }: Observations): Pick<Look, "span" | "gap" | "hasWeekends"> {
  if (!dates || dayNumbers || dates.length < 2) return {};
  const gaps = dates.slice(1).map((date, t) => date - dates[t]);
  return {
    span: [dates[0], dates[dates.length - 1]],
    gap: median(gaps),
    hasWeekends: gaps.length > 14 && gaps.filter((gap) => gap > 1.5).length < gaps.length / 14,
  };
}

export function survey(
  args: Arguments<"market" | "kinds">,
  { marketIs }: { marketIs: "sigma" | "prices" | "returns" },
): Look {
  if (marketIs === "sigma") {
    const square = readSquare({ ...args.market, name: "sigma" });
    const { matrix, names } = toSigma(square);
    const series = Array.from(diagonal(matrix), (variance) => ({ deviation: Math.sqrt(variance) }));
    return { names, series, passedOver: passedOver(square.reading) };
  }
  const range = { ...args.market, name: marketIs === "prices" ? "levels" : "history" };
  const history = marketIs === "prices" ? readValues(locateHistory(range, "levels")) : readChanges(range);
  const columns = rowsOf(transpose(history.values));
  const shapes = columns.map(shapeOfSeries);
  const found = { names: history.names, passedOver: passedOver(history.reading), ...calendarOf(history) };
  if (marketIs === "returns") {
    requireNoLevels(history, columns);
    const overlap =
      history.values.rows >= FEWEST_TO_TELL_OVERLAP &&
      median(shapes.map(({ step, deviation }) => step / deviation)) < OVERLAPPING;
    return {
      ...found,
      ...(overlap && { gap: undefined }),
      series: shapes.map(({ deviation }, m) => ({ deviation, neverFalls: !columns[m].some((change) => change < 0) })),
    };
  }
  const kinds = isOmitted(args.kinds) ? undefined : readKinds(history, args.kinds);
  const series = columns.map((column, m) => {
    const levels = column.filter(Boolean);
    return { deviation: shapes[m].step, size: largestMagnitude(levels), last: levels.at(-1), kind: kinds?.[m] };
  });
  return { ...found, series };
}
