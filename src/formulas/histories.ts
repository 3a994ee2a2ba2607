// From a download to returns.
import { joinHistories } from "../analysis/history/joining";
import { cutToPeriod } from "../analysis/history/observations";
import { changesOf, usableLevels } from "../analysis/history/returns";
import type { Grid } from "../cells/grid";
import { readBound } from "../cells/history/period";
import { locateHistory } from "../cells/history/layout";
import { readHistory, readLevels } from "../cells/history/observations";
import { readCell, readOptionalNumber } from "../cells/read/scalars";
import { writeHistory } from "../cells/write/grids";
import type { Arguments } from "./formula";

export function RETURNS({ levels, kind, horizon }: Arguments<"levels" | "kind" | "horizon">): Grid {
  const { observations, kinds } = readLevels(levels, kind);
  return writeHistory(changesOf(usableLevels(observations, kinds), kinds, readOptionalNumber(horizon)));
}

export function PERIOD({ history, from, to }: Arguments<"history" | "from" | "to">): Grid {
  const observations = readHistory(locateHistory(history, "either"));
  return writeHistory(
    cutToPeriod(observations, readBound(from, observations, false), readBound(to, observations, true)),
  );
}

export function JOIN({ first, second, suffix }: Arguments<"first" | "second" | "suffix">): Grid {
  const [one, other] = [first, second].map((range) => readHistory(locateHistory(range, "levels")));
  const joined = joinHistories(one, other, String(readCell(suffix) || "").trim());
  // Excel would pass an empty cell on as 0, which a yield can really be.
  return writeHistory(joined).map((row) => row.map((cell) => (Number.isNaN(cell) ? "N/A" : cell)));
}
