// Whether the book would have lost as much as the answer on as many past dates as the model says over the long run.
import { SIGNIFICANT } from "../../analysis/evidence";
import { incompleteGamma } from "../../engine/laws/special";
import { excel, words, type Term } from "../../sheets/excel/formula";
import { step, type Expression } from "../../sheets/expression";
import { compareLaws } from "../lawComparison";
import { beyondFormula, isBeyondHistory } from "../rarity";
import { expectedWords, resultWords } from "../words";
import { NO_HISTORY, VERDICT_WORDS, warnIf, type Check, type CheckInputs, type Remedy } from "./check";

/** Losses come in clusters, so a count within this factor of the model's is not held against it. */
const TOLERATED = 2;

/** Whether a Poisson count with this mean would seldom be so far off. Overlapping changes count an event up to `overlap` times. */
function isFarOff(hits: number, expected: number, overlap: number): boolean {
  const events = Math.floor((hits + overlap - 1) / overlap);
  const chanceOf = (least: number) => (expected ? incompleteGamma(least, expected / overlap).level : 0);
  if (hits > TOLERATED * expected) return chanceOf(events) < SIGNIFICANT;
  return TOLERATED * hits < expected && 1 - chanceOf(events + 1) < SIGNIFICANT;
}

/** The same as a formula. A spreadsheet's own POISSON may overflow, so it takes the gamma distribution too. */
function farOffFormula(hits: Term, expected: Term, overlap: number): Expression {
  const events = excel`INT((${hits}+${overlap - 1})/${overlap})`;
  const chanceOf = (least: Term) => excel`GAMMADIST(${expected}/${overlap},${least},1,TRUE)`;
  return excel`IF(${hits}>${TOLERATED}*${expected},${chanceOf(excel`MAX(1,${events})`)}<${SIGNIFICANT},
    AND(${TOLERATED}*${hits}<${expected},1-${chanceOf(excel`${events}+1`)}<${SIGNIFICANT}))`;
}

/** The law that the comparison recommends, or else a replay of the worst date, unless that is the question already. */
async function remedyFor({ answer, model: { survey, spec }, ...session }: CheckInputs, day: string) {
  const replay: Remedy = { label: `Replay ${day}`, changes: { start: "scenario", scenario: day, scaleBackTo: 1 } };
  const isReplayed = spec.start === "scenario" && spec.scenario === day;
  return (await compareLaws(session, answer))?.remedy ?? (survey.span !== undefined && !isReplayed && replay);
}

export const pastLossesCheck: Check = {
  id: "pastLosses",
  label: "Past losses",
  async run(inputs) {
    const { answer, model, past } = inputs;
    const {
      market: { history },
      timing,
      currency,
    } = model;
    if (!history) return NO_HISTORY;
    if (!past) return { verdict: "not done", text: "The book could not be run on this history." };
    const { days, dates, table } = past.pnls;
    const [{ label: day, pnl: worstPnl }] = past.worst;
    const among = days.length < dates ? ` Only the ${days.length} most extreme and nearest dates were repriced.` : "";
    const worst = words`The book's worst past ${past.noun} was ${day.formula}, with ${resultWords(worstPnl.formula, currency)}.${among}`;
    const nearest = past.nearest.length
      ? words` The nearest to this scenario was ${past.nearest[0].label.formula}.`
      : "";
    const { solution, rarity, start } = answer;
    if (!rarity.asBad)
      return {
        verdict: "unclear",
        figures: { worstPnl: worstPnl.value },
        text: words`${worst} The data has no changes over ${timing.horizon} to compare with.`,
        remedy: { label: "Use the data's own horizon", changes: { horizon: "" } },
      };

    const { value: asBad, formula: hits } = rarity.asBad;
    const total = days.length < dates ? dates : excel`ROWS(${table})-1`;
    const scope = history.returns === history.everyDate ? "" : ", in the window or not,";
    const tally = excel`IF(${hits}=0,"None",FIXED(${hits},0))&" of "&FIXED(${total},0)&${scope}&IF(${hits}>1," were"," was")`;
    const figures = { worstPnl: worstPnl.value, dates, asBad };

    // A loss beyond an optimum needs a scenario beyond it, so the scenario's chance is the most that the loss's can be.
    const isBounded = model.question.bounds.value?.length || model.data.boundsRange;
    const isCeiling = !rarity.loss && start.from !== "scenario" && solution.pnl < 0 && !isBounded;
    const isComparable = solution.pnl < 0 && !rarity.isAtLimit.value;
    const chance = isComparable ? (isCeiling ? rarity.scenario : rarity.loss)?.longRun : undefined;
    if (!chance)
      return {
        verdict: "unclear",
        figures,
        text: words`${worst} ${tally} ${solution.pnl < 0 ? "as bad as" : "no better than"} this answer.${nearest}`,
      };
    const expected = step("Expected as bad", excel`${chance.formula}*${total}`);
    const isOff = isFarOff(asBad, chance.value * dates, timing.ratio) && !(isCeiling && asBad < chance.value * dates);
    const offFormula = farOffFormula(hits, expected, timing.ratio);
    // A frequency cannot pass on a history that is too short to show it.
    const isUntold = isBeyondHistory(chance.value, rarity.horizons);
    const [pass, unclear] = [VERDICT_WORDS.pass, VERDICT_WORDS.unclear];
    const isUntoldNow = beyondFormula(chance.formula, rarity.horizons);
    const otherwise = excel`IF(${isUntoldNow},${unclear},${pass})`;
    const overlap = timing.ratio > 1 ? " The periods overlap, so one event counts many times." : "";
    const untold = excel`IF(AND(${isUntoldNow},${hits}=0)," The history is too short to tell.","")`;
    return {
      verdict: isOff ? "warning" : isCeiling || isUntold ? "unclear" : "pass",
      liveVerdict: isCeiling
        ? warnIf(excel`AND(${hits}>${expected},${offFormula})`, unclear)
        : warnIf(offFormula, otherwise),
      figures: { ...figures, [isCeiling ? "expectedAtMost" : "expected"]: chance.value * dates },
      text: words`${worst} ${tally} as bad as this answer, where the ${model.law.forecasts ? "long-run " : ""}model expects ${isCeiling ? "at most " : ""}${expectedWords(expected)}.${overlap}${untold}${nearest}`,
      remedy: isOff && (await remedyFor(inputs, day.value)),
    };
  },
};
