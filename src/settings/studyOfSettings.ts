// The study that the pane's choices stand for. The pane remembers choices that are not in use, and a study has none.
import { ownHeadings } from "../study/book/bookFields";
import type { DataKey } from "../study/data";
import { LAWS } from "../study/laws";
import { choicesIn, DEFAULT_SPEC, SPEC_KEYS, type Spec } from "../study/spec";
import type { Settings } from "./settings";

/** The choices that have no effect, each with the other choice that makes it so. */
export function idleChoices(spec: Spec): { key: keyof Spec; because: keyof Spec }[] {
  const { start, stress, law } = spec;
  const rules: [because: keyof Spec, isIdle: boolean, ...keys: (keyof Spec)[]][] = [
    ["start", start !== "level", "level"],
    ["start", start !== "onceIn", "onceIn"],
    ["start", start !== "pnl", "pnl"],
    ["start", start !== "scenario", "scenario", "follow", "scaleBackTo"],
    ["start", start === "scenario", "bounds"],
    ["window", spec.window !== "dates", "since", "until"],
    ["marketIs", spec.marketIs !== "prices", "changes"],
    ["law", LAWS[law].fewestDegrees === undefined, "degrees"],
    ["stress", stress !== "correlations", "theta", "fitTheta", "mixing"],
    ["fitTheta", spec.fitTheta, "theta"],
    ["stress", stress !== "volatilities", "multiplier"],
    ["stress", stress !== "shrink", "shrinkMethod"],
    ["stress", stress !== "shrink" && !(stress === "correlations" && spec.fitTheta), "crisisFrom", "crisisTo"],
    ["stress", stress !== "repair", "smallestEigenvalue"],
  ];
  return rules.flatMap(([because, isIdle, ...keys]) => (isIdle ? keys.map((key) => ({ key, because })) : []));
}

export const idleKeys = (spec: Spec): (keyof Spec)[] => idleChoices(spec).map(({ key }) => key);

export function specOf(settings: Settings): Spec {
  const unused: (keyof Spec)[] = [
    ...idleKeys(settings),
    ...(settings.scenarioFrom === "range" ? (["scenario"] as const) : []),
    ...(settings.book === "table" && ownHeadings(settings.columns).length ? [] : (["columns"] as const)),
  ];
  return { ...choicesIn(settings, SPEC_KEYS), ...choicesIn(DEFAULT_SPEC, unused) };
}

/** Which of the stored ranges the study uses. */
export function dataInUse({ marketIs, changes, book, start, scenarioFrom }: Settings): Record<DataKey, boolean> {
  return {
    market: true,
    kinds: marketIs === "prices" && changes === "each",
    stressedSigma: true,
    table: book === "table",
    gammas: book === "greeks",
    deltas: book === "greeks",
    mean: true,
    scenarioRange: start === "scenario" && scenarioFrom === "range",
    blocks: true,
    boundsRange: book === "cells",
  };
}
