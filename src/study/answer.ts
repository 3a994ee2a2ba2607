// The answer to a study's question, and what drives it.
import { ErstError, refuse } from "../engine/failure";
import { count } from "../engine/wording";
import { excel } from "../sheets/excel/formula";
import { constant, step } from "../sheets/expression";
import type { Pricer } from "./book/repricing";
import { headlineOf } from "./headline";
import type { SolvedQuestion } from "./solvedQuestion";
import { ladderOf, type LadderOfLevels } from "./ladder";
import { say, type LabelledPnl, type Live } from "./live";
import type { Session } from "./memory";
import type { StartingPoint } from "./operands";
import { findRarity, type Rarity } from "./rarity";
import type { RiskModel } from "./riskModel";
import { formatMove, lookUpUnits, moveWords } from "./words";

const MOST_DRIVERS = 6;

/** One of the largest contributions, of either sign, or the rest of them together. */
export interface Driver extends LabelledPnl {
  readonly move: Live<string>;
}

export interface Answer extends SolvedQuestion {
  readonly headline: Live<string>;
  readonly rarity: Rarity;
  readonly drivers: readonly Driver[];
  /** Undefined for a book that a model prices, where each level would need a search of its own. */
  readonly ladder: LadderOfLevels | undefined;
}

function driversOf({ model, solution, formulas, moves, repricing }: SolvedQuestion): Driver[] {
  const { names, pnls } = formulas;
  const order = step("Largest contributions first", excel`SORTBY(SEQUENCE(ROWS(${pnls})),ABS(${pnls}),-1)`);
  const contributing = solution.factors
    .map((factor, k) => ({ ...factor, unit: model.units[model.inPlay[k]] }))
    .filter(({ pnl }) => pnl)
    .sort((a, b) => Math.abs(b.pnl) - Math.abs(a.pnl));
  const shown = contributing.slice(0, MOST_DRIVERS).map(({ name, shock, unit, pnl }, k): Driver => {
    const [label, move, made] = [names, moves, pnls].map((column) => excel`INDEX(${column},INDEX(${order},${k + 1}))`);
    return {
      label: { value: name, formula: excel`IF(${made}=0,"",${label})` },
      move: { value: formatMove(shock, unit), formula: excel`IF(${made}=0,"",${move})` },
      pnl: { value: pnl, formula: made },
    };
  });
  const rest = {
    value: shown.reduce((left, { pnl }) => left - pnl.value, solution.pnl),
    formula: shown.reduce((left, { pnl }) => excel`${left}-${pnl.formula}`, formulas.pnl),
  };
  const isUnexplained = repricing && Math.abs(rest.value) > 1e-9 * Math.abs(solution.pnl);
  const others = isUnexplained
    ? "The moves together, and any others"
    : model.operands.mean && !repricing
      ? "The mean, and any others"
      : contributing.length > shown.length && "All the others";
  const unchanging = (value: string) => ({ value, formula: constant(value) });
  return others ? [...shown, { label: unchanging(others), move: unchanging(""), pnl: rest }] : shown;
}

/** Rejects if the question has no answer. `pricer` is for a book that a model prices. */
export async function findAnswer(
  session: Session,
  model: RiskModel,
  start: StartingPoint,
  pricer?: Pricer,
): Promise<Answer> {
  const { calculate, memory } = session;
  const { book, operands, market, units, data } = model;
  if (start.from === "onceIn" && start.amount * start.perYear <= 2)
    refuse(
      `Once in ${count(start.amount, "year")} is not rare over ${model.timing.horizon}. Ask for more years, or a shorter horizon.`,
    );
  const amount = start.amount === undefined ? undefined : constant(start.amount);
  const valuation = { operands, market, boundsRange: data.boundsRange, start, amount, pricer };
  const solved = await book.solve(calculate, valuation).catch((error: unknown) => {
    if (start.from !== "onceIn" || !(error instanceof ErstError) || error.kind !== "noAnswer") throw error;
    const opening = `The model's loss of once in ${count(start.amount, "year")} cannot be reached.`;
    throw new ErstError(error.kind, `${opening} ${error.message} Ask for fewer years, or a shorter horizon.`);
  });
  const unitOf = lookUpUnits(book.labels, units);
  const moves = step("Moves", moveWords(solved.formulas.shocks, unitOf(solved.formulas.names)));
  const question = { ...solved, model, start, amount, unitOf, moves };
  const rarity = await findRarity(session, question);
  return {
    ...question,
    rarity,
    headline: await say(calculate, headlineOf(question, rarity)),
    drivers: driversOf(question),
    ladder: book.greeks && memory.recall(ladderOf, { ...operands, ...book.greeks.operands }),
  };
}
