// Whether the P&L holds this far out: a run's own cautions for a priced book, and the last run for a book of Greeks.
import { count } from "../../engine/wording";
import type { Repricing } from "../book/repricing";
import { formatResult } from "../words";
import type { Check, Finding, Remedy } from "./check";

/** The share of the repriced P&L by which the Greeks may miss it. */
const MOST_MISS = 0.1;

const REPRICE: Remedy = { label: "Reprice with my cells", changes: {}, needs: "pricing model" };

function ofRun({ answer: found, evaluations, cautions }: Repricing, currency: string): Finding {
  const { repriced = NaN, byGreeks = NaN } = found?.path.at(-1) ?? {};
  const isClose = Math.abs(byGreeks - repriced) <= MOST_MISS * Math.abs(repriced);
  const greeks = `Today's Greeks put this scenario at ${formatResult(byGreeks, currency)}${isClose ? "" : ", so what rests on them is only a rough guide"}.`;
  return {
    verdict: cautions.length ? "warning" : "pass",
    figures: { evaluations, repricedPnl: repriced, greeksPnl: byGreeks },
    text: [...cautions, `The book was priced in full, ${count(evaluations, "time")}.`, greeks].join(" "),
  };
}

export const repricingCheck: Check = {
  id: "repricing",
  label: "Repricing",
  run({
    answer: { repricing },
    model: {
      spec: { repricedOn, repricedPnl, greeksPnl },
      currency,
    },
  }) {
    if (repricing) return ofRun(repricing, currency);
    if (!repricedOn || repricedPnl === null || greeksPnl === null)
      return {
        verdict: "not done",
        text: "The Greeks were not checked by repricing. For options, they may not hold this far out.",
        remedy: REPRICE,
      };
    return {
      verdict: Math.abs(greeksPnl - repricedPnl) <= MOST_MISS * Math.abs(repricedPnl) ? "pass" : "warning",
      figures: { repricedPnl, greeksPnl },
      text: `On ${repricedOn}, repricing a stress scenario gave ${formatResult(repricedPnl, currency)}, and these Greeks ${formatResult(greeksPnl, currency)}.`,
      remedy: REPRICE,
    };
  },
};
