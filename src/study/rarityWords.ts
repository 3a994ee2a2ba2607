// How rare an answer is, in the headline's sentences.
import { excel, words, type Term } from "../sheets/excel/formula";
import type { Expression } from "../sheets/expression";
import { BASIS_WORDS } from "./laws/forecast";
import type { Live } from "./live";
import { beyondFormula, type Chances, type Rarity } from "./rarity";
import type { RiskModel } from "./riskModel";
import { frequencyWords, oddsWords, roughly } from "./words";

/** Today is unusual if its VaR is more than this factor from the long run's. */
const UNUSUAL = 1.4;
const UNTOLD = "rarer than the history can tell";

/** Such as "rarer than the history can tell (33 years)". */
function untoldWords({ timing: { perYear, nouns } }: RiskModel, horizons: number): Expression {
  const years = perYear ? horizons / perYear : 0;
  return years >= 1.5
    ? words`${UNTOLD} (${roughly(years)} years)`
    : words`${UNTOLD} (${Math.floor(horizons)} ${nouns[1]}s)`;
}

function chanceToday({ formula }: Live<number>, horizons: number): Expression {
  const chance = words`has a chance of ${oddsWords(formula)}`;
  return words`At today's volatilities it ${excel`IF(${beyondFormula(formula, horizons)},${`is ${UNTOLD}`},${chance})`}`;
}

/** What follows a subject such as "a loss as large", up to the last full stop. */
export function rarityWords(model: RiskModel, { today, longRun }: Chances, horizons: number | undefined): Expression {
  if (horizons === undefined) return words`has a chance of ${oddsWords(longRun.formula)}, which no history confirms`;
  const isBeyond = ({ formula }: Live<number>) => beyondFormula(formula, horizons);
  const [untold, comes] = [
    words`is ${untoldWords(model, horizons)}`,
    words`comes ${frequencyWords(longRun.formula, model.timing)}`,
  ];
  const howOften = excel`IF(${isBeyond(longRun)},${untold},${comes})`;
  if (!today) return howOften;
  const both = words`${howOften} ${BASIS_WORDS["long run"]}. ${chanceToday(today, horizons)}`;
  return excel`IF(AND(${isBeyond(today)},${isBeyond(longRun)}),${untold},${both})`;
}

/** A sentence, with a space before it, if the history holds a loss that the model puts beyond it. */
export function contradictionWords({ timing }: RiskModel, { loss, asBad, horizons }: Rarity): Term {
  if (!loss || !asBad || horizons === undefined) return "";
  const { formula: hits } = asBad;
  const noun = `${timing.ratio > 1 ? "overlapping " : ""}${timing.nouns[1]}`;
  const yet = words` Yet the book did as badly in ${excel`FIXED(${hits},0)`} past ${noun}${excel`IF(${hits}>1,"s","")`}.`;
  return excel`IF(AND(${hits}>0,${beyondFormula(loss.longRun.formula, horizons)}),${yet},"")`;
}

/** A sentence, with a space before it, if today is unusually calm or wild. */
export function moodWords({ todayOverLongRun }: Rarity): Term {
  if (!todayOverLongRun) return "";
  const ratio = todayOverLongRun.formula;
  const calm = words` Today is unusually calm: the book's risk is ${excel`ROUND(100*${ratio},0)`}% of its long-run level.`;
  const wild = words` Today is unusually wild: the book's risk is ${excel`ROUND(${ratio},1)`} times its long-run level.`;
  return excel`IF(ISNUMBER(${ratio}),IF(${ratio}*${UNUSUAL}<1,${calm},IF(${ratio}>${UNUSUAL},${wild},"")),"")`;
}

/** For a question that names its rarity: a sentence on the chance today, and one if the history is too short to tell. */
export function askedRarityWords(model: RiskModel, { loss, horizons }: Rarity): Term {
  if (horizons === undefined) return " No history confirms that frequency.";
  if (!loss) return "";
  const { today, longRun } = loss;
  const untold = untoldWords(model, horizons);
  const tails = excel`IF(${beyondFormula(longRun.formula, horizons)},${words` That is ${untold}, so it rests on the model's tails alone.`},"")`;
  return today ? words`${tails} ${chanceToday(today, horizons)}.` : tails;
}

/** The loss's rarity as the labels and the words of a table. */
export function rarityLines({ timing }: RiskModel, { loss, horizons, isAtLimit }: Rarity): [string, Expression][] {
  if (!loss) return [];
  const line = (label: string, { formula }: Live<number>, text: Term): [string, Expression] => {
    const told = horizons === undefined ? text : excel`IF(${beyondFormula(formula, horizons)},${UNTOLD},${text})`;
    return [label, excel`IF(${isAtLimit.formula},"not given",${told})`];
  };
  const { today, longRun } = loss;
  return [
    ...(today ? [line("Its chance today", today, oddsWords(today.formula))] : []),
    horizons === undefined
      ? line("Chance of that or worse", longRun, oddsWords(longRun.formula))
      : line("How often it comes", longRun, frequencyWords(longRun.formula, timing)),
  ];
}
