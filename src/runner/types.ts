// What `runStudy` takes and gives. These types stand alone, as they are published with the library.

/** Rows of cells, as a spreadsheet has them. */
export type StudyRows = readonly (readonly (string | number | boolean | null)[])[];

/** Rows, or the path of a CSV or .xlsx file. A sheet, a range, a name or a table may follow a #, as in "risk.xlsx#Desk!A1:C9". */
export type StudySource = string | StudyRows;

/** A book that a function prices in full. */
export interface PricedBook {
  /** The factors that it reads, by their names in the market data. */
  factors: readonly string[];
  /** The book's value under these shocks, in the units of Σ. To say that it has none, it throws or gives NaN. */
  price(shocks: Record<string, number>): number | PromiseLike<number>;
}

type StudyPeriod = "day" | "week" | "tenDays" | "month" | "quarter" | "year";

/** The choices of a study. The manual's page on studies explains each of them. Dates are written as 2018-02-05. */
export interface StudyChoices {
  marketIs?: "sigma" | "prices" | "returns";
  changes?: "auto" | "simple" | "log" | "diff" | "each";
  units?: "auto" | "fraction" | "percent" | "ratePercent" | "rateDecimal" | "bp" | "volDecimal" | "volPoints" | "plain";
  period?: StudyPeriod;
  /** A period, or a number of days. */
  horizon?: StudyPeriod | number;
  window?: "all" | "dates" | 1 | 2 | 5 | 10 | "1" | "2" | "5" | "10";
  since?: string;
  until?: string;
  currency?: string;
  columns?: { factor: string; delta?: string; gamma?: string; secondFactor?: string };
  factors?: "held" | "all";
  missingFactors?: "refuse" | "drop";
  priceMove?: "cash" | "percent" | "cashPercent" | "unit";
  rateMove?: "fall" | "rise" | "point" | "whole" | "unit";
  volMove?: "point" | "whole" | "unit";
  otherMove?: "unit" | "hundredth" | "tenThousandth";
  multiples?: "read" | "ignored";
  law?: "auto" | "forecast" | "longRun" | "normal" | "fitted" | "copula" | "tcov" | "t" | "laplace";
  degrees?: number;
  floors?: "simple" | "all" | "none";
  /** Such as "equities >= -30%, 10Y = +25bp". */
  bounds?: string;
  /** It follows from whichever of `level`, `onceIn`, `pnl` and `scenario` is given. */
  start?: "level" | "onceIn" | "pnl" | "scenario";
  /** Such as 0.99 or "99%". */
  level?: number | string;
  /** Asks for the loss that comes once in so many years. */
  onceIn?: number | string;
  /** Such as -5e6 or "-5m". */
  pnl?: number | string;
  /** Such as "equities -20%, rates +50bp", or a past date. */
  scenario?: string;
  follow?: boolean;
  scaleBackTo?: number | string;
  stress?: "none" | "correlations" | "shrink" | "volatilities" | "repair";
  /** One number, or one for each block by its label. */
  theta?: number | Record<string, number>;
  fitTheta?: boolean;
  multiplier?: number | Record<string, number>;
  mixing?: "plain" | "signed";
  crisisFrom?: string;
  crisisTo?: string;
  shrinkMethod?: "correlation" | "clip" | "ledoit-wolf" | "oas" | "constant-correlation" | "nonlinear";
  smallestEigenvalue?: number;
  stressNote?: string;
  repricedOn?: string;
  repricedPnl?: number;
  greeksPnl?: number;
  bookName?: string;
  audit?: boolean;
  /** Compares the laws even if the backtest does not warn. */
  compare?: boolean;
}

