// What a study is given besides its Spec: cells, from a workbook or from files.
import type { Grid } from "../cells/grid";
import { attempt, ErstError } from "../engine/failure";
import { speakingTo } from "../engine/remedies";
import type { Calculator, Expression } from "../sheets/expression";
import type { PricedFactor } from "./book/shockEntries";

export const DATA_KEYS = [
  "market",
  /** The kind of change of each series. */
  "kinds",
  "table",
  "gammas",
  "deltas",
  "mean",
  "stressedSigma",
  "scenarioRange",
  "blocks",
  /** Rows of factor, relation and shock, for a book that a model prices. */
  "boundsRange",
] as const;
export type DataKey = (typeof DATA_KEYS)[number];

/** Each range is an expression, so that a live report can refer to its cells. */
export interface StudyData extends Readonly<Partial<Record<DataKey, Expression>>> {
  /** The factors of a book that a model prices. Such a book has no Greeks. */
  readonly pricedFactors?: readonly PricedFactor[];
  /** The ranges that are given, but whose cells are not to hand. Nothing that needs one of them is worked out. */
  readonly unread?: readonly DataKey[];
  /** Set if it is not known from which year the dates are counted. */
  readonly areDatesInDoubt?: boolean;
  /** What was noticed while the files were read, for the check on the data. */
  readonly cautions?: readonly string[];
}

export const isToHand = ({ unread = [] }: StudyData, ...keys: DataKey[]): boolean =>
  keys.every((key) => !unread.includes(key));

/** How one input was understood, or why it was not. The pane shows this beside the input's own field. */
export interface FieldReading<T> {
  readonly value?: T;
  readonly found?: string;
  readonly failure?: ErstError;
}

export const toReading = <T>(outcome: T | ErstError | undefined): FieldReading<T> =>
  outcome instanceof ErstError ? { failure: outcome } : { value: outcome };

/** Reads a range's cells as the formulas will. A range that is not given has an empty reading. */
export async function readField<Reading extends FieldReading<unknown>>(
  calculate: Calculator,
  range: Expression | undefined,
  read: (cells: Grid) => Reading,
): Promise<Partial<Reading> & Pick<FieldReading<never>, "failure">> {
  if (!range) return {};
  const cells = await range.value(calculate);
  const reading = attempt(() => speakingTo("study", () => read(cells)));
  return reading instanceof ErstError ? ({ failure: reading } as Reading) : reading;
}
