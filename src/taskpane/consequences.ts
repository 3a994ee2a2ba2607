// Choices that were made for one range, and must not be carried over to the next.
import { parseReference } from "../sheets/address";
import { rangeKeysOf, restoreSettings, type Settings } from "../settings/settings";

export const EXAMPLE_SHEET = "ERST example";
const DATA = ["market", "table", "deltas", "gammas", "value"] as const;

const isOn = (sheet: string, reference: string | undefined) =>
  Boolean(parseReference(reference ?? "")?.sheet?.startsWith(sheet));

/** A range that only grows is the same range. */
const startOf = (reference = "") => reference.replace(/(?<=:[A-Z]+)\d+$/, "");

/** Whether any of the data is neither the example's nor on another sheet that the pane wrote. */
export const hasOwnData = (settings: Partial<Settings>): boolean =>
  DATA.some((key) => settings[key] && !isOn("ERST ", settings[key]));

/** What else changes with these changes. Anything that they set themselves stands. */
export function consequencesOf(now: Settings, changes: Partial<Settings>): Partial<Settings> {
  const isPicked = (...keys: (typeof DATA)[number][]) =>
    keys.some((key) => key in changes && startOf(changes[key]) !== startOf(now[key]));
  const fresh = restoreSettings(undefined).settings;
  if (hasOwnData(changes) && !hasOwnData(now) && isOn(EXAMPLE_SHEET, now.market)) {
    const { tab, marketIs, book, valuesOnly } = now;
    const ranges = Object.fromEntries(rangeKeysOf(now).map((key) => [key, ""]));
    // The example's form of book stays only if it is a part of the book that comes.
    return {
      ...ranges,
      ...fresh,
      tab,
      marketIs,
      valuesOnly,
      ...((book === "cells" || !isPicked("market")) && { book }),
    };
  }
  return {
    ...(isPicked("table", "deltas") && { multiples: fresh.multiples }),
    ...(isPicked("market") && now.stressedSigma && { stressedSigma: "" }),
    ...(isPicked("market") && { units: fresh.units, period: fresh.period, stress: fresh.stress }),
    ...(isPicked("table") && { columns: fresh.columns }),
    ...(isPicked("table", "deltas", "gammas", "market") && {
      missingFactors: fresh.missingFactors,
      repricedOn: fresh.repricedOn,
    }),
    ...("stressedSigma" in changes && { stressNote: fresh.stressNote }),
  };
}
