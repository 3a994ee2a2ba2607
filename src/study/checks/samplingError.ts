// How far the worst loss would move if Σ were estimated from another sample of the same length.
import { ErstError } from "../../engine/failure";
import { fewestToResample } from "../../engine/risk/bootstrap";
import { count } from "../../engine/wording";
import { excel, words } from "../../sheets/excel/formula";
import { analyse, outcomeOf, step, type Expression } from "../../sheets/expression";
import { USUAL_LEVEL, type BookOperands } from "../operands";
import { canLeaveOutUnheld } from "../riskModel";
import { formatLevel } from "../words";
import { HELD_ONLY, mendingSigma, NO_HISTORY, warnIf, WHOLE_HISTORY, type Check } from "./check";

/** A sampling error above this share of the loss is warned of. */
const MOST_ERROR = 0.1;
const RESAMPLES = 200;

const bootstrapOf = (returns: Expression, { A, B }: BookOperands) =>
  step("Sampling error", analyse("BOOTSTRAP", returns, "maxloss", USUAL_LEVEL, A, B, undefined, RESAMPLES));

export const samplingErrorCheck: Check = {
  id: "samplingError",
  label: "Sampling error",
  async run({ calculate, memory, answer, model }) {
    const { market, inPlay, spec } = model;
    const { history } = market;
    if (!history) return NO_HISTORY;
    const remedy = spec.window !== "all" ? WHOLE_HISTORY : canLeaveOutUnheld(model) && HELD_ONLY;
    if (history.changes < fewestToResample(inPlay.length))
      return {
        verdict: "warning",
        figures: { dates: history.changes },
        text: `${count(history.changes, "change")} are too few to estimate Σ for ${count(inPlay.length, "factor")}, or to measure its error.`,
        remedy: remedy || mendingSigma(market),
      };
    const table = memory.recall(bootstrapOf, history.returns, answer.greeks.operands);
    const interval = await outcomeOf(table.result(calculate));
    if (interval instanceof ErstError) return { verdict: "not done", text: interval.message };
    if (!interval.estimate) return { verdict: "pass", text: "The book has no loss for an error in Σ to change." };
    const [highest, , lowest] = interval.points.map((point) => point / interval.estimate - 1);

    const [high, low] = [3, 5].map((row) => excel`INDEX(${table},${row},2)/INDEX(${table},1,2)-1`);
    const [from, to] = [low, high].map((share) => excel`IF(${share}<0,"−","+")&ROUND(ABS(100*${share}),0)&"%"`);
    return {
      verdict: Math.max(Math.abs(lowest), Math.abs(highest)) > MOST_ERROR ? "warning" : "pass",
      liveVerdict: warnIf(excel`MAX(ABS(${low}),ABS(${high}))>${MOST_ERROR}`),
      figures: { dates: history.changes, lowest, highest },
      text: words`Resampling the dates moves the worst loss at ${formatLevel(USUAL_LEVEL)}${answer.repricing ? ", by today's Greeks," : ""} by ${from} to ${to}, nine times in ten.`,
      remedy,
    };
  },
};
