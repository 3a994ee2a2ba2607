// How far the worst loss would move if the law were fitted to another sample of the same length.
import { ErstError } from "../../engine/failure";
import { fewestToResample } from "../../engine/risk/bootstrap";
import { count } from "../../engine/wording";
import { excel, words } from "../../sheets/excel/formula";
import { analyse, outcomeOf, step, type Expression, type Operand } from "../../sheets/expression";
import type { FittedLaw } from "../laws/law";
import { betweenDates, wholeRows } from "../market/timing";
import { USUAL_LEVEL, type BookOperands } from "../operands";
import { canLeaveOutUnheld, type RiskModel } from "../riskModel";
import { formatLevel } from "../words";
import { HELD_ONLY, mendingSigma, NO_HISTORY, warnIf, WHOLE_HISTORY, type Check } from "./check";

type Fit = NonNullable<FittedLaw["resampledAs"]>;

/**
 * For each fit: the share of the loss above which its error is warned of, and the cost of one fit for each date and pair
 * of factors. A forecast's resamples include the noise in any reading of today's volatilities, or whole regimes over
 * the long run. The others leave both out, so the same error means more there.
 */
const FITS: Record<Fit, { mostError: number; cost: number; note?: string }> = {
  normal: { mostError: 0.1, cost: 0 },
  t: { mostError: 0.1, cost: 10 },
  forecast: { mostError: 0.35, cost: 5, note: " Most of that is the noise in any reading of today's volatilities." },
  "long run": { mostError: 0.2, cost: 5 },
};
const RESAMPLES = { most: 200, fewest: 40 };
/** A few seconds' worth. */
const MOST_WORK = 1e8;
/** Fewer resamples than wanted are still made up to this much work. */
const MOST_WORK_AT_ALL = 3e9;

const bootstrapOf = (
  changes: Expression,
  { A, B }: BookOperands,
  dist: Operand,
  draws: number,
  fit: Fit,
  rows: number,
) =>
  step(
    "Sampling error",
    analyse("BOOTSTRAP", changes, "maxloss", USUAL_LEVEL, A, B, dist, draws, undefined, fit, rows),
  );

function remedyFor(model: RiskModel) {
  const { spec, survey } = model;
  return spec.window !== "all" && !survey.crisis ? WHOLE_HISTORY : canLeaveOutUnheld(model) && HELD_ONLY;
}

export const samplingErrorCheck: Check = {
  id: "samplingError",
  label: "Sampling error",
  async run({ calculate, memory, answer, model }) {
    const { market, inPlay, law, survey, timing, data } = model;
    if (!market.history) return NO_HISTORY;
    if (data.stressedSigma)
      return { verdict: "not done", text: "The stressed Σ comes as data, so the dates behind it are not known." };
    const fit = law.resampledAs;
    if (!fit) return { verdict: "not done", text: `A ${law.name} is too slow to fit for it to be resampled.` };
    const crisis = survey.crisis && memory.recall(betweenDates, market.history.everyDate, ...survey.crisis);
    const returns = crisis ?? market.history.returns;
    // The first row of a dated history is its header.
    const dates = crisis ? (await crisis.value(calculate)).length - 1 : market.history.changes;
    if (dates < fewestToResample(inPlay.length))
      return {
        verdict: "warning",
        figures: { dates },
        text: `${count(dates, "change")} are too few to estimate Σ for ${count(inPlay.length, "factor")}, or to measure its error.`,
        remedy: remedyFor(model) || (!survey.stressed && !law.forecasts && mendingSigma(market)),
      };
    const { mostError, cost, note = "" } = FITS[fit];
    const work = cost * dates * inPlay.length ** 2;
    if (work * RESAMPLES.fewest > MOST_WORK_AT_ALL)
      return {
        verdict: "not done",
        text: `With ${inPlay.length} factors it would take minutes. ERST.BOOTSTRAP does it on request.`,
      };
    const draws = Math.max(RESAMPLES.fewest, Math.min(RESAMPLES.most, Math.floor(MOST_WORK / work)));
    const table = memory.recall(bootstrapOf, returns, answer.greeks.operands, law.dist, draws, fit, wholeRows(timing));
    const interval = await outcomeOf(table.result(calculate));
    if (interval instanceof ErstError) return { verdict: "not done", text: interval.message };
    if (!interval.estimate) return { verdict: "pass", text: "The book has no loss for an error in Σ to change." };
    const [highest, , lowest] = interval.points.map((point) => point / interval.estimate - 1);

    const [high, low] = [3, 5].map((row) => excel`INDEX(${table},${row},2)/INDEX(${table},1,2)-1`);
    const [from, to] = [low, high].map((share) => excel`IF(${share}<0,"−","+")&ROUND(ABS(100*${share}),0)&"%"`);
    const which = survey.crisis ? `the ${dates} dates of the chosen period` : "the dates";
    const terms = [
      answer.repricing && "by today's Greeks",
      survey.stressed && (survey.crisis ? "before shrinkage" : "before the stress"),
    ];
    const aside = terms.some(Boolean) ? `, ${terms.filter(Boolean).join(" and ")},` : "";
    return {
      verdict: Math.max(Math.abs(lowest), Math.abs(highest)) > mostError ? "warning" : "pass",
      liveVerdict: warnIf(excel`MAX(ABS(${low}),ABS(${high}))>${mostError}`),
      figures: { dates, lowest, highest },
      text: words`Resampling ${which} moves the worst loss at ${formatLevel(USUAL_LEVEL)}${aside} by ${from} to ${to}, nine times in ten.${highest - lowest > FITS.normal.mostError ? note : ""}`,
      remedy: remedyFor(model),
    };
  },
};
