// A study as a file: its Spec, and where its data is. The command's flags and `runStudy` take the same keys.
import type { DataKey } from "../study/data";
import { FIRST_MULTIPLIER, FIRST_THETA } from "../study/market/stress";
import { isSame } from "../study/memory";
import { choicesIn, DEFAULT_SPEC, SPEC_KEYS, SPEC_VERSION, type Spec } from "../study/spec";
import type { Settings } from "./settings";
import { dataInUse, idleKeys, specOf } from "./studyOfSettings";

/** The key under which a study file names each of its ranges. Bounds in cells are for pricing cells, which no file has. */
export const FILE_DATA_KEYS = {
  market: "market",
  book: "table",
  deltas: "deltas",
  gammas: "gammas",
  kinds: "kinds",
  mean: "mean",
  stressedSigma: "stressedSigma",
  shocks: "scenarioRange",
  blocks: "blocks",
} as const satisfies Record<string, DataKey>;
export type FileDataKey = keyof typeof FILE_DATA_KEYS;

/** In the order of a Spec's `columns`. */
export const COLUMN_ROLES = ["factor", "delta", "gamma", "secondFactor"] as const;

/** These are written even where they have their defaults, so that the file shows what is asked. */
const ALWAYS_WRITTEN: readonly (keyof Spec)[] = ["marketIs", "law", "level"];

/** The choices in a file's own form, without those that are idle or have their defaults.  */
export function choicesForFile(spec: Spec): Record<string, unknown> {
  const isStartImplied = spec.start === "level" || spec[spec.start] !== DEFAULT_SPEC[spec.start];
  const idle = [...idleKeys(spec), ...(isStartImplied ? ["start"] : [])];
  const written: Record<string, unknown> = {
    ...spec,
    // In the pane, a block that has not been touched has its first amount.
    theta: { "*": FIRST_THETA, ...Object.fromEntries(spec.theta) },
    multiplier: { "*": FIRST_MULTIPLIER, ...Object.fromEntries(spec.multiplier) },
    columns: Object.fromEntries(COLUMN_ROLES.flatMap((role, k) => (spec.columns[k] ? [[role, spec.columns[k]]] : []))),
  };
  const keys = SPEC_KEYS.filter(
    (key) => !idle.includes(key) && (ALWAYS_WRITTEN.includes(key) || !isSame(spec[key], DEFAULT_SPEC[key])),
  );
  return choicesIn(written, keys);
}

/** The pane's study, with its data in the workbook of this name. */
export function studyFileOf(settings: Settings, workbook: string): Record<string, unknown> {
  const used = dataInUse(settings);
  const data = Object.entries(FILE_DATA_KEYS).flatMap(([name, key]) =>
    used[key] && settings[key] ? [[name, `${workbook}#${settings[key]}`]] : [],
  );
  return { version: SPEC_VERSION, ...Object.fromEntries(data), ...choicesForFile(specOf(settings)) };
}
