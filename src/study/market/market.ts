// From what the user picked to a Σ, with an account of what was read.
import { formatDate } from "../../analysis/history/calendar";
import { Factors } from "../../analysis/inputs/factors";
import { summarise } from "../../cells/describe";
import { isNumeric } from "../../cells/text/numbers";
import { ErstError } from "../../engine/failure";
import { count, labelOf, listOf } from "../../engine/wording";
import type { HistoryAccount } from "../../previews/inputs";
import { excel } from "../../sheets/excel/formula";
import {
  ask,
  call,
  constant,
  native,
  outcomeOf,
  step,
  tried,
  type Calculator,
  type Expression,
} from "../../sheets/expression";
import { dressCovariance, dressDays } from "../../sheets/looks";
import type { BookOperands } from "../operands";
import type { Survey } from "./survey";
import { betweenDates, overHorizon, type Timing } from "./timing";
import type { Unit } from "./units";

/** Some of the market's factors. With `book`, they are just those that it holds, and the formulas follow it. */
export interface Cut {
  readonly names: readonly string[];
  readonly book?: BookOperands;
}

/** All are guarded against an Excel that passes blanks as 0, where that matters. */
interface Changes {
  /** From row to row, within the window. */
  readonly returns: Expression;
  /** The same on all dates. */
  readonly everyDate: Expression;
  /** On all dates, over the horizon. Undefined where the data cannot give that. */
  readonly pastHorizons: Expression | undefined;
  /** Those within the window. */
  readonly horizons: Expression | undefined;
}

export interface MarketData {
  /** Over the horizon. */
  readonly sigma: Expression;
  /** Over one period of the data. */
  readonly base: Expression;
  /** The same before any stress, where there is one. */
  readonly unstressed: Expression | undefined;
  /** With `isCutToWindow`, it has only the dates of the window, as the others give no changes. */
  readonly history: (HistoryAccount & Changes & { readonly isCutToWindow: boolean }) | undefined;
  readonly factors: Factors;
  readonly labels: string[];
  readonly vols: Float64Array;
  readonly definiteness: string;
  readonly definite: boolean;
  readonly advice: string;
}

/** What the market data holds, in which units, and over which period. */
export interface MarketTerms {
  readonly survey: Survey;
  readonly units: readonly Unit[];
  readonly timing: Timing;
}

export const SIGMA = "Covariance Σ";
export const asSigma = (label: string, sigma: Expression): Expression =>
  step(label, sigma, { isWide: true, dress: dressCovariance });
const asHistory = (label: string, history: Expression) => step(label, history, { isWide: true, dress: dressDays });

export function cutDown(data: Expression, cut: Cut | undefined): Expression {
  if (!cut) return data;
  // Beside its delta, a name that is a number could be taken for a value.
  if (cut.book && !cut.names.some(isNumeric))
    return call("PICK", data, cut.book.B ?? cut.book.A, cut.book.B && cut.book.A);
  return call("PICK", data, step("The factors in play", constant(cut.names.map((name) => [name]))));
}

/** The kind of each of the series that `levels` has, if it is a cut of the market's. */
function kindsFor({ survey, units }: MarketTerms, levels?: Expression): Expression {
  const kinds = units.map(({ kind = "simple" }) => kind);
  if (survey.kinds && !levels) return survey.kinds;
  if (kinds.every((kind) => kind === kinds[0])) return constant(kinds[0]);
  const table = step("Kinds of change", constant(survey.labels.map((label, i) => [label, kinds[i]])));
  return levels ? excel`FILTER(${table},ISNUMBER(XMATCH(INDEX(${table},0,1),INDEX(${levels},1,0))))` : table;
}

function changesOf(terms: MarketTerms, data: Expression, cut: Cut | undefined): Changes {
  const { survey, timing } = terms;
  const { ratio, window } = timing;
  const isLevels = survey.marketIs === "prices";
  const picked = cut ? asHistory(isLevels ? "Prices in play" : "Changes in play", cutDown(data, cut)) : data;
  const kinds = isLevels ? kindsFor(terms, cut && picked) : undefined;
  const everyDate = kinds ? asHistory("Changes", call("RETURNS", picked, kinds)) : picked;
  const overlapping =
    kinds && Number.isInteger(ratio)
      ? asHistory(`Changes over ${timing.horizon}`, call("RETURNS", picked, kinds, ratio))
      : undefined;
  const within = (label: string, changes: Expression) =>
    window.some(Boolean) ? asHistory(label, betweenDates(changes, ...window)) : changes;
  const returns = within("Changes in the window", everyDate);
  if (ratio === 1) return { everyDate, returns, pastHorizons: everyDate, horizons: returns };
  return {
    everyDate,
    returns,
    pastHorizons: overlapping,
    horizons: overlapping && within("Those in the window", overlapping),
  };
}

