// Two histories as one.
import { refuse } from "../../engine/failure";
import { listOf, quote } from "../../engine/wording";
import { at, tabulate } from "../../linalg/matrix";
import { keyOf } from "../inputs/factors";
import { limitFactors, limitResult } from "../inputs/limits";
import { formatDate } from "./calendar";
import type { Observations } from "./observations";

/** Keeps the dates that both have. A gap stays a gap, so that a series which is left out later costs no dates. */
export function joinHistories(first: Observations, second: Observations, suffix = ""): Observations {
  const [firstDates, secondDates] = [first, second].map(
    ({ argument, dates }) => dates ?? refuse(`${argument} has no dates to join on. Add a column of them.`),
  );
  const [firstNames, given] = [first, second].map(
    ({ argument, names }) => names ?? refuse(`${argument} has no names for its series. Select its header too.`),
  );
  const secondNames = given.map((name) => `${name} ${suffix}`.trim());
  const own = new Set(firstNames.map(keyOf));
  const shared = secondNames.filter((name) => own.has(keyOf(name)));
  if (shared.length)
    refuse(`${first.argument} and ${second.argument} both have ${listOf(shared.map(quote), 3)}.`, "addSuffix");

  // Daily closes meet on their day, where markets stamp them with different times.
  const isDaily = [firstDates, secondDates].every((dates) => new Set(dates.map(Math.floor)).size === dates.length);
  const stampOf = (date: number) => (isDaily ? Math.floor(date) : date);
  const rowInSecond = new Map(secondDates.map((date, t) => [stampOf(date), t]));
  const pairs = firstDates.flatMap((date, t) => {
    const other = rowInSecond.get(stampOf(date));
    return other === undefined ? [] : [[t, other]];
  });
  if (!pairs.length) {
    const [one, other] = [firstDates, secondDates].map(
      (dates) => `${formatDate(dates[0])} to ${formatDate(dates[dates.length - 1])}`,
    );
    refuse(`${first.argument} (${one}) and ${second.argument} (${other}) have no date in common.`);
  }
  const [names, width] = [[...firstNames, ...secondNames], firstNames.length];
  limitFactors("The joined history", names.length);
  limitResult(pairs.length, names.length);
  return {
    argument: first.argument,
    names,
    dates: pairs.map(([t]) => stampOf(firstDates[t])),
    dayNumbers: first.dayNumbers,
    values: tabulate(pairs.length, names.length, (k, m) =>
      m < width ? at(first.values, pairs[k][0], m) : at(second.values, pairs[k][1], m - width),
    ),
    place: (k, m) => (m < width ? first.place(pairs[k][0], m) : second.place(pairs[k][1], m - width)),
  };
}
