// The flags of `erst run`. Each choice of a study is a flag of the same name, written with hyphens.
import { parseArgs } from "node:util";
import { refuse } from "../engine/failure";
import { quote } from "../engine/wording";
import { similarKey, type OptionKey, type Spelling } from "../runner/schema";
import { COLUMN_ROLES } from "../settings/studyFile";
import { PERIODS, SPEC_KEYWORDS } from "../study/spec";

const flagOf = (key: string) => key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

export const asFlag: Spelling = (key, value) => {
  if (typeof value === "boolean") return `--${value ? "" : "no-"}${flagOf(key)}`;
  const text =
    value === undefined ? "" : /^[\w.%-]+$/.test(String(value)) ? ` ${String(value)}` : ` "${String(value)}"`;
  return `--${flagOf(key)}${text}`;
};

const keywords = (key: keyof typeof SPEC_KEYWORDS) => SPEC_KEYWORDS[key].filter(Boolean).join("|");

/** Under each heading: a flag's key, what it takes, and what it does. A flag that takes nothing is a switch. */
const FLAGS: Record<string, [key: OptionKey | "suffix" | "out" | "live" | "json", takes: string, does: string][]> = {
  "Data, from CSV or .xlsx files. A sheet or a range may follow a #, as in risk.xlsx#Prices": [
    ["market", "FILE", "Prices, returns or a covariance. Repeat it to join histories of prices."],
    ["suffix", "WORD", "A word, such as vol, to add to the names of the --market before it."],
    ["book", "FILE", "A table of factors and Greeks."],
    ["deltas", "FILE", "B alone, in place of --book."],
    ["gammas", "FILE", "A alone, in place of --book."],
    ["encoding", "NAME", "The code page of text that is not Unicode, such as shift_jis."],
  ],
  "The question: one of these. The default is --level 99%": [
    ["level", "99%", "The worst case within this plausibility level."],
    ["onceIn", "YEARS", "The loss that comes once in so many years, and its most plausible scenario."],
    ["pnl", "-5m", "The most plausible way to this P&L."],
    ["scenario", "TEXT", 'Shocks such as "equities -20%, rates +50bp", or a past date.'],
    ["shocks", "FILE", "A scenario in a file."],
  ],
  Output: [
    ["out", "FILE", "Writes the report as .xlsx."],
    ["live", "", "Gives the report its data and live formulas, which need the add-in."],
    ["json", "", "Prints the whole study as JSON."],
    ["bookName", "TEXT", "The name on the report."],
    ["audit", "", "Adds a sheet that proves the optimum in Excel's own formulas."],
    ["currency", "CODE", "A label for the amounts. Nothing is converted."],
  ],
  "The model": [
    ["law", keywords("law"), "The distribution of the factors. auto is the forecast, or normal without a history."],
    ["compare", "", "Compares the laws out of sample, even if the backtest does not warn."],
    ["degrees", "5", "The degrees of freedom of t or tcov."],
    ["horizon", `DAYS|${PERIODS.join("|")}`, "The default is one period of the data."],
    ["window", keywords("window"), "The dates to estimate from: all, or the last so many years."],
    ["since", "DATE", "The first date to estimate from."],
    ["until", "DATE", "The last date to estimate from."],
    ["factors", keywords("factors"), "Which factors are in play."],
    ["mean", "FILE", "The factors' mean over the horizon."],
    ["bounds", "TEXT", 'Bounds such as "equities >= -30%".'],
    ["floors", keywords("floors"), "Which factors cannot fall below zero."],
    ["follow", "", "The other factors follow a typed scenario, unless --no-follow is given."],
    ["scaleBackTo", "99.9%", "Scales a scenario back to this level."],
  ],
  "How the data is read": [
    ["marketIs", keywords("marketIs"), "What the market data is, where that is not recognised."],
    ["period", keywords("period"), "What one row, or the covariance, is a move over."],
    ["changes", keywords("changes"), "How prices are turned into changes."],
    ["kinds", "FILE", "simple, log or diff for each series."],
    ["units", keywords("units"), "The units of changes and differences."],
    ["columns", "FACTOR,DELTA,GAMMA,SECOND", "The book's headings, where they are unusual."],
    ["priceMove", keywords("priceMove"), "The move that Greeks on prices are for."],
    ["rateMove", keywords("rateMove"), "The move that Greeks on yields are for."],
    ["volMove", keywords("volMove"), "The move that Greeks on volatilities are for."],
    ["otherMove", keywords("otherMove"), "The move that Greeks on other factors are for."],
    ["multiples", keywords("multiples"), "Whether k, m or bn in a heading scales its amounts."],
    ["missingFactors", keywords("missingFactors"), "What to do with positions that have no market data."],
  ],
  "A stress of the covariance": [
    ["stress", keywords("stress"), "The method."],
    ["blocks", "FILE", "A block for each factor. Blocks also lead the alternatives."],
    ["theta", "0.3|BLOCK=0.3,…", "How far correlations are raised."],
    ["fitTheta", "", "Fits θ to the crisis instead."],
    ["mixing", keywords("mixing"), "Signed mixing deepens negative correlations too."],
    ["multiplier", "1.5|BLOCK=1.5,…", "What volatilities are multiplied by."],
    ["crisisFrom", "DATE", "The first day of the crisis. The default is the most volatile stretch."],
    ["crisisTo", "DATE", "Its last day."],
    ["shrinkMethod", keywords("shrinkMethod"), "The estimator of a crisis covariance."],
    ["smallestEigenvalue", "0.01", "The floor of a repair."],
    ["stressedSigma", "FILE", "A covariance that was stressed elsewhere."],
    ["stressNote", "TEXT", "What was done to it, for the report."],
  ],
};

