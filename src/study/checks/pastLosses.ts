// Whether the book would have lost as much as the answer on more past dates than the model allows.
import { incompleteGamma } from "../../engine/laws/special";
import { excel, words, type Term } from "../../sheets/excel/formula";
import { step, type Expression } from "../../sheets/expression";
import { LAWS } from "../laws";
import { expectedWords, resultWords } from "../words";
import { heavierTails, NO_HISTORY, VERDICT_WORDS, warnIf, type Check, type Remedy } from "./check";

/** So many past losses would come about by chance less often than this. */
const SIGNIFICANT = 0.05;
/** A P&L that differs from the answer's by less than this share is as bad, as when the answer is a past date. */
const ROUNDING = 1e-9;

/** Whether a Poisson count with this mean would seldom be so high. Overlapping changes count an event up to `overlap` times. */
function isTooOften(hits: number, expected: number, overlap: number): boolean {
  const events = Math.floor((hits + overlap - 1) / overlap);
  return events > 0 && (!expected || incompleteGamma(events, expected / overlap).level < SIGNIFICANT);
}

/** The same as a formula. A spreadsheet's own POISSON may overflow, so it takes the gamma distribution too. */
function tooOftenFormula(hits: Term, expected: Term, overlap: number): Expression {
  const events = excel`INT((${hits}+${overlap - 1})/${overlap})`;
  return excel`AND(${events}>0,GAMMADIST(${expected}/${overlap},MAX(1,${events}),1,TRUE)<${SIGNIFICANT})`;
}

export const pastLossesCheck: Check = {
  id: "pastLosses",
  label: "Past losses",
  run({ answer, model, past }) {
    const {
      market: { history },
      timing,
      currency,
      survey,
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
    if (!history.pastHorizons)
      return {
        verdict: "unclear",
        figures: { worstPnl: worstPnl.value },
        text: words`${worst} The data has no changes over ${timing.horizon} to compare with.`,
        remedy: { label: "Use the data's own horizon", changes: { horizon: "" } },
      };

    const { solution, formulas, probability, start } = answer;
    // A loss beyond an optimum needs a scenario beyond it, so the tail probability is the most that its chance can be.
    const isBounded = model.question.bounds.value?.length || model.data.boundsRange;
    const isCeiling = start.from !== "scenario" && solution.pnl < 0 && !isBounded;
    const chance = probability ?? (isCeiling ? { value: solution.tail, formula: formulas.tail } : undefined);
    if (!chance) return { verdict: "unclear", figures: { worstPnl: worstPnl.value }, text: words`${worst}${nearest}` };
    const asBad = days.filter(({ pnl }) => pnl <= solution.pnl + ROUNDING * Math.abs(solution.pnl)).length;
    const otherwise = probability ? "pass" : "unclear";

    const [pnls, total] = [excel`INDEX(${table},0,2)`, days.length < dates ? dates : excel`ROWS(${table})-1`];
    const hits = step(
      "Past dates as bad",
      excel`SUM(IF(ISNUMBER(${pnls}),IF(${pnls}<=${formulas.pnl}+${ROUNDING}*ABS(${formulas.pnl}),1,0),0))`,
    );
    const expected = step("Expected as bad", excel`${chance.formula}*${total}`);
    const tally = excel`IF(${hits}=0,"None",FIXED(${hits},0))&" of "&FIXED(${total},0)&IF(${hits}>1," were"," was")`;
    const replay: Remedy = {
      label: `Replay ${day.value}`,
      changes: { start: "scenario", scenario: day.value, scaleBackTo: 1 },
    };
    return {
      verdict: isTooOften(asBad, chance.value * dates, timing.ratio) ? "warning" : otherwise,
      liveVerdict: warnIf(tooOftenFormula(hits, expected, timing.ratio), VERDICT_WORDS[otherwise]),
      figures: {
        worstPnl: worstPnl.value,
        dates,
        asBad,
        [probability ? "expected" : "expectedAtMost"]: chance.value * dates,
      },
      text: words`${worst} ${tally} as bad as this answer, where the model expects ${probability ? "" : "at most "}${expectedWords(expected)}.${nearest}`,
      remedy: (LAWS[model.spec.law].heavier?.law === "fitted" && heavierTails(model)) || (survey.span && replay),
    };
  },
};
