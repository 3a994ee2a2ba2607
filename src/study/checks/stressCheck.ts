// Whether a stress makes matters worse. A Σ from elsewhere may well be calmer than today's market is.
import { excel, words } from "../../sheets/excel/formula";
import { step } from "../../sheets/expression";
import { tryNumber } from "../live";
import { overHorizon } from "../market/timing";
import { measuresAt, USUAL_LEVEL } from "../operands";
import { isSupposed } from "../rarity";
import { levelWords, resultWords } from "../words";
import { warnIf, type Check } from "./check";

/** Two P&Ls within this share of each other are the same. */
const ROUNDING = 1e-6;

export const stressCheck: Check = {
  id: "stress",
  label: "Stress",
  async run({ calculate, answer: { start, amount = USUAL_LEVEL, greeks, repricing }, model }) {
    const { market, law, operands, timing, currency } = model;
    if (!isSupposed(model) || !market.unstressed) return undefined;
    const level = start.from === "level" ? amount : USUAL_LEVEL;
    const problem = { ...operands, ...greeks.operands };
    const before = law.unstressed
      ? { sigma: law.unstressed, dist: undefined }
      : { sigma: overHorizon(market.unstressed, timing) };
    const stressed = await tryNumber(
      calculate,
      step("Worst P&L under the stress", measuresAt(problem, level).worstPnl),
    );
    const unstressed = await tryNumber(
      calculate,
      step("Worst P&L without the stress", measuresAt({ ...problem, ...before }, level).worstPnl),
    );
    if (!stressed || !unstressed)
      return { verdict: "not done", text: "Without the stress there is no worst case to compare with." };
    const isMilder = excel`${stressed.formula}-${unstressed.formula}>${ROUNDING}*ABS(${unstressed.formula})`;
    const upshot = excel`IF(${isMilder}," So for this book it is no stress at all.","")`;
    return {
      verdict: stressed.value - unstressed.value > ROUNDING * Math.abs(unstressed.value) ? "warning" : "pass",
      liveVerdict: warnIf(isMilder),
      figures: { stressedPnl: stressed.value, unstressedPnl: unstressed.value },
      text: words`At ${levelWords(level)}${repricing ? ", by today's Greeks," : ""} the worst case makes ${resultWords(stressed.formula, currency)} under the stress, and ${resultWords(unstressed.formula, currency)} without it.${upshot}`,
    };
  },
};
