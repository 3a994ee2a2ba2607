// The user's choices, as they are saved in the workbook. A choice may be added freely; renaming one, or changing what
// it means, needs a new version and a migration here.
import { SHRINK_METHODS } from "../engine/covariance/shrinkage";
import type { Original } from "../sheets/modelCells";

const VERSION = 1;

const PERIODS = ["", "day", "week", "tenDays", "month", "quarter", "year"] as const;

/** The first of each is its default. An empty one is for the data to tell, or else the user. */
const CHOICES = {
  tab: ["triptych", "stress", "pca"],
  source: ["sigma", "prices", "returns"],
  kind: ["auto", "simple", "log", "diff", "each"],
  units: ["auto", "fraction", "percent", "ratePercent", "rateDecimal", "bp", "volDecimal", "volPoints", "plain"],
  step: PERIODS,
  horizon: PERIODS,
  window: ["all", "1", "2", "5", "10", "dates"],
  book: ["table", "greeks", "cells"],
  factors: ["held", "all"],
  lacking: ["refuse", "drop"],
  priceMove: ["", "cash", "percent", "cashPercent", "unit"],
  rateMove: ["", "fall", "rise", "point", "whole", "unit"],
  volMove: ["", "point", "whole", "unit"],
  otherMove: ["", "unit", "hundredth", "tenThousandth"],
  multiples: ["read", "ignored"],
  law: ["normal", "fitted", "copula", "tcov", "t", "laplace"],
  floors: ["simple", "all", "none"],
  start: ["level", "pnl", "scenario"],
  scenarioFrom: ["typed", "range"],
  stress: ["correlations", "shrink", "volatilities", "repair"],
  shrinkMethod: SHRINK_METHODS,
  mixing: ["plain", "signed"],
  components: ["correlations", "covariance"],
  reduction: ["components", "select", "cluster"],
  clusterMixing: ["plain", "signed"],
} as const;

/** What a workbook that was saved with data, but without these choices, has always been calculated with. */
const WITHOUT_CHOICES = {
  kind: "simple",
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

/** An amount for each block, by its label. */
export type ByBlock = [label: string, amount: number][];

/** The choices that are references to ranges; empty when not given. */
const RANGE_KEYS = [
  "market",
  "kinds",
  "table",
  "gammas",
  "deltas",
  "mean",
  "stressedSigma",
  "scenario",
  "blocks",
  "target",
  "groups",
  "value",
  "bounds",
] as const;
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

const HOLDS = ["simple", "log", "diff", "points", "shock"] as const;
export type Holds = (typeof HOLDS)[number];

/** A hidden name on a range's cells. It tells where they are now; `address` is where they were last seen. */
interface Anchor {
  readonly name: string;
  readonly address: string;
}

const ANCHOR_NAME = /^_ERST_[0-9a-f]+$/;
export const newAnchorName = (): string => `_ERST_${crypto.getRandomValues(new BigUint64Array(1))[0].toString(16)}`;

const OTHERS = {
  ...(Object.fromEntries(RANGE_KEYS.map((key) => [key, ""])) as Record<(typeof RANGE_KEYS)[number], string>),
  degrees: 5,
  level: 0.99,
  /** Null until the user sets one. */
  pnl: null as number | null,
  /** The level that a scenario is scaled back to; 1 leaves it as given. */
  cap: 1,
  /** The picture's factors; empty for those that matter most. */
  across: "",
  up: "",
  /** As 2018-02-05; empty for the most volatile stretch. */
  from: "",
  to: "",
  thetas: [] as ByBlock,
  multipliers: [] as ByBlock,
  floor: 0.01,
  keep: 3,
  valuesOnly: false,
  audit: false,
  /** The ends of the estimation window, as 2018-02-05. */
  since: "",
  until: "",
  currency: "",
  bookName: "",
  /** The table's headings of the factor, the delta, the gamma and the second factor, a line each. */
  columns: "",
  /** As they were typed. */
  shocks: "",
  limits: "",
  /** Whether the factors without a typed shock take their conditional mean. */
  follow: true,
  /** What was done to the stressed Σ. */
  stressWords: "",
  /** When the Greeks were measured by repricing, and what a scenario then came to, repriced and by them. */
  repricedOn: "",
  repricedPnl: null as number | null,
  greeksPnl: null as number | null,
};

export type Settings = { [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number] } & typeof OTHERS & {
    /** The factors that have cells, each with what its cell holds; empty until the user says. */
    inputs: [factor: string, holds: Holds | ""][];
    [cell: InputKey]: string | undefined;
    anchors: Partial<Record<RangeKey, Anchor>>;
  };

const isByBlock = (value: unknown) =>
  Array.isArray(value) && value.every((entry) => typeof entry?.[0] === "string" && Number.isFinite(entry[1]));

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
  const { version, beforeExample, originals, lentAnchors, ...given } = {
    ...(typeof stored === "object" && stored),
  } as Record<string, unknown>;
  const newer = typeof version === "number" && version > VERSION;
  const isOlder = !given.factors && RANGE_KEYS.some((key) => given[key]);
  const settings: Record<string, unknown> = { ...(isOlder && WITHOUT_CHOICES), ...given };
  for (const [key, allowed] of Object.entries<readonly unknown[]>(CHOICES)) {
    if (!allowed.includes(settings[key])) settings[key] = allowed[0];
  }
  for (const [key, fallback] of Object.entries(OTHERS)) {
    if (!(Array.isArray(fallback) ? isByBlock(given[key]) : typeof given[key] === typeof (fallback ?? 0)))
      settings[key] = fallback;
  }
  settings.inputs = listIn(given.inputs).flatMap((input) =>
    typeof input?.[0] === "string" ? [[input[0], HOLDS.includes(input[1]) ? input[1] : ""]] : [],
  );
  for (const key of rangeKeysOf(settings)) if (typeof settings[key] !== "string") settings[key] = "";
  const recorded = listIn(originals).filter(isOriginal);
  // A version that knows no anchors may have changed a range and left its anchor behind.
  const anchors = rangeKeysOf(settings).map(
    (key) => [key, (given.anchors as Settings["anchors"] | undefined)?.[key]] as const,
  );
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

export function storeSettings({ settings: { anchors, ...others }, replaced, originals, lentAnchors }: Stored): object {
  return {
    ...others,
    ...(Object.keys(anchors).length > 0 && { anchors }),
    ...(replaced && { beforeExample: storeSettings({ settings: replaced }) }),
    ...(originals && { originals, lentAnchors }),
    version: VERSION,
  };
}
