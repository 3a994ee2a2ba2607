// What else could hurt the book, and what to do about it.
import { excel, words, type Term } from "../../sheets/excel/formula";
import { step, type Calculator, type Expression } from "../../sheets/expression";
import type { Answer } from "../answer";
import { say, type Live } from "../live";
import type { Session } from "../memory";
import { levelWords, resultWords } from "../words";
import { findAlternatives, type Alternatives } from "./alternatives";
import { findHedges, type Hedges } from "./hedges";

export interface Actions {
  readonly alternatives: Alternatives;
  readonly hedges: Hedges;
  /** At which level they are, and what they leave out. */
  readonly terms: Live<string>;
}

function termsOf(
  { start, model, formulas: { pnl }, repricing }: Answer,
  level: Expression,
  { worstPnl }: Alternatives,
): Term {
  const {
    operands,
    question,
    law: { standIn, name },
    currency,
  } = model;
  const worst = worstPnl && resultWords(worstPnl.formula, currency);
  const instead = repricing
    ? "by today's Greeks and not by repricing"
    : standIn && `by ${standIn.called} and not by the ${name}`;
  const basis = !instead
    ? ""
    : worst
      ? words`, ${instead}; there the worst case makes ${worst} before any hedge`
      : `, ${instead}`;
  const unbounded = " They leave the bounds out.";
  const bounds =
    start.from === "level" && operands.bounds && !instead && worst
      ? excel`IF(ABS(${worstPnl.formula}-${pnl})>10^-6*ABS(${pnl}),${words`${unbounded} Without those, the worst case makes ${worst}.`},"")`
      : question.bounds.value?.length || model.data.boundsRange
        ? unbounded
        : "";
  const mean = operands.mean ? ", with a mean of 0" : "";
  return words`Both are at ${levelWords(level)}${basis}. Each hedge is used alone and at no cost${mean}.${bounds}`;
}

async function actionsFor(calculate: Calculator, answer: Answer): Promise<Actions> {
  const { start, amount, formulas } = answer;
  const level =
    start.from === "level" && amount
      ? amount
      : step("Level for alternatives and hedges", excel`MAX(0.5,MIN(0.9999999,${formulas.level}))`);
  const alternatives = await findAlternatives(calculate, answer, level);
  const hedges = await findHedges(calculate, answer, level);
  return { alternatives, hedges, terms: await say(calculate, termsOf(answer, level, alternatives)) };
}

export const findActions = ({ calculate, memory }: Session, answer: Answer): Promise<Actions> =>
  memory.recallWork(calculate, actionsFor, answer);
