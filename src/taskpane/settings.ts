// The user's choices, as they are saved in the workbook. A choice may be added freely; renaming one, or changing what
// it means, needs a new version and a migration here.
import { SHRINK_METHODS } from "../engine/covariance/shrinkage";

const VERSION = 1;

/** The first of each is its default. */
const CHOICES = {
  tab: ["triptych", "stress", "pca"],
  source: ["sigma", "prices", "returns"],
  kind: ["simple", "log", "diff", "each"],
  law: ["normal", "tcov", "t", "laplace"],
  start: ["level", "pnl", "scenario"],
  stress: ["correlations", "shrink", "volatilities", "repair"],
  shrinkMethod: SHRINK_METHODS,
  mixing: ["plain", "signed"],
  components: ["correlations", "covariance"],
  reduction: ["select", "cluster"],
  clusterMixing: ["plain", "signed"],
} as const;

/** An amount for each block, by its label. */
export type ByBlock = [label: string, amount: number][];

/** The choices that are references to ranges; empty when not given. */
export const RANGE_KEYS = [
  "market",
  "kinds",
  "gammas",
  "deltas",
  "mean",
  "stressedSigma",
  "scenario",
  "blocks",
  "target",
  "groups",
] as const;
export type RangeKey = (typeof RANGE_KEYS)[number];

/** A hidden name on a range's cells. It tells where they are now; `address` is where they were last seen. */
interface Anchor {
  readonly name: string;
  readonly address: string;
}

const ANCHOR_NAME = /^_ERST_[0-9a-f]+$/;
export const newAnchorName = (): string => `_ERST_${crypto.getRandomValues(new BigUint64Array(1))[0].toString(16)}`;

const OTHERS = {
  ...(Object.fromEntries(RANGE_KEYS.map((key) => [key, ""])) as Record<RangeKey, string>),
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
};

export type Settings = { [Key in keyof typeof CHOICES]: (typeof CHOICES)[Key][number] } & typeof OTHERS & {
    anchors: Partial<Record<RangeKey, Anchor>>;
  };

const isByBlock = (value: unknown) =>
  Array.isArray(value) && value.every((entry) => typeof entry?.[0] === "string" && Number.isFinite(entry[1]));

/** A choice that is missing or damaged takes its default. `newer` settings are read as far as they can be, but never saved over. */
export function restoreSettings(stored: unknown): { settings: Settings; replaced?: Settings; newer: boolean } {
  const { version, beforeExample, ...given } = { ...(typeof stored === "object" && stored) } as Record<string, unknown>;
  const newer = typeof version === "number" && version > VERSION;
  const settings: Record<string, unknown> = { ...given };
  for (const [key, allowed] of Object.entries<readonly unknown[]>(CHOICES)) {
    if (!allowed.includes(given[key])) settings[key] = allowed[0];
  }
  for (const [key, fallback] of Object.entries(OTHERS)) {
    if (!(Array.isArray(fallback) ? isByBlock(given[key]) : typeof given[key] === typeof (fallback ?? 0)))
      settings[key] = fallback;
  }
  // A version that knows no anchors may have changed a range and left its anchor behind.
  const anchors = RANGE_KEYS.map((key) => [key, (given.anchors as Settings["anchors"] | undefined)?.[key]] as const);
  settings.anchors = Object.fromEntries(
    anchors.filter(([key, anchor]) => anchor && anchor.address === settings[key] && ANCHOR_NAME.test(anchor.name)),
  );
  return {
    settings: settings as Settings,
    replaced: beforeExample ? restoreSettings(beforeExample).settings : undefined,
    newer,
  };
}

/** `replaced` are the user's own settings, while the example's are in their place. */
export function storeSettings({ anchors, ...others }: Settings, replaced?: Settings): object {
  return {
    ...others,
    ...(Object.keys(anchors).length > 0 && { anchors }),
    ...(replaced && { beforeExample: storeSettings(replaced) }),
    version: VERSION,
  };
}