/** A study's data and its choices. A study file holds the same keys, with a `version`. */
export interface StudyOptions<Source = StudySource> extends StudyChoices {
  version?: 1;
  /** Prices, returns or a Σ. Several histories of prices are joined on their dates, and a suffix is added to the names of its own. */
  market?: Source | readonly (Source | { source: Source; suffix?: string })[];
  /** A desk table of Greeks, or a pricing function. */
  book?: Source | PricedBook;
  /** B and A apart, in place of `book`. */
  deltas?: Source;
  gammas?: Source;
  kinds?: Source;
  mean?: Source;
  stressedSigma?: Source;
  /** A scenario in cells, in place of `scenario`. */
  shocks?: Source;
  blocks?: Source;
  /** The code page of text files that are not Unicode, such as "shift_jis". */
  encoding?: string;
}

/** What is used of an AbortSignal. */
export interface StopSignal {
  throwIfAborted(): void;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}

export interface StudyProgress {
  stage: string;
  /** Of the present calculation, where it can tell. */
  fraction?: number;
}

export interface StudyCheck {
  id: string;
  label: string;
  verdict: "pass" | "warning" | "unclear" | "not done";
  text: string;
  /** The figures that the verdict rests on. */
  figures: Record<string, number>;
  /** What to try if it does not pass. `changes` are options to run the study with. */
  remedy?: { label: string; changes: StudyChoices };
}

/** The chances are over the horizon. */
export interface StudyChances {
  /** At today's volatilities. Null unless the law is a forecast. */
  today: number | null;
  longRun: number;
  /** Null if it is rarer than the history can tell, or if there is no history. */
  onceInYears: number | null;
}

/** The laws out of sample. Each count is a multiple of what the level promises, and a lower score is better. */
export interface StudyComparison {
  laws: readonly {
    law: NonNullable<StudyChoices["law"]>;
    label: string;
    outcome: "holds" | "too bold" | "too cautious" | "too few dates";
    /** The count that refutes it, if one does. */
    because?: string;
    beyond99: number;
    beyond999: number;
    outside99: number;
    score: number;
  }[];
  /** Null if no law holds. */
  recommended: NonNullable<StudyChoices["law"]> | null;
  recommendation: string;
}

/** A whole study as plain data. A loss is negative, and shocks are in the units of Σ. */
export interface StudyResult {
  version: 1;
  headline: string;
  /** Names the checks that warn. Null if none does. */
  warning: string | null;
  pnl: number;
  /** Of that P&L or a lower one, over the horizon, by the model in use. Null where it cannot be worked out. */
  probability: number | null;
  /** Of a loss as large, and of a scenario as extreme in any direction. Under a stressed Σ all three are null. */
  rarity: { loss: StudyChances | null; scenario: StudyChances | null; todayOverLongRun: number | null };
  distance: number;
  level: number;
  tail: number;
  /** False if the answer is only the best that a search found. */
  proven: boolean;
  solutions: number | "infinite";
  currency: string;
  scenario: Record<string, number>;
  drivers: { label: string; move: string; pnl: number }[];
  /** Each row of the book with its labels, such as its desk and its trade, and its P&L in the scenario. */
  positions: { labels: Record<string, string | number | null>; pnl: number }[];
  checks: StudyCheck[];
  /** Null unless it was asked for, or the backtest warns. */
  comparison: StudyComparison | null;
  besideVar: { level: number; valueAtRisk: number | null; shortfall: number | null; text: string };
  worstDates: { date: string; pnl: number }[];
  nearestDates: { date: string; pnl: number }[];
  alternatives: { label: string; pnl: number }[];
  /** `pnl` is the worst that is left with that hedge alone. */
  hedges: { label: string; factor: string; delta: number; pnl: number }[];
  /** How the factors that are not in play would move. */
  followers: Record<string, number>;
  /** The horizon, the data, the model and any stress, in words. */
  facts: Record<string, string>;
  /** How the data was read, in words. */
  reading: string[];
  /** The choices that were used, as a study file would state them. */
  choices: StudyChoices;
  /** The report as an .xlsx file. It holds values, or with `live` the data and formulas that need the add-in. */
  report(options?: { live?: boolean }): Promise<Uint8Array>;
}
