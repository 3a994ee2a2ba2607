// The pane's choices as a workbook stores them: a study's Spec, where its data is, and the wizards' own choices.
// A choice may be added freely. Changing what one means needs a new version and a migration here.
import type { Original } from "../sheets/modelCells";
import { SHOCK_ENTRIES, type ShockEntry } from "../study/book/shockEntries";
import { DATA_KEYS } from "../study/data";
import { DEFAULT_SPEC, isHorizonInDays, PERIODS, SPEC_KEYWORDS, STRESS_METHODS, type Spec } from "../study/spec";

const VERSION = 1;

/** The names that some choices are stored under. Older builds read the same workbooks, so these stay. */
const STORED_AS: Readonly<Record<string, string>> = {
  marketIs: "source",
  changes: "kind",
  period: "step",
  missingFactors: "lacking",
  bounds: "limits",
  boundsRange: "bounds",
  scenario: "shocks",
  scenarioRange: "scenario",
  scaleBackTo: "cap",
  stress: "appliedStress",
  stressMethod: "stress",
  theta: "thetas",
  multiplier: "multipliers",
  crisisFrom: "from",
  crisisTo: "to",
  smallestEigenvalue: "floor",
  stressNote: "stressWords",
};
const READ_AS = Object.fromEntries(Object.entries(STORED_AS).map(([key, stored]) => [stored, key]));

const renamed = (entries: unknown, names: Readonly<Record<string, string>>): Record<string, unknown> =>
  Object.fromEntries(
    Object.entries(entries instanceof Object ? entries : {}).map(([key, value]) => [
      Object.hasOwn(names, key) ? names[key] : key,
      value,
    ]),
  );

/** The first of each is its default. */
const PANE_KEYWORDS = {
  tab: ["triptych", "stress", "pca"],
  book: ["table", "greeks", "cells"],
  scenarioFrom: ["typed", "range"],
  /** The stress that the wizard shows, whether or not the study applies it. */
  stressMethod: STRESS_METHODS,
  components: ["correlations", "covariance"],
  reduction: ["components", "select", "cluster"],
  clusterMixing: ["plain", "signed"],
} as const;

/** What a workbook that was saved with data, but without these choices, has always been calculated with. */
const WITHOUT_CHOICES: Partial<Settings> = {
  changes: "simple",
  book: "greeks",
  factors: "all",
  floors: "none",
  priceMove: "unit",
  rateMove: "unit",
  volMove: "unit",
  otherMove: "unit",
  multiples: "ignored",
  scenarioFrom: "range",
  reduction: "select",
};

/** The choices that are references to ranges; empty when not given. */
const RANGE_KEYS = [...DATA_KEYS, "target", "groups", "value"] as const;
/** The input cell of a factor. */
type InputKey = `input:${string}`;
export type RangeKey = (typeof RANGE_KEYS)[number] | InputKey;

export const inputKey = (factor: string): InputKey => `input:${factor}`;
export const inputAt = (factor: string, reference: string): Record<InputKey, string> => ({
  [inputKey(factor)]: reference,
});
export const rangeKeysOf = (settings: object): RangeKey[] => [
  ...RANGE_KEYS,
  ...Object.keys(settings).filter((key): key is InputKey => key.startsWith("input:")),
];

/** A hidden name on a range's cells. It tells where they are now; `address` is where they were last seen. */
interface Anchor {
  readonly name: string;
  readonly address: string;
}

const ANCHOR_NAME = /^_ERST_[0-9a-f]+$/;
export const newAnchorName = (): string => `_ERST_${crypto.getRandomValues(new BigUint64Array(1))[0].toString(16)}`;

const PANE_DEFAULTS = {
  ...(Object.fromEntries(RANGE_KEYS.map((key) => [key, ""])) as Record<(typeof RANGE_KEYS)[number], string>),
  /** The picture's factors; empty for those that matter most. */
  across: "",
  up: "",
  keep: 3,
  valuesOnly: false,
};

export type Settings = Spec & {
  [Key in keyof typeof PANE_KEYWORDS]: (typeof PANE_KEYWORDS)[Key][number];
} & typeof PANE_DEFAULTS & {
    /** The factors that have cells, each with what its cell holds; empty until the user says. */
    inputs: [factor: string, entry: ShockEntry | ""][];
    [cell: InputKey]: string | undefined;
    anchors: Partial<Record<RangeKey, Anchor>>;
  };

