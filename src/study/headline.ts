// The answer in a few sentences: what was found, and how rare it is.
import { excel, words, type Term } from "../sheets/excel/formula";
import { step, type Expression } from "../sheets/expression";
import { BASIS_WORDS } from "./laws/forecast";
import { isSupposed, type Rarity } from "./rarity";
import { askedRarityWords, contradictionWords, moodWords, rarityWords } from "./rarityWords";
import type { SolvedQuestion } from "./solvedQuestion";
import { levelWords, resultWords } from "./words";

/** A second driver, or a hedge, is named when it makes this much of what the first does. */
const WORTH_NAMING = 0.25;

/** Such as ", led by AAPL −9% and MSFT −7%, partly offset by Gold +2%". */
function leaders(opening: string, { formulas: { names, pnls }, moves }: SolvedQuestion): Expression {
  const toward = excel`${pnls}*IF(SUM(${pnls})<0,-1,1)`;
  const sizes = step("Contributions, leaders first", excel`SORTBY(${toward},${toward},-1)`);
  const named = step("Leaders", excel`SORTBY(${names}&" "&${moves},${toward},-1)`);
  const [enough, second, last] = [
    excel`${WORTH_NAMING}*INDEX(${sizes},1)`,
    excel`MIN(2,ROWS(${sizes}))`,
    excel`ROWS(${sizes})`,
  ];
  return excel`IF(INDEX(${sizes},1)>0,${opening}&INDEX(${named},1)
    &IF(AND(${last}>1,INDEX(${sizes},${second})>=${enough})," and "&INDEX(${named},${second}),"")
    &IF(-INDEX(${sizes},${last})>=${enough},", partly offset by "&INDEX(${named},${last}),""),"")`;
}

/** What was found, up to where its drivers are named. */
function openingOf({ model, start, amount, formulas: { pnl } }: SolvedQuestion): Expression {
  const asked = amount ?? "";
  const { timing, currency, law } = model;
  const result = step("The P&L in words", resultWords(pnl, currency));
  if (start.from === "onceIn")
    return words`Once in ${excel`${asked}&IF(${asked}=1," year"," years")`}, by a ${law.name} model, the book makes ${result} or worse over ${timing.horizon}`;
  const basis = start.from !== "scenario" && law.forecasts && BASIS_WORDS[law.forecasts.basis];
  const condition = isSupposed(model) ? "under a stressed Σ" : basis;
  const subject = { level: words`the worst case at ${levelWords(asked)}`, pnl: "the book", scenario: "this scenario" };
  return condition
    ? words`${condition[0].toUpperCase()}${condition.slice(1)}, ${subject[start.from]} makes ${result} over ${timing.horizon}`
    : words`Over ${timing.horizon}, ${subject[start.from]} makes ${result}`;
}

/** The sentences on how rare the answer is, each with a space before it. */
function howRare({ model, start, formulas: { pnl } }: SolvedQuestion, rarity: Rarity): Term {
  if (isSupposed(model)) return " A stress is a supposition, so no frequency is given.";
  if (start.from === "onceIn") return askedRarityWords(model, rarity);
  const { loss, scenario, horizons } = rarity;
  const by = ` By a ${model.law.name} model, `;
  const ofLoss = loss && step("How rare the loss is", rarityWords(model, loss, horizons));
  if (ofLoss && start.from !== "scenario") return excel`IF(${pnl}<0,${words`${by}a loss as large ${ofLoss}.`},"")`;
  const ofScenario = scenario && step("How rare the scenario is", rarityWords(model, scenario, horizons));
  const first = ofScenario ? words`${by}a scenario as extreme, in any direction, ${ofScenario}.` : "";
  const second = ofLoss
    ? words` A loss as large, from any moves, ${ofLoss}.`
    : " How often such a loss comes is not known.";
  return words`${first}${excel`IF(${pnl}<0,${second},"")`}`;
}

export function headlineOf(question: SolvedQuestion, rarity: Rarity): Expression {
  const { start, model, formulas } = question;
  const { pnl, solutions, isSearched } = formulas;
  const rare = words`${howRare(question, rarity)}${excel`IF(${pnl}<0,${contradictionWords(model, rarity)},"")`}`;
  const most = isSupposed(model)
    ? words` It cannot lose more at any level.${rare}`
    : " It cannot lose more at any level.";
  const ties = excel`IF(${solutions}=1,"",IF(${solutions}=2," One other scenario does the same."," Other scenarios do the same."))`;
  const search = excel`IF(${isSearched}," This was searched for, and is not proven.","")`;
  const isToReach = start.from === "pnl" || start.from === "onceIn";
  const parts = {
    "The opening": openingOf(question),
    "What leads it": leaders(isToReach ? ", most plausibly with " : ", led by ", question),
    "How rare it is": excel`IF(${rarity.isAtLimit.formula},${most},${rare})`,
    "Calm or wild": moodWords(rarity),
  };
  const [opening, drivers, howOften, mood] = Object.entries(parts).map(([label, text]) =>
    typeof text === "object" ? step(label, text) : text,
  );
  return step("The headline", words`${opening}${drivers}.${ties}${search}${howOften}${mood}`);
}
