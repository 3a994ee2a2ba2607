// The answer and what drives it. Everything here is a formula, so the pane and the report cannot disagree.
import type { Cell } from "../../cells/grid";
import { REPORT_LABELS } from "../../cells/report";
import { indices } from "../../linalg/matrix";
import { excel, words, type Term } from "../../sheets/excel/formula";
import { call, constant, step, tried, type Calculator, type Expression } from "../../sheets/expression";
import { solve, type Case, type Start } from "../triptych/model";
import { levelWords, lookUpUnits, moneyWords, moveWords, rarityWords, resultWords, type UnitLookup } from "./phrases";

const MOST_DRIVERS = 6;
/** A second driver, or a hedge, is named when it makes this much of what the first does. */
const WORTH_NAMING = 0.25;

export interface Answer {
  readonly case: Case;
  readonly start: Start;
  /** The start's level or P&L, which a report puts in a cell that can be changed. */
  readonly amount: Expression | undefined;
  readonly report: Expression;
  readonly pnl: Expression;
  readonly distance: Expression;
  readonly level: Expression;
  /** Of this P&L or a lower one. Undefined where the law cannot give it. */
  readonly probability: Expression | undefined;
  /** Columns, with a row for each factor in play. */
  readonly names: Expression;
  readonly shocks: Expression;
  readonly moves: Expression;
  readonly amounts: Expression;
  readonly unitOf: UnitLookup;
  readonly headline: Expression;
  /** Name, move and P&L of the largest contributions, of either sign. A last row has the rest. */
  readonly drivers: readonly (readonly [name: Expression, move: Expression, pnl: Expression])[];
}

export const cellOf = async (calculate: Calculator, expression: Expression): Promise<Cell> =>
  (await expression.value(calculate))[0][0];
export const numbersOf = async (calculate: Calculator, expression: Expression): Promise<number[]> =>
  (await expression.value(calculate)).flat().map(Number);

/** Its rows after so many. */
export const below = (table: Term, rows: number): Expression =>
  excel`FILTER(${table},SEQUENCE(ROWS(${table}))>${rows})`;

/** Such as ", led by AAPL −9% and MSFT −7%, partly offset by Gold +2%". */
function leaders(opening: string, names: Expression, moves: Expression, amounts: Expression): Expression {
  const toward = excel`${amounts}*IF(SUM(${amounts})<0,-1,1)`;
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

function headlineOf(answer: Omit<Answer, "headline" | "drivers">): Expression {
  const {
    case: { timing, currency, law },
    start,
    amount = "",
    report,
    pnl,
    level,
    probability,
    names,
    moves,
    amounts,
  } = answer;
  const result = step("The P&L in words", resultWords(pnl, currency));
  const subject = { level: words`the worst case at ${levelWords(amount)}`, pnl: "the book", scenario: "this scenario" }[
    start.from
  ];
  const plain = words`Over ${timing.horizon}, ${subject} makes ${result}`;
  const link = { level: words`: ${subject}`, pnl: "", scenario: words`, as in ${subject}` }[start.from];
  const loss =
    probability &&
    words`${step("How often", rarityWords(probability, timing))}, by a ${law.name} model, the book loses ${moneyWords(pnl, currency)} or more over ${timing.horizon}${link}`;
  const most =
    start.from === "level"
      ? excel`IF(AND(${pnl}<0,${level}<${amount}-10^-9)," It cannot lose more at any level.","")`
      : "";
  const untold = probability ? "" : excel`IF(${pnl}<0," How often that comes is beyond what can be worked out.","")`;
  const count = excel`INDEX(${report},5,2)`;
  const ties = excel`IF(${count}=1,"",IF(${count}=2," One other scenario does the same."," Other scenarios do the same."))`;
  const search = excel`IF(INDEX(${report},5,3)="best found"," This was searched for, and is not proven.","")`;
  const opening = step("The opening", loss ? excel`IF(${pnl}<0,${loss},${plain})` : plain);
  return step(
    "The headline",
    words`${opening}${step("What leads it", leaders(start.from === "pnl" ? ", most plausibly with " : ", led by ", names, moves, amounts))}.${most}${untold}${ties}${search}`,
  );
}

/** Rejects if the question has no answer. */
export async function findAnswer(calculate: Calculator, given: Case, start: Start): Promise<Answer> {
  const { problem, book, units } = given;
  const { sigma, A, B, dist, mean } = problem;
  const amount = start.amount === undefined ? undefined : constant(start.amount);
  const report = step("The answer", solve(problem, start, amount));
  await report.value(calculate);
  const [pnl, distance, level] = [0, 1, 2].map((k) => step(REPORT_LABELS[k], excel`INDEX(${report},${k + 1},2)`));
  const [names, shocks] = ["Factors", "Shocks"].map((label, j) =>
    step(label, below(excel`INDEX(${report},0,${j + 1})`, REPORT_LABELS.length)),
  );
  const split = step("Contributions by name", call("CONTRIBUTIONS", report, A, B, undefined, mean));
  const amounts = step("Contributions", excel`INDEX(${split},0,COLUMNS(${split}))`);
  const unitOf = lookUpUnits(book.labels, units);
  const moves = step("Moves", moveWords(shocks, unitOf(names)));
  const chance = step("Probability of that P&L or worse", call("PROBABILITY", pnl, sigma, A, B, dist, mean));
  const probability = (await tried(chance.value(calculate))) && chance;

  const order = step("Largest contributions first", excel`SORTBY(SEQUENCE(ROWS(${amounts})),ABS(${amounts}),-1)`);
  const contributing = (await numbersOf(calculate, amounts)).filter(Boolean).length;
  const shown = indices(1, Math.min(contributing, MOST_DRIVERS) + 1).map((rank) => {
    const [name, move, made] = [names, moves, amounts].map((column) => excel`INDEX(${column},INDEX(${order},${rank}))`);
    return [excel`IF(${made}=0,"",${name})`, excel`IF(${made}=0,"",${move})`, made] as const;
  });
  const rest = shown.reduce((left, [, , made]) => excel`${left}-${made}`, pnl);
  const others = mean ? "The mean, and any others" : contributing > shown.length && "All the others";
  const drivers = others ? [...shown, [constant(others), constant(""), rest] as const] : shown;
  const answer = {
    case: given,
    start,
    amount,
    report,
    pnl,
    distance,
    level,
    probability,
    names,
    shocks,
    moves,
    amounts,
    unitOf,
  };
  return { ...answer, drivers, headline: headlineOf(answer) };
}