const isByBlock = (value: unknown) =>
  Array.isArray(value) && value.every((entry) => typeof entry?.[0] === "string" && Number.isFinite(entry[1]));
const isHorizon = (value: unknown) =>
  (PERIODS as readonly unknown[]).includes(value) || (typeof value === "number" && isHorizonInDays(value));
const listIn = (value: unknown) => (Array.isArray(value) ? value : []);
const isOriginal = (one: Partial<Original> | undefined): one is Original =>
  ANCHOR_NAME.test(String(one?.anchor)) &&
  typeof one?.address === "string" &&
  /string|number|boolean/.test(typeof one.entered);

export interface Stored {
  readonly settings: Settings;
  /** The user's own settings, while the example's or those of a reset are in their place. */
  readonly replaced?: Settings;
  /** What a repricing run must put back. There only during a run, or after one that was cut short. */
  readonly originals?: readonly Original[];
  /** The anchors of that run. */
  readonly lentAnchors?: readonly string[];
}

/** A choice that is missing or damaged takes its default. `newer` settings are read as far as they can be, but never saved over. */
export function restoreSettings(stored: unknown): Stored & { newer: boolean } {
  const { version, beforeExample, originals, lentAnchors, ...given } = renamed(stored, READ_AS);
  const newer = typeof version === "number" && version > VERSION;
  const hasData = RANGE_KEYS.some((key) => given[key]);
  // Saved work that names no law was calculated with the normal. Only new work starts from the forecast.
  const before = hasData && { law: "normal", ...(!given.factors && WITHOUT_CHOICES) };
  const settings: Record<string, unknown> = { ...before, ...given };
  const keywords: Record<string, readonly unknown[]> = { ...SPEC_KEYWORDS, ...PANE_KEYWORDS };
  for (const [key, allowed] of Object.entries(keywords))
    if (!allowed.includes(settings[key])) settings[key] = allowed[0];
  for (const [key, fallback] of Object.entries({ ...DEFAULT_SPEC, ...PANE_DEFAULTS })) {
    const isSound = Array.isArray(fallback) ? isByBlock(given[key]) : typeof given[key] === typeof (fallback ?? 0);
    if (!isSound && !(key in keywords)) settings[key] = fallback;
  }
  settings.horizon = isHorizon(given.horizon) ? given.horizon : "";
  settings.columns = typeof given.columns === "string" && given.columns ? given.columns.split("\n") : [];
  settings.inputs = listIn(given.inputs).flatMap((input) =>
    typeof input?.[0] === "string" ? [[input[0], Object.hasOwn(SHOCK_ENTRIES, input[1]) ? input[1] : ""]] : [],
  );
  for (const key of rangeKeysOf(settings)) if (typeof settings[key] !== "string") settings[key] = "";
  const recorded = listIn(originals).filter(isOriginal);
  // A version that knows no anchors may have changed a range and left its anchor behind.
  const known: Settings["anchors"] = renamed(given.anchors, READ_AS) as Settings["anchors"];
  const anchors = rangeKeysOf(settings).map((key) => [key, known[key]] as const);
  settings.anchors = Object.fromEntries(
    anchors.filter(([key, anchor]) => anchor && anchor.address === settings[key] && ANCHOR_NAME.test(anchor.name)),
  );
  return {
    settings: settings as Settings,
    replaced: beforeExample ? restoreSettings(beforeExample).settings : undefined,
    originals: recorded.length ? recorded : undefined,
    lentAnchors: recorded.length ? listIn(lentAnchors).filter((name) => ANCHOR_NAME.test(name)) : undefined,
    newer,
  };
}

export function storeSettings({
  settings: { anchors, columns, ...others },
  replaced,
  originals,
  lentAnchors,
}: Stored): object {
  return {
    ...renamed(others, STORED_AS),
    columns: columns.join("\n"),
    ...(Object.keys(anchors).length > 0 && { anchors: renamed(anchors, STORED_AS) }),
    ...(replaced && { beforeExample: storeSettings({ settings: replaced }) }),
    ...(originals && { originals, lentAnchors }),
    version: VERSION,
  };
}
