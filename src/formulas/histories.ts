// From a download to returns.
import { cutToPeriod } from "../analysis/history/observations";
import { changesOf, usableLevels } from "../analysis/history/returns";
import { isOmitted, type Grid, type Range } from "../cells/grid";
import { readHistory, readLevels } from "../cells/history/observations";
import { readCell } from "../cells/read/scalars";
import { numberToDate, readDates, stampNumber } from "../cells/text/dates";
import { writeHistory } from "../cells/write/grids";
import type { Arguments } from "./formula";

export function RETURNS({ levels, kind }: Arguments<"levels" | "kind">): Grid {
  const { observations, kinds } = readLevels(levels, kind);
  return writeHistory(changesOf(usableLevels(observations, kinds), kinds));
}

export function PERIOD({ history, from, to }: Arguments<"history" | "from" | "to">): Grid {
  const observations = readHistory(history);
  const { dates = [] } = observations;
  const dayNumbers = numberToDate(dates[0]) !== dates[0];
  const readBound = (range: Range) => {
    const cell = readCell(range);
    return isOmitted(range)
      ? undefined
      : readDates(range, [0], 0, dayNumbers && stampNumber(cell) !== undefined && Number(cell) < 1e5)[0];
  };
  return writeHistory(cutToPeriod(observations, readBound(from), readBound(to)));
}
