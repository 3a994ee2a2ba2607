// From levels to their changes.
import { refuse } from "../../engine/failure";
import { count, figure, mention } from "../../engine/wording";
import { at, indices, zeros } from "../../linalg/matrix";
import { chooseKeyword, requireInteger } from "../inputs/checks";
import { alignLabels, type GivenLabels } from "../inputs/groups";
import { formatDate } from "./calendar";
import { dropGaps, refuseSparse, seriesOf, type Observations } from "./observations";

const CHANGES = {
  simple: (now: number, before: number) => (now - before) / before,
  log: (now: number, before: number) => Math.log1p((now - before) / before),
  diff: (now: number, before: number) => now - before,
};
export type Kind = keyof typeof CHANGES;
export const KINDS = Object.keys(CHANGES) as Kind[];

/** The kind of change of each series, from one for all or one each. */
export function kindsOf(levels: Observations, given: Kind | GivenLabels | undefined): Kind[] {
  if (typeof given !== "object") return Array<Kind>(levels.values.columns).fill(given ?? KINDS[0]);
  return alignLabels(given, seriesOf(levels).namedBy(given)).map((label, m) =>
    chooseKeyword(`${given.argument}, for ${mention(levels.names, m, "series")}`, label, KINDS),
  );
}

/** The rows that changes are taken between. A price of 0 is a gap. */
export function usableLevels(levels: Observations, kinds: readonly Kind[]): Observations {
  const { values, names, place, dates, dayNumbers } = levels;
  refuseSparse(levels, (t, m) => kinds[m] !== "diff" && at(values, t, m) === 0);
  const data = values.data.includes(0) ? values.data.slice() : values.data;
  for (let k = 0; k < data.length; k++) {
    if (!(data[k] <= 0) || kinds[k % values.columns] === "diff") continue;
    const [t, m] = [Math.floor(k / values.columns), k % values.columns];
    if (data[k] < 0) {
      refuse(
        `${place(t, m)}: ${mention(names, m, "series")} is negative (${figure(data[k])})${dates && !dayNumbers ? ` on ${formatDate(dates[t])}` : ""}, so it has no ${kinds[m]} return.`,
        "takeDifferences",
      );
    }
    data[k] = NaN;
  }
  return dropGaps({ ...levels, values: { ...values, data } }, 2);
}

/** A wait of more than this many usual steps is a hole in the history. The longest holidays are about ten. */
const HOLE_STEPS = 30;
/** A price that is this many times its neighbour is in other units, or mistyped. */
const MOST_RATIO = 50;

/** The rows that follow a hole. */
export function findHoles({ dates, positions = [] }: Observations): number[] {
  const times = dates ?? positions;
  const steps = new Float64Array(times.slice(1).map((time, t) => time - times[t]));
  const usual = steps.slice().sort()[(steps.length - 1) >> 1];
  return indices(1, times.length).filter((t) => steps[t - 1] > HOLE_STEPS * usual);
}

function requireNoJumps(
  { values, names, place }: Observations,
  kinds: readonly Kind[],
  holes: ReadonlySet<number>,
): void {
  const { data, columns } = values;
  for (let k = columns; k < data.length; k++) {
    const now = data[k];
    const before = data[k - columns];
    if (now <= MOST_RATIO * before && before <= MOST_RATIO * now) continue;
    const [t, m] = [Math.floor(k / columns), k % columns];
    if (kinds[m] === "diff" || holes.has(t)) continue;
    refuse(
      `${place(t, m)}: ${mention(names, m, "series")} goes from ${figure(before)} to ${figure(now)}, which is no ` +
        `${kinds[m]} return. Check for a change of units or a typing mistake, or use "diff".`,
    );
  }
}

/**
 * Overlapping changes over `horizon` rows, each with the date on which it ends. None is taken across a hole. `usable`
 * has come from `usableLevels`.
 */
export function changesOf(usable: Observations, kinds: readonly Kind[], horizon = 1): Observations {
  const { argument, values, dates, place } = usable;
  requireInteger("horizon", horizon, 1, values.rows - 1);
  const holes = new Set(findHoles(usable));
  requireNoJumps(usable, kinds, holes);
  let unbrokenSince = 0;
  const ends = indices(1, values.rows).filter((t) => t - (unbrokenSince = holes.has(t) ? t : unbrokenSince) >= horizon);
  if (!ends.length)
    refuse(`${argument} has no stretch of ${count(horizon + 1, "row")} without a hole. Shorten the horizon.`);
  const { data, columns } = values;
  const changes = zeros(ends.length, columns);
  const measures = kinds.map((kind) => CHANGES[kind]);
  ends.forEach((t, k) => {
    for (let m = 0; m < columns; m++)
      changes.data[k * columns + m] = measures[m](data[t * columns + m], data[(t - horizon) * columns + m]);
  });
  return {
    ...usable,
    values: changes,
    dates: dates && ends.map((t) => dates[t]),
    positions: ends,
    place: (k, m) => place(ends[k], m),
  };
}
