import type { Expression } from "../sheets/expression";
import type { SolvedBook } from "./book/book";
import type { StartingPoint } from "./operands";
import type { RiskModel } from "./riskModel";
import type { UnitLookup } from "./words";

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
