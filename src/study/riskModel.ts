// All that an answer rests on, other than where it starts from.
import type { StudyBook } from "./book/book";
import type { StudyData } from "./data";
import type { FittedLaw } from "./laws/law";
import type { Blocks } from "./market/blocks";
import type { MarketData, MarketTerms } from "./market/market";
import type { MarketOperands } from "./operands";
import type { QuestionReading } from "./question/question";
import type { SetupSpec } from "./spec";

export interface RiskModel extends MarketTerms {
  readonly spec: SetupSpec;
  readonly data: StudyData;
  readonly market: MarketData;
  readonly law: FittedLaw;
  readonly book: StudyBook;
  readonly question: QuestionReading;
  readonly blocks: Blocks | undefined;
  readonly operands: MarketOperands;
  /** The market's factors that are in play, by their places in the book's labels. */
  readonly inPlay: readonly number[];
  /** The typed bounds and the floors. Empty if there are none. */
  readonly boundsWords: string;
  /** The factors that the book holds and the market data lacks, which are left out. */
  readonly missingFactors: readonly string[];
  readonly currency: string;
}

/** Alternatives, hedges and the nearest dates need an elliptical law. */
export const ellipticalOperands = ({ operands, law: { standIn } }: RiskModel): MarketOperands =>
  standIn ? { ...operands, sigma: standIn.sigma, dist: standIn.dist } : operands;

/** Whether the factors that the book does not hold are in play, and could be left out. */
export const canLeaveOutUnheld = ({ spec, survey, question, inPlay, book }: RiskModel): boolean =>
  spec.factors === "all" && survey.names !== undefined && !question.needsAll && inPlay.length > book.held.length;
