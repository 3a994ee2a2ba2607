// From a download to returns.
import { cutToPeriod } from "../analysis/history/observations";
import { changesOf, usableLevels } from "../analysis/history/returns";
import type { Grid } from "../cells/grid";
import { readBound } from "../cells/history/dates";
import { locateHistory } from "../cells/history/layout";
import { readHistory, readLevels } from "../cells/history/observations";
import { readOptionalNumber } from "../cells/read/scalars";
import { writeHistory } from "../cells/write/grids";
import type { Arguments } from "./formula";

export function RETURNS({ levels, kind, horizon }: Arguments<"levels" | "kind" | "horizon">): Grid {
  const { observations, kinds } = readLevels(levels, kind);
  return writeHistory(changesOf(usableLevels(observations, kinds), kinds, readOptionalNumber(horizon)));
}

export function PERIOD({ history, from, to }: Arguments<"history" | "from" | "to">): Grid {
  const observations = readHistory(locateHistory(history, "either"));
  const { dayNumbers = false } = observations;
  return writeHistory(cutToPeriod(observations, readBound(from, dayNumbers, false), readBound(to, dayNumbers, true)));
}
