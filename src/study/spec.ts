// Every choice that a study rests on. The pane edits one of these, and a study file or the command's flags state one.
import { SHRINK_METHODS } from "../engine/covariance/shrinkage";

/** A key may be added freely. Renaming one, or changing what it means, needs a new version and a migration. */
export const SPEC_VERSION = 1;

export const PERIODS = ["day", "week", "tenDays", "month", "quarter", "year"] as const;
export type Period = (typeof PERIODS)[number];

/** Ten years of trading days. */
export const MOST_HORIZON_DAYS = 2520;
export const isHorizonInDays = (days: number): boolean =>
  Number.isInteger(days) && days >= 1 && days <= MOST_HORIZON_DAYS;

export const MOST_YEARS = 1000;
export const isRarity = (years: number): boolean => years > 0 && years <= MOST_YEARS;

export const STRESS_METHODS = ["correlations", "shrink", "volatilities", "repair"] as const;
export type StressMethod = (typeof STRESS_METHODS)[number];

/** The choices among keywords. The first of each is its default. An empty one is for the data to tell, or else the user. */
export const SPEC_KEYWORDS = {
  marketIs: ["sigma", "prices", "returns"],
  changes: ["auto", "simple", "log", "diff", "each"],
  units: ["auto", "fraction", "percent", "ratePercent", "rateDecimal", "bp", "volDecimal", "volPoints", "plain"],
  /** What one row of the history, or Σ, is a move over. */
  period: ["", ...PERIODS],
  /** The dates that Σ is estimated from: all, the last so many years, or those from `since` to `until`. */
  window: ["all", "1", "2", "5", "10", "dates"],
  factors: ["held", "all"],
  missingFactors: ["refuse", "drop"],
  priceMove: ["", "cash", "percent", "cashPercent", "unit"],
  rateMove: ["", "fall", "rise", "point", "whole", "unit"],
  volMove: ["", "point", "whole", "unit"],
  otherMove: ["", "unit", "hundredth", "tenThousandth"],
  /** Whether a heading such as "Delta (USD k)" scales its amounts. */
  multiples: ["read", "ignored"],
  law: ["auto", "forecast", "longRun", "normal", "fitted", "copula", "tcov", "t", "laplace"],
  floors: ["simple", "all", "none"],
  start: ["level", "onceIn", "pnl", "scenario"],
  stress: ["none", ...STRESS_METHODS],
  shrinkMethod: SHRINK_METHODS,
  mixing: ["plain", "signed"],
} as const;

/** An amount for each block, by its label. The label "*" stands for every block that is not listed. */
export type ByBlock = [label: string, amount: number][];

/** The other choices, with their defaults. Dates are written as 2018-02-05. */
const OTHER_DEFAULTS = {
  /** A period, or a number of days. Empty is one period of the data. */
  horizon: "" as Period | "" | number,
  since: "",
  until: "",
  currency: "",
  /** The table's headings of the factor, the delta, the gamma and the second factor. An empty one is the usual one. */
  columns: [] as string[],
  degrees: 5,
  /** As they are typed, such as "equities >= -30%". */
  bounds: "",
  level: 0.99,
  /** The years in which the loss that is asked for comes once. */
  onceIn: 10,
  /** Null until the user sets one. */
  pnl: null as number | null,
  /** Shocks as they are typed, such as "equities -20%", or a past date. */
  scenario: "",
  /** Whether the factors without a typed shock take their conditional mean. */
  follow: true,
  /** The level that a scenario is scaled back to; 1 leaves it as given. */
  scaleBackTo: 1,
  theta: [] as ByBlock,
  /** Whether θ is fitted to the crisis, in place of `theta`. */
  fitTheta: false,
  multiplier: [] as ByBlock,
  /** Empty for the most volatile stretch of the history. */
  crisisFrom: "",
  crisisTo: "",
  smallestEigenvalue: 0.01,
  /** What was done to a stressed Σ that comes as data. */
  stressNote: "",
  /** When the Greeks were measured by repricing, and what a scenario then came to, repriced and by them. */
  repricedOn: "",
  repricedPnl: null as number | null,
  greeksPnl: null as number | null,
  bookName: "",
  audit: false,
  /** Whether the laws are compared even if no check warns. */
  compare: false,
};

export type Spec = {
  [Key in keyof typeof SPEC_KEYWORDS]: (typeof SPEC_KEYWORDS)[Key][number];
} & typeof OTHER_DEFAULTS;

export const DEFAULT_SPEC = {
  ...Object.fromEntries(Object.entries(SPEC_KEYWORDS).map(([key, [first]]) => [key, first])),
  ...OTHER_DEFAULTS,
} as Readonly<Spec>;

export const SPEC_KEYS = Object.keys(DEFAULT_SPEC) as (keyof Spec)[];

export const STRESS_KEYS = [
  "stress",
  "theta",
  "fitTheta",
  "multiplier",
  "mixing",
  "crisisFrom",
  "crisisTo",
  "shrinkMethod",
  "smallestEigenvalue",
] as const;

/** These change only the answer or its report. The pane can move them without setting the study up again. */
const LATE_KEYS = ["level", "onceIn", "pnl", "scaleBackTo", "bookName", "audit", "compare"] as const;
export type SetupSpec = Omit<Spec, (typeof LATE_KEYS)[number]>;
export const SETUP_KEYS = SPEC_KEYS.filter(
  (key): key is keyof SetupSpec => !(LATE_KEYS as readonly string[]).includes(key),
);

export function choicesIn<Choices, Key extends keyof Choices>(
  choices: Choices,
  keys: readonly Key[],
): Pick<Choices, Key> {
  return Object.fromEntries(keys.map((key) => [key, choices[key]])) as Pick<Choices, Key>;
}