const wholeSigmas = new WeakMap<Timing, Expression>();

/** Over one period, of all the market's factors. It is estimated once, however many questions follow. */
export function wholeSigma(terms: MarketTerms): Expression {
  const { marketIs, given, stressed } = terms.survey;
  if (stressed || marketIs === "sigma") return stressed ?? given;
  // The timing is made anew whenever any of the terms changes.
  const sigma = wholeSigmas.get(terms.timing) ?? call("COV", changesOf(terms, given, undefined).returns);
  wholeSigmas.set(terms.timing, sigma);
  return sigma;
}

async function readHistory(
  calculate: Calculator,
  terms: MarketTerms,
  cut: Cut | undefined,
): Promise<MarketData["history"]> {
  const { survey, units, timing } = terms;
  const { given, marketIs, labels, span } = survey;
  const kinds =
    marketIs === "prices"
      ? units.filter((_, i) => !cut || cut.names.includes(labels[i])).map(({ kind = "simple" }) => kind)
      : undefined;
  const read = (history: Expression) =>
    ask(calculate, "history", { history }, { kinds, keep: cut?.names, window: timing.window });
  const account = await outcomeOf(read(given));
  if (account instanceof ErstError) {
    // A price that gives no return, such as one below zero, need not stop a study whose window leaves it out.
    if (!kinds || !timing.window.some(Boolean)) throw account;
    const within = betweenDates(cutDown(given, cut), ...timing.window);
    const inWindow = await tried(read(within));
    if (!inWindow) throw account;
    return { ...inWindow, isCutToWindow: true, ...changesOf(terms, within, cut) };
  }
  const guarded = account.blanksMatter
    ? native(
        [given],
        (text) => `IF(${text}="","",${text})`,
        (cells) => cells,
      )
    : given;
  return {
    ...account,
    isCutToWindow: false,
    ...(!span && { span, crisis: undefined }),
    ...changesOf(terms, guarded, cut),
  };
}

export async function readMarket(calculate: Calculator, terms: MarketTerms, cut: Cut | undefined): Promise<MarketData> {
  const { survey, timing } = terms;
  const history = survey.marketIs === "sigma" ? undefined : await readHistory(calculate, terms, cut);
  const own = asSigma(SIGMA, history ? call("COV", history.returns) : cutDown(survey.given, cut));
  const base = survey.stressed ? asSigma("Stressed Σ", cutDown(survey.stressed, cut)) : own;
  const { vols, checkup } = await ask(calculate, "covariance", { sigma: base }, undefined);
  return {
    sigma: overHorizon(base, timing),
    base,
    unstressed: survey.stressed && survey.stressed !== survey.given ? own : undefined,
    history,
    factors: new Factors("Σ", checkup.size, vols.names),
    labels: Array.from(vols.values, (_, i) => labelOf(vols.names, i)),
    vols: vols.values.map((vol) => vol * Math.sqrt(timing.ratio)),
    definiteness: checkup.definiteness,
    definite: checkup.definiteness === "positive definite",
    advice: `At fault: ${checkup.atFault}. ${checkup.advice}`,
  };
}

export const whyUnusable = ({ definiteness, advice }: MarketData): string =>
  `Σ is ${definiteness}, so distances do not exist. ${advice}`;

/** What was found in the market data, and what was passed over. */
export function marketWords({ survey, units }: MarketTerms, market: MarketData | undefined): string {
  const { labels, span, passedOver } = survey;
  const differenced = labels.filter((_, i) => units[i].kind === "diff");
  return [
    `${count(labels.length, "factor")}${span ? `, ${span.map(formatDate).join(" to ")}` : ""}.`,
    market && ` Σ is ${market.definiteness}.`,
    differenced.length > 0 &&
      ` Differences are taken of ${differenced.length < labels.length ? listOf(differenced, 2) : "the levels"}.`,
    summarise([...passedOver, ...(market?.history?.holes ?? [])]),
  ]
    .filter(Boolean)
    .join("");
}
