// How rare a loss and a scenario are: at today's volatilities, and over the long run. No frequency is given for what is
// rarer than the history is long, nor under a stressed Σ.
import { excel, type Term } from "../sheets/excel/formula";
import { call, step, type Calculator, type Expression } from "../sheets/expression";
import { BASIS_WORDS } from "./laws/forecast";
import type { Forecasts } from "./laws/law";
import { tryNumber, type Live } from "./live";
import type { Session } from "./memory";
import type { BookOperands } from "./operands";
import type { RiskModel } from "./riskModel";
import type { SolvedQuestion } from "./solvedQuestion";

/** Today's risk is compared with the long run's by the VaR at this level, which the tails hardly affect. */
const COMPARED_LEVEL = 0.9;

/** P&Ls and levels that differ by less than this share are the same, as when the answer is a past date. */
const ROUNDING = 1e-9;

/** Over the horizon. A law that is not a forecast has only the second. */
export interface Chances {
  readonly today?: Live<number>;
  readonly longRun: Live<number>;
}

export interface Rarity {
  /** Of this P&L or a lower one. Undefined where it cannot be worked out, and under a stress. */
  readonly loss: Chances | undefined;
  /** Of a scenario at least as far from the usual, in any direction. Undefined under a stress. */
  readonly scenario: Chances | undefined;
  /** How many separate horizons the history holds. Undefined if there is only a Σ. */
  readonly horizons: number | undefined;
  /** The book's VaR at today's volatilities over that of the long run. */
  readonly todayOverLongRun: Live<number> | undefined;
  /** Whether the answer is the most that the book can lose. The chance of just that loss says nothing of how near the book comes to it. */
  readonly isAtLimit: Live<boolean>;
  /** On how many past dates the book did as badly. Undefined if it cannot be run on a history of this horizon. */
  readonly asBad: Live<number> | undefined;
}

/** A repair makes Σ valid. Any other stress makes it a supposition, under which nothing has a frequency. */
export const isSupposed = ({ survey, spec, data }: Pick<RiskModel, "survey" | "spec" | "data">): boolean =>
  survey.stressed !== undefined && (spec.stress !== "repair" || data.stressedSigma !== undefined);

export const isBeyondHistory = (chance: number, horizons = 0): boolean => chance * horizons < 1;
export const beyondFormula = (chance: Term, horizons = 0) => excel`${chance}*${horizons}<1`;

/** `own` is the chance by the law in use, and `under` gives its formula for another model. */
async function onBothBases(
  calculate: Calculator,
  { law: { forecasts } }: RiskModel,
  own: Live<number> | undefined,
  label: string,
  under: (sigma: Expression) => Expression,
): Promise<Chances | undefined> {
  if (!own || !forecasts) return own && { longRun: own };
  const basis = forecasts.basis === "today" ? "long run" : "today";
  const other = await tryNumber(calculate, step(`${label} ${BASIS_WORDS[basis]}`, under(forecasts[basis])));
  return basis === "today" ? { today: other, longRun: own } : other && { today: own, longRun: other };
}

async function todayOverLongRun(calculate: Calculator, forecasts: Forecasts | undefined, { A, B }: BookOperands) {
  if (!forecasts) return undefined;
  const today = step("VaR at 90% today", call("VALUEATRISK", COMPARED_LEVEL, forecasts.today, A, B));
  const longRun = step(
    "VaR at 90% over the long run",
    call("VALUEATRISK", COMPARED_LEVEL, forecasts["long run"], A, B),
  );
  const ratio = excel`IF(MAX(${today},${longRun})<0,${today}/${longRun},"")`;
  return tryNumber(calculate, step("Today's risk over the long run's", ratio));
}

function isAtLimit({ start, amount, solution, formulas: { pnl, level }, repricing }: SolvedQuestion): Live<boolean> {
  if (start.from !== "level" || !amount || repricing) return { value: false, formula: excel`1=0` };
  return {
    value: solution.pnl < 0 && solution.level < start.amount - ROUNDING,
    formula: excel`AND(${pnl}<0,${level}<${amount}-${ROUNDING})`,
  };
}

async function countAsBad(session: Session, question: SolvedQuestion): Promise<Live<number> | undefined> {
  const { model, solution, formulas } = question;
  const past = model.market.history?.pastHorizons && (await question.pastPnls(session));
  if (!past) return undefined;
  const pnls = excel`INDEX(${past.table},0,2)`;
  return {
    value: past.days.filter(({ pnl }) => pnl <= solution.pnl + ROUNDING * Math.abs(solution.pnl)).length,
    formula: step(
      "Past dates as bad",
      excel`SUM(IF(ISNUMBER(${pnls}),IF(${pnls}<=${formulas.pnl}+${ROUNDING}*ABS(${formulas.pnl}),1,0),0))`,
    ),
  };
}

export async function findRarity(session: Session, question: SolvedQuestion): Promise<Rarity> {
  const { calculate, memory } = session;
  const { model, probability, solution, formulas, greeks, repricing } = question;
  const { market, timing, operands, inPlay, book } = model;
  const horizons = market.history && market.history.changes / timing.ratio;
  const always = { horizons, isAtLimit: isAtLimit(question), asBad: await countAsBad(session, question) };
  if (isSupposed(model)) return { ...always, loss: undefined, scenario: undefined, todayOverLongRun: undefined };
  const { A, B } = greeks.operands;
  const loss = await onBothBases(calculate, model, probability, "Probability of that P&L or worse", (sigma) =>
    call("PROBABILITY", formulas.pnl, sigma, A, B, undefined, operands.mean),
  );
  // A pricing model's tail is on its own factors, so it has no counterpart on more of them.
  const tail = repricing && model.law.forecasts && inPlay.length > book.held.length ? undefined : solution.tail;
  const own = tail === undefined ? undefined : { value: tail, formula: formulas.tail };
  const scenario = await onBothBases(calculate, model, own, "Probability of a scenario as extreme", (sigma) =>
    call("SCENARIO", formulas.scenario, sigma, A, B, "tail", undefined, operands.mean),
  );
  const ratio = await memory.recallWork(calculate, todayOverLongRun, model.law.forecasts, greeks.operands);
  return { ...always, loss, scenario, todayOverLongRun: ratio };
}