const ALL_FLAGS = Object.values(FLAGS).flat();
const HELP_COLUMN = 28;

function helpLine([key, takes, does]: (typeof ALL_FLAGS)[number]): string {
  const flag = `  ${asFlag(key)} ${takes}`;
  return flag.length < HELP_COLUMN ? flag.padEnd(HELP_COLUMN) + does : `${flag}\n${" ".repeat(HELP_COLUMN)}${does}`;
}

export const RUN_HELP = [
  "Usage:\n  erst run --market prices.csv --book book.csv [flags]\n  erst run study.json [flags]\n  erst run saved-workbook.xlsx [flags]",
  ...Object.entries(FLAGS).map(([heading, flags]) => `${heading}:\n${flags.map(helpLine).join("\n")}`),
  "The exit code is 0 for an answer, whatever its checks say, and 1 for bad input or no answer.",
].join("\n\n");

const numberOrText = (text: string) => (text.trim() && Number.isFinite(Number(text)) ? Number(text) : text);

/** One number, or a list such as "Spot=0.3,Volatility=0.5". */
function byBlock(text: string): unknown {
  if (!text.includes("=")) return numberOrText(text);
  return Object.fromEntries(
    text
      .split(",")
      .map((entry) => entry.split("="))
      .map(([label, amount = ""]) => [label.trim(), numberOrText(amount)]),
  );
}

/** From a flag's text to its value as a study file has it. Any other flag stays text. */
const VALUES: Partial<Record<string, (text: string) => unknown>> = {
  horizon: numberOrText,
  degrees: numberOrText,
  smallestEigenvalue: numberOrText,
  theta: byBlock,
  multiplier: byBlock,
  columns: (text) =>
    Object.fromEntries(
      text.split(",").flatMap((heading, k) => (heading.trim() ? [[COLUMN_ROLES[k] ?? heading, heading.trim()]] : [])),
    ),
};

export interface RunFlags {
  /** A study file or a saved workbook. */
  readonly path: string | undefined;
  readonly options: Record<string, unknown>;
  readonly out: string | undefined;
  readonly live: boolean;
  readonly json: boolean;
}

export function readFlags(args: string[]): RunFlags {
  const types = ALL_FLAGS.map(([key, takes]) => [flagOf(key), { type: takes ? "string" : "boolean" }] as const);
  // A strict parser would refuse "--pnl -5m", so the checks are made here.
  const { tokens, positionals } = parseArgs({ args, options: Object.fromEntries(types), strict: false, tokens: true });
  const values: Record<string, unknown> = {};
  const market: { source: string; suffix?: string }[] = [];
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const { name, rawName, value } = token;
    const [key, takes] =
      ALL_FLAGS.find(([one, needs]) => name === flagOf(one) || (!needs && name === `no-${flagOf(one)}`)) ?? [];
    if (!key) {
      const meant = similarKey(
        name,
        ALL_FLAGS.map(([one]) => one),
      );
      refuse(`${rawName} is not a flag of erst run. ${meant ? `Is ${asFlag(meant)} meant?` : "See erst run --help."}`);
    }
    if (takes ? value === undefined || value.startsWith("--") : value !== undefined)
      refuse(takes ? `${rawName} needs a value: ${rawName} ${takes}` : `${rawName} takes no value.`);
    if (key in values) refuse(`${asFlag(key)} is given twice.`);
    if (value === undefined) values[key] = !name.startsWith("no-");
    else if (key === "market") market.push({ source: value });
    else if (key === "suffix")
      (market.at(-1) ?? refuse("--suffix must follow the --market that it is for.")).suffix = value;
    else values[key] = VALUES[key]?.(value) ?? value;
  }
  if (positionals.length > 1 || (positionals.length && !/\.(?:json|xls\w?)$/i.test(positionals[0])))
    refuse(
      `${quote(positionals[positionals.length - 1])} belongs to no flag. Give data with --market and --book, and put text that has spaces in quotes.`,
    );
  const { out, live, json, ...options } = values;
  return {
    path: positionals[0],
    options: { ...options, ...(market.length > 0 && { market }) },
    out: out as string | undefined,
    live: Boolean(live),
    json: Boolean(json),
  };
}
