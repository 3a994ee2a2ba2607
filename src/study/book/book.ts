// A book, whether it is given as Greeks or priced by a model. Both kinds get the same answer, checks and report.
import type { PastDay } from "../../analysis/evidence";
import type { ExplainedSolution } from "../../analysis/explainedSolution";
import type { Calculator, Expression } from "../../sheets/expression";
import type { Live } from "../live";
import type { Session } from "../memory";
import type { BookOperands, StartingPoint } from "../operands";
import type { PricingQuestion } from "./pricingProblem";
import type { QuotedMove } from "./quoting";
import type { Pricer, Repricing } from "./repricing";

/** What a book is asked. */
export interface Valuation extends PricingQuestion {
  readonly start: StartingPoint;
  /** The starting point's level or P&L, which a report puts in a cell that can be changed. */
  readonly amount: Expression | undefined;
  /** The model of a book that is priced in full. The pane lends the user's cells for one run at a time. */
  readonly pricer: Pricer | undefined;
}

/** The formulas of a solution. The last four are columns, with a row for each factor in play. */
export type SolutionFormulas = Readonly<
  Record<
    | "pnl"
    | "distance"
    | "level"
    | "tail"
    | "solutions"
    | "isSearched"
    | "farMoves"
    | "scenario"
    | "names"
    | "shocks"
    | "zScores"
    | "pnls",
    Expression
  >
>;

/** The book's P&L on past dates. */
export interface PastPnls {
  /** Worst first. */
  readonly days: readonly (PastDay & { readonly pnl: number })[];
  /** How many dates the history has. A model prices only the most extreme of them. */
  readonly dates: number;
  /** The same days under a header, as REPLAY writes them. */
  readonly table: Expression;
}

export interface GreeksFormulas {
  readonly operands: BookOperands;
  /** The same on the held factors alone, laid out cleanly. */
  readonly laidOut: BookOperands;
}

export interface SolvedBook {
  readonly solution: ExplainedSolution;
  readonly formulas: SolutionFormulas;
  /** As they were given, or as the run measured them. */
  readonly greeks: GreeksFormulas;
  /** The probability of this P&L or a lower one. Undefined where it cannot be worked out. */
  readonly probability: Live<number> | undefined;
  /** Undefined without a history that the book can be run on. */
  pastPnls(session: Session): Promise<PastPnls | undefined>;
  /** The run that priced the book, if it was not answered by its Greeks. */
  readonly repricing?: Repricing;
}

/** One row of the book, with its P&L in a scenario. */
export interface PositionPnl {
  readonly labels: Readonly<Record<string, string | number | null>>;
  readonly pnl: number;
}

export interface StudyBook {
  /** The names of all the market's factors, taken from the book if the market has none. */
  readonly labels: readonly string[];
  readonly hasNames: boolean;
  /** The factors that the book holds, by their places in `labels`. */
  readonly held: readonly number[];
  /** Undefined for a book that a model prices, and while it is not known what move the Greeks are for. */
  readonly greeks: GreeksFormulas | undefined;
  /** Why the moves that were chosen do not go together. */
  readonly problem?: string;
  /** Each family of factors that has Greeks, with the move that they are for. */
  readonly moves: readonly QuotedMove[];
  /** What the largest position of each family makes, so that a mistake by a factor of 100 shows. */
  readonly examples: readonly string[];
  readonly cautions: readonly string[];
  readonly currency: string | undefined;
  /** Lines for a report's list of sources. A range may have moved, so they are made when the report is. */
  sourceLines(): [label: string, text: string][];
  /** Rejects if the question has no answer. */
  solve(calculate: Calculator, valuation: Valuation): Promise<SolvedBook>;
  positionPnls(solution: ExplainedSolution): PositionPnl[];
}

/** For a book that has no rows of its own: a position for each factor that contributes. */
export const pnlsByFactor = ({ factors }: ExplainedSolution): PositionPnl[] =>
  factors.filter(({ pnl }) => pnl).map(({ name, pnl }) => ({ labels: { Factor: name }, pnl }));

/** Whether all is known that an answer needs of the book. */
export const isSettled = ({ moves, problem }: StudyBook): boolean => !problem && moves.every(({ key }) => key);
