// Whether the law's probabilities came true: out of sample, on this book and over this horizon.
import { ErstError } from "../../engine/failure";
import { excel, words } from "../../sheets/excel/formula";
import { compareLaws } from "../lawComparison";
import { wholeRows } from "../market/timing";
import {
  AT_95,
  AT_99,
  AT_999,
  entryIn,
  outcomeFormula,
  outcomeOfValidation,
  testLaw,
  whyNoValidation,
} from "../validation";
import { expectedWords } from "../words";
import { NO_HISTORY, VERDICT_WORDS, WHOLE_HISTORY, type Check } from "./check";

const VERDICTS = {
  "too bold": "warning",
  "too cautious": "warning",
  holds: "pass",
  "too few dates": "unclear",
} as const;

export const backtestCheck: Check = {
  id: "backtest",
  label: "Backtest",
  async run({ calculate, memory, answer, model }) {
    const { market, timing, law, operands, spec } = model;
    if (!market.history) return NO_HISTORY;
    const test = await testLaw({ calculate, memory }, answer, law.validatedAs);
    const longer = spec.window === "dates" && WHOLE_HISTORY;
    if (!test)
      return { verdict: "not done", text: whyNoValidation(model) ?? "", remedy: !model.survey.stressed && longer };
    const { table, found } = test;
    if (found instanceof ErstError) return { verdict: "not done", text: found.message };
    const verdict = VERDICTS[outcomeOfValidation(found, answer.start).outcome];
    const comparison = verdict === "warning" ? await compareLaws({ calculate, memory }, answer) : undefined;

    const outcome = outcomeFormula(table, answer.start);
    const counted = (row: "exceeded" | "outside", level: number) =>
      words`${excel`FIXED(${entryIn(table, row, level)},0)`} (expected: ${expectedWords(entryIn(table, "expected", level))})`;
    const rows = wholeRows(timing);
    const periods =
      rows > 1
        ? `overlapping periods of ${rows} ${timing.nouns[0]}s, worth about ${found.levels[AT_99].independentDates} separate ones`
        : `${timing.nouns[0]}s`;
    const terms = `${answer.repricing ? ", by today's Greeks" : ""}${operands.mean ? ", with a mean of 0" : ""}`;
    const advice = comparison ? ` ${comparison.recommendation}` : "";
    const reading = excel`IF(${outcome}="too bold",${` The model understates the risk.${advice}`},
      IF(${outcome}="too cautious",${` The model overstates the risk.${advice}`},
      IF(${outcome}="holds",""," That is too few to tell.")))`;
    const levels = words` The market left the 95% level on ${counted("outside", AT_95)} and the 99% level on ${counted("outside", AT_99)}.`;
    const [at95, at99, at999] = found.levels;
    return {
      verdict,
      liveVerdict: excel`IF(${outcome}="holds",${VERDICT_WORDS.pass},IF(${outcome}="too few dates",${VERDICT_WORDS.unclear},${VERDICT_WORDS.warning}))`,
      figures: {
        dates: at99.dates,
        independentDates: at99.independentDates,
        ...{ expected95: at95.expected, expected99: at99.expected, expected999: at999.expected },
        ...{ outside95: at95.ellipsoid.count, outside99: at99.ellipsoid.count, outside999: at999.ellipsoid.count },
        ...(at99.losses && at999.losses && { exceeded99: at99.losses.count, exceeded999: at999.losses.count }),
      },
      text: words`Out of sample${terms}, on ${excel`FIXED(${entryIn(table, "dates", AT_99)},0)`} ${periods}, the loss passed the 95% VaR on ${counted("exceeded", AT_95)}, the 99% VaR on ${counted("exceeded", AT_99)} and the 99.9% VaR on ${counted("exceeded", AT_999)}.${answer.start.from === "onceIn" ? "" : levels}${reading}`,
      remedy: comparison ? comparison.remedy : longer,
    };
  },
};
