// A reading in words, for DESCRIBE and for the task pane.
import { isoDate } from "../analysis/history/calendar";
import type { Observations } from "../analysis/history/observations";
import { findHoles } from "../analysis/history/returns";
import { distinct, type Given } from "../analysis/inputs/factors";
import { count, listOf, mention, type Names } from "../engine/wording";
import { at, indices } from "../linalg/matrix";
import type { Reconciliation } from "./desk/reconciliation";
import { describe, mayBeBlank } from "./grid";
import type { PlacedObservations } from "./history/observations";
import { placeOf, type Read, type Reading } from "./reading";

export interface Remark {
  /** Such as "rows 1 to 2". */
  readonly place: string;
  readonly why: string;
}

export interface Description {
  readonly readAs: string;
  readonly factors: number;
  readonly names: Names;
  readonly rowsUsed: number;
  readonly dates?: readonly [first: string, last: string];
  readonly passedOver: readonly Remark[];
  /** What the deltas of a desk table come to. */
  readonly reconciliation?: Reconciliation;
}

/** Each filled part that was not used, with the first thing in it. */
export function passedOver({ range, parts }: Reading): Remark[] {
  return parts.flatMap(({ rows, columns, why, along = "rows" }) => {
    if (why === undefined) return [];
    const firstIn = (line: number) =>
      (along === "rows" ? columns.map((j) => range.cells[line][j]) : rows.map((i) => range.cells[i][line])).find(
        (cell) => !mayBeBlank(cell),
      );
    const lines = (along === "rows" ? rows : columns).filter((line) => firstIn(line) !== undefined);
    const samples =
      listOf(lines.slice(0, 3).map((line) => describe(firstIn(line) ?? null))) + (lines.length > 3 ? ", …" : "");
    return lines.length ? [{ place: placeOf(range, along, lines), why: `${why}: ${samples}` }] : [];
  });
}

export function describeInput({ reading, names }: Read<Given>, factors: number): Description {
  const [{ rows, columns }] = reading.parts;
  const rowsUsed = (reading.range.flipped ? columns : rows).length;
  return {
    readAs: reading.readAs,
    factors,
    names: names && distinct(names),
    rowsUsed,
    passedOver: passedOver(reading),
  };
}

function when({ dates, dayNumbers, positions }: Observations, t: number): string {
  return dates ? (dayNumbers ? String(dates[t]) : isoDate(dates[t])) : `observation ${(positions?.[t] ?? t) + 1}`;
}

export function describeHoles(usable: Observations): Remark[] {
  return findHoles(usable).map((t) => ({
    place: `the change from ${when(usable, t - 1)} to ${when(usable, t)}`,
    why: "a hole of over thirty usual steps",
  }));
}

/** `usable` is what is left of `given` once its gaps are dropped. */
export function describeHistory(
  given: PlacedObservations,
  usable: Observations,
  holds: "levels" | "changes",
): Description {
  const { values, names, reading } = given;
  const kept = new Set(usable.positions ?? indices(0, values.rows));
  const dropped = indices(0, values.rows).filter((t) => !kept.has(t));
  const gapsOf = (m: number) => dropped.filter((t) => Number.isNaN(at(values, t, m))).length;
  const lacking = indices(0, values.columns)
    .map((m) => ({ m, gaps: gapsOf(m) }))
    .filter(({ gaps }) => gaps)
    .sort((a, b) => b.gaps - a.gaps);
  const gaps = {
    place: `${count(dropped.length, given.dates ? "date" : "row")}: ${listOf(
      dropped.map((t) => when(given, t)),
      3,
    )}`,
    why: `a gap in ${listOf(
      lacking.map(({ m, gaps }) => `${mention(names, m, "series")} (${gaps})`),
      3,
    )}`,
  };
  const holes = holds === "levels" ? describeHoles(usable) : [];
  const rowsUsed = usable.values.rows;
  return {
    readAs: `${reading.readAs}, of ${holds}`,
    factors: values.columns,
    names,
    rowsUsed,
    dates: usable.dates && [when(usable, 0), when(usable, rowsUsed - 1)],
    passedOver: [...passedOver(reading), ...(dropped.length ? [gaps] : []), ...holes],
  };
}

/** For a line under a field. Empty if nothing was passed over. */
export function summarise(remarks: readonly Remark[]): string {
  return remarks.length ? ` Passed over: ${remarks.map(({ place, why }) => `${place} (${why})`).join("; ")}.` : "";
}
