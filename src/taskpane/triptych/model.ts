// The Triptych wizard's question, as the operands of its formulas.
import { call, type Expression, type Operand } from "../../sheets/expression";
import type { Book, BookInput } from "../inputs/book";
import type { MarketData, Sources } from "../inputs/market";
import type { Settings } from "../settings";
import type { Question } from "./useQuestion";

/** The operands that stand for a problem. */
export interface Setup extends BookInput {
  readonly sigma: Expression;
  readonly dist: Operand;
  readonly mean: Expression | undefined;
  readonly bounds: Expression | undefined;
}

export type Start =
  | { readonly from: "level" | "pnl"; readonly amount: number }
  /** `amount` is the level that the scenario is scaled back to. */
  | {
      readonly from: "scenario";
      readonly amount: number | undefined;
      readonly scenario: Expression;
      readonly words: string;
    };

/** The factors' distribution. */
export interface Law {
  readonly dist: Operand;
  /** The matrix or the model that goes with `dist`, over one period of the data and over the horizon. */
  readonly base: Expression;
  readonly sigma: Expression;
  /** As in "by a normal model". */
  readonly name: string;
  readonly words: Expression;
  /** Whether shocks are measured in scales, which are smaller than standard deviations. */
  readonly isScaled?: boolean;
  /** For a copula: what stands in for it where only an elliptical law will do. */
  readonly standIn?: Law;
}

/** What a history says of the model, whatever is asked. It is kept, so a new level does not work it out again. */
export interface Evidence {
  readonly backtest: Expression;
  /** The book's P&L on every past date, worst first. */
  readonly replay: Expression;
  readonly bootstrap: Expression;
}

/** All that an answer rests on, other than where it starts from. */
export interface Case extends Sources, Pick<Question, "blocks" | "needsAll"> {
  readonly problem: Setup;
  readonly law: Law;
  readonly market: MarketData;
  readonly book: Book;
  /** The market's factors that are in play, by their positions. */
  readonly inPlay: readonly number[];
  /** Those that were typed, and the floors. Empty if there are none. */
  readonly boundsWords: string;
  readonly hasTypedBounds: boolean;
  readonly lacking: readonly string[];
  readonly currency: string;
  readonly evidence: Evidence | undefined;
  readonly chosen: Pick<
    Settings,
    "law" | "floors" | "factors" | "window" | "stressWords" | "repricedOn" | "repricedPnl" | "greeksPnl"
  >;
}

export const LADDER = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999];
export const LADDER_SERIES = ["Worst P&L", "VaR", "Shortfall"];
/** For a comparison or a check, where the question has no level of its own. */
export const USUAL_LEVEL = 0.99;

/** The report. `amount` is the cell that holds the start's own. */
export function solve({ sigma, A, B, dist, mean, bounds }: Setup, start: Start, amount: Operand): Expression {
  if (start.from !== "scenario")
    return call(start.from === "level" ? "MAXLOSS" : "PNLSCENARIO", amount, sigma, A, B, undefined, dist, mean, bounds);
  const scenario =
    amount === undefined ? start.scenario : call("FITSCENARIO", start.scenario, sigma, amount, dist, mean);
  return call("SCENARIO", scenario, sigma, A, B, undefined, dist, mean);
}

/** In the order of `LADDER_SERIES`. */
export function ladder({ sigma, A, B, dist, mean, bounds }: Setup, levels: Operand): Expression[] {
  return [
    call("MAXLOSS", levels, sigma, A, B, "pnl", dist, mean, bounds),
    call("VALUEATRISK", levels, sigma, A, B, undefined, dist, mean),
    call("SHORTFALL", levels, sigma, A, B, undefined, dist, mean),
  ];
}

/** For alternatives, hedges and analogues, which take no copula. */
export const ellipticalProblem = ({ problem, law: { standIn } }: Case): Setup =>
  standIn ? { ...problem, sigma: standIn.sigma, dist: standIn.dist } : problem;
