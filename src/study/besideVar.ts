// The answer beside VaR and expected shortfall, and why they differ.
import { excel, words } from "../sheets/excel/formula";
import { step, type Calculator } from "../sheets/expression";
import type { Answer } from "./answer";
import { say, tryNumber, type Live } from "./live";
import { measuresAt, USUAL_LEVEL } from "./operands";
import { levelWords, resultWords } from "./words";

export interface BesideVar {
  readonly level: number;
  /** Each is undefined where it does not exist. For a book that a model prices, they are by its Greeks. */
  readonly valueAtRisk: Live<number> | undefined;
  readonly shortfall: Live<number> | undefined;
  readonly text: Live<string>;
}

export async function findBesideVar(calculate: Calculator, answer: Answer): Promise<BesideVar> {
  const {
    model: { operands, currency },
    start,
    amount = USUAL_LEVEL,
    formulas: { pnl },
    greeks,
    repricing,
  } = answer;
  const level = start.from === "level" ? amount : USUAL_LEVEL;
  const measures = measuresAt({ ...operands, ...greeks.operands }, level);
  const valueAtRisk = await tryNumber(calculate, step("VaR", measures.valueAtRisk));
  const shortfall = await tryNumber(calculate, step("Expected shortfall", measures.shortfall));
  const told = (measure: Live<number> | undefined) =>
    measure ? resultWords(measure.formula, currency) : "not to be had";
  const deeper = "So it is rarer and deeper than VaR, the more so with more factors.";
  const upshot =
    operands.bounds && valueAtRisk && !repricing
      ? excel`IF(${pnl}<=${valueAtRisk.formula},${deeper},"Here the bounds make it milder than VaR, which leaves them out.")`
      : repricing
        ? "It is repriced, and they are not."
        : deeper;
  const reason = {
    level: words`The worst case searches all the ${levelWords(level)} most plausible scenarios for the one that hurts most. ${upshot}`,
    pnl: "This report starts from a P&L instead, and finds how often it comes and the most plausible moves behind it.",
    onceIn:
      "This report starts from how often a loss comes, so its loss is the VaR at that rarity, with the most plausible moves behind it.",
    scenario: "This report starts from one scenario instead, which may be far rarer or far more common.",
  }[start.from];
  const text = words`${repricing ? "By today's Greeks, " : ""}VaR at ${levelWords(level)} is ${told(valueAtRisk)}, and expected shortfall ${told(shortfall)}. VaR ranks outcomes by their P&L, and names no scenario. ${reason}`;
  return {
    level: start.from === "level" ? start.amount : USUAL_LEVEL,
    valueAtRisk,
    shortfall,
    text: await say(calculate, text),
  };
}
