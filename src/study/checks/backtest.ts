// Whether the dates of the window lie outside the 99% and 99.9% levels as often as the model says.
import { ErstError } from "../../engine/failure";
import { fewestToResample } from "../../engine/risk/bootstrap";
import { excel, words } from "../../sheets/excel/formula";
import { analyse, outcomeOf, step, type Expression } from "../../sheets/expression";
import type { FittedLaw } from "../laws/law";
import { expectedWords } from "../words";
import { heavierTails, NO_HISTORY, VERDICT_WORDS, warnIf, WHOLE_HISTORY, type Check } from "./check";

/** The mean is of the horizon, so it is left out of a backtest on shorter periods. */
const backtestOf = (returns: Expression, { base, dist }: FittedLaw, mean: Expression | undefined) =>
  step("Backtest", analyse("BACKTEST", returns, base, undefined, dist, mean));

export const backtestCheck: Check = {
  id: "backtest",
  label: "Backtest",
  async run({ calculate, memory, model }) {
    const {
      market: { history },
      timing,
      law,
      operands,
      inPlay,
      spec,
    } = model;
    if (!history) return NO_HISTORY;
    const table = memory.recall(backtestOf, history.returns, law, timing.ratio === 1 ? operands.mean : undefined);
    const levels = await outcomeOf(table.result(calculate));
    if (levels instanceof ErstError) return { verdict: "not done", text: levels.message };
    const [, at99, at999] = levels;
    const isTooThin = [at99, at999].some(({ verdict }) => verdict === "too many outside");
    const isOtherModel = law.standIn !== undefined && timing.ratio > 1;
    // A Σ from hardly more dates than factors fits those very dates too well.
    const otherwise = isOtherModel || history.changes < fewestToResample(inPlay.length) ? "unclear" : "pass";

    const entry = (row: number, column: number) => excel`INDEX(${table},${row},${column})`;
    const [near, far] = [3, 4].map((column) => ({
      outside: excel`FIXED(${entry(4, column)},0)`,
      expected: expectedWords(entry(3, column)),
      verdict: entry(6, column),
    }));
    const tooMany = excel`OR(${near.verdict}="too many outside",${far.verdict}="too many outside")`;
    const tooFewDays = excel`${near.verdict}="too few days to tell"`;
    const reading = excel`IF(${tooMany}," Extremes are more common than the model says.",IF(${tooFewDays}," That is too few to tell.",IF(${near.verdict}="consistent",""," Extremes are rarer than the model says.")))`;
    const other = isOtherModel ? ` This tests the model of one ${timing.nouns[0]}, not that of ${timing.horizon}.` : "";
    return {
      verdict: isTooThin ? "warning" : at99.verdict === "too few days to tell" ? "unclear" : otherwise,
      liveVerdict: warnIf(tooMany, excel`IF(${tooFewDays},${VERDICT_WORDS.unclear},${VERDICT_WORDS[otherwise]})`),
      figures: {
        dates: at99.days,
        outside99: at99.outside,
        expected99: at99.expected,
        outside999: at999.outside,
        expected999: at999.expected,
      },
      text: words`Of ${excel`FIXED(${entry(2, 2)},0)`} ${timing.nouns[0]}s in the window, ${near.outside} fell outside the 99% level (expected: ${near.expected}) and ${far.outside} outside 99.9% (${far.expected}).${reading}${other}`,
      remedy: isTooThin ? heavierTails(model) : spec.window !== "all" && WHOLE_HISTORY,
    };
  },
};
