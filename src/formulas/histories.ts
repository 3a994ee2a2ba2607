// From a download to returns.
import { formatDate, numberToDate, readDates, stampNumber } from "../cells/text/dates";
import { Factors } from "../analysis/inputs/factors";
import { isOmitted, isSingle, where, type Grid, type Range } from "../cells/grid";
import {
  dropGaps,
  holdsLevels,
  keepRows,
  markZeroLevels,
  readObservations,
  type Observations,
} from "../cells/history/observations";
import { locateLabels } from "../cells/read/labels";
import { readCell, readKeyword } from "../cells/read/scalars";
import { writeTable } from "../cells/write/grids";
import { refuse } from "../engine/failure";
import { figure, mention } from "../engine/wording";
import { at, tabulate } from "../linalg/matrix";
import type { Arguments } from "./problem";

const CHANGES = {
  simple: (now: number, before: number) => (now - before) / before,
  log: (now: number, before: number) => Math.log1p((now - before) / before),
  diff: (now: number, before: number) => now - before,
};
export type Kind = keyof typeof CHANGES;
const KINDS = Object.keys(CHANGES) as Kind[];

function readKinds(range: Range, { values, names }: Observations): Kind[] {
  if (isSingle(range)) return Array<Kind>(values.columns).fill(readKeyword(range, KINDS));
  return locateLabels(range, new Factors("levels", values.columns, names, "series")).map((place) =>
    place ? readKeyword({ name: where(range, ...place), cells: [[range.cells[place[0]][place[1]]]] }, KINDS) : "simple",
  );
}

/** The levels before their gaps are dropped, and how each series is to change. */
export function readLevels({ levels, kind }: Arguments<"levels" | "kind">): {
  observations: Observations;
  kinds: Kind[];
} {
  const observations = readObservations(levels, "levels");
  const kinds = readKinds(kind, observations);
  const { values, rows, columns, names } = observations;
  const negative = values.data.findIndex((value, k) => value < 0 && kinds[k % values.columns] !== "diff");
  if (negative >= 0) {
    const [t, m] = [Math.floor(negative / values.columns), negative % values.columns];
    refuse(
      `${where(levels, rows[t], columns[m])}: ${mention(names, m, "series")} is negative (${figure(at(values, t, m))}), so it ` +
        `has no ${kinds[m]} return. Use "diff" for rates and spreads. If these are returns already, leave out ERST.RETURNS.`,
    );
  }
  markZeroLevels(observations, (m) => kinds[m] !== "diff");
  return { observations, kinds };
}

export function RETURNS(args: Arguments<"levels" | "kind">): Grid {
  const { observations, kinds } = readLevels(args);
  const { values, names, dates } = dropGaps(observations, 2);
  const changes = tabulate(values.rows - 1, values.columns, (t, m) =>
    CHANGES[kinds[m]](at(values, t + 1, m), at(values, t, m)),
  );
  return writeTable(changes, names, dates?.slice(1), "Date");
}

export function PERIOD({ history, from, to }: Arguments<"history" | "from" | "to">): Grid {
  const observations = readObservations(history, "either");
  const dates = observations.dates ?? refuse(`${history.name} has no dates. Put them in its first column.`);
  const dayNumbers = numberToDate(dates[0]) !== dates[0];
  const readBound = (range: Range, open: number) => {
    const cell = readCell(range);
    return isOmitted(range)
      ? open
      : readDates(range, [0], 0, dayNumbers && stampNumber(cell) !== undefined && Number(cell) < 1e5)[0];
  };
  const [first, last] = [readBound(from, -Infinity), readBound(to, Infinity)];
  if (first > last) refuse(`from (${formatDate(first)}) is after to (${formatDate(last)}). Swap them.`);

  if (holdsLevels(observations)) markZeroLevels(observations, () => false);
  // A last date with no time of day stands for the whole of that day.
  const within = keepRows(
    observations,
    (t) => dates[t] >= first && (Number.isInteger(last) ? Math.floor(dates[t]) : dates[t]) <= last,
  );
  if (!within.values.rows) {
    refuse(
      `${history.name} has no rows in that period: it runs from ${formatDate(dates[0])} to ${formatDate(dates[dates.length - 1])}.`,
    );
  }
  const period = dropGaps(within, 1);
  return writeTable(period.values, period.names, period.dates, "Date");
}
