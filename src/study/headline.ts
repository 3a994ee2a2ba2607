// The answer in one sentence.
import { excel, words } from "../sheets/excel/formula";
import { step, type Expression } from "../sheets/expression";
import type { SolvedBook } from "./book/book";
import type { StartingPoint } from "./operands";
import type { RiskModel } from "./riskModel";
import { chanceWords, levelWords, moneyWords, rarityWords, resultWords, type UnitLookup } from "./words";

/** A question with its solution, before it is put into words. */
export interface SolvedQuestion extends SolvedBook {
  readonly model: RiskModel;
  readonly start: StartingPoint;
  /** The starting point's level or P&L, which a report puts in a cell that can be changed. */
  readonly amount: Expression | undefined;
  readonly unitOf: UnitLookup;
  /** A column of each factor's move in words. */
  readonly moves: Expression;
}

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

export function headlineOf(question: SolvedQuestion): Expression {
  const { model, start, amount = "", formulas, probability } = question;
  const { timing, currency, law } = model;
  const { pnl, level, tail, solutions, isSearched } = formulas;
  const result = step("The P&L in words", resultWords(pnl, currency));
  const subject = { level: words`the worst case at ${levelWords(amount)}`, pnl: "the book", scenario: "this scenario" }[
    start.from
  ];
  const plain = words`Over ${timing.horizon}, ${subject} makes ${result}`;
  const link = { level: words`: ${subject}`, pnl: "", scenario: words`, as in ${subject}` }[start.from];
  const loss =
    probability &&
    words`${step("How often", rarityWords(probability.formula, timing))}, by a ${law.name} model, the book loses ${moneyWords(pnl, currency)} or more over ${timing.horizon}${link}`;
  const most =
    start.from === "level" && !question.repricing
      ? excel`IF(AND(${pnl}<0,${level}<${amount}-10^-9)," It cannot lose more at any level.","")`
      : "";
  const untold = probability
    ? ""
    : excel`IF(${pnl}<0,${words` The chance of such a loss is not known; by a ${law.name} model, that of a scenario as extreme is ${chanceWords(tail)}.`},"")`;
  const ties = excel`IF(${solutions}=1,"",IF(${solutions}=2," One other scenario does the same."," Other scenarios do the same."))`;
  const search = excel`IF(${isSearched}," This was searched for, and is not proven.","")`;
  const opening = step("The opening", loss ? excel`IF(${pnl}<0,${loss},${plain})` : plain);
  const drivers = step(
    "What leads it",
    leaders(start.from === "pnl" ? ", most plausibly with " : ", led by ", question),
  );
  return step("The headline", words`${opening}${drivers}.${most}${untold}${ties}${search}`);
}
