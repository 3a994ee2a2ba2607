// From levels to their changes.
import { refuse } from "../../engine/failure";
import { figure, mention } from "../../engine/wording";
import { at, tabulate } from "../../linalg/matrix";
import { chooseKeyword } from "../inputs/checks";
import { alignLabels, type GivenLabels } from "../inputs/groups";
import { dropGaps, seriesOf, type Observations } from "./observations";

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
  const { values, names, place } = levels;
  const data = values.data.slice();
  for (let k = 0; k < data.length; k++) {
    if (!(data[k] <= 0) || kinds[k % values.columns] === "diff") continue;
    const [t, m] = [Math.floor(k / values.columns), k % values.columns];
    if (data[k] < 0) {
      refuse(
        `${place(t, m)}: ${mention(names, m, "series")} is negative (${figure(data[k])}), so it has no ${kinds[m]} ` +
          'return. Use "diff" for rates and spreads. If these are returns already, leave out ERST.RETURNS.',
      );
    }
    data[k] = NaN;
  }
  return dropGaps({ ...levels, values: { ...values, data } }, 2);
}

/** Each change bears the date on which it ends. `usable` has come from `usableLevels`. */
export function changesOf(usable: Observations, kinds: readonly Kind[]): Observations {
  const { values, dates, place } = usable;
  const changes = tabulate(values.rows - 1, values.columns, (t, m) =>
    CHANGES[kinds[m]](at(values, t + 1, m), at(values, t, m)),
  );
  return { ...usable, values: changes, dates: dates?.slice(1), place: (t, m) => place(t + 1, m) };
}
