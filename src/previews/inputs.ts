// What the pane says of the market data.
import { volatilitiesOf } from "../analysis/conversions";
import { checkCovariance, type Checkup } from "../analysis/diagnosis";
import { mostVolatilePeriod, requireChanges } from "../analysis/history/changes";
import { changesOf, usableLevels } from "../analysis/history/returns";
import { toSigma } from "../analysis/inputs/square";
import type { ByFactor } from "../analysis/inputs/vector";
import { describeHoles, passedOver, type Remark } from "../cells/describe";
import { isBlank, type Range } from "../cells/grid";
import { readChanges, readLevels } from "../cells/history/observations";
import { readSquare } from "../cells/read/square";
import { attempt, ErstError } from "../engine/failure";
import type { Arguments } from "../formulas/formula";

export interface HistoryAccount {
  /** Of the rows that were kept. Undefined without dates. */
  readonly span: [first: number, last: number] | undefined;
  /** The most volatile stretch. */
  readonly crisis: [first: number, last: number] | undefined;
  /** Rows and columns that are no part of it, and holes that no change spans. */
  readonly passedOver: readonly Remark[];
  readonly kept: number;
  readonly dropped: number;
  readonly blanks: number;
  /** Whether an Excel that passes blanks as 0 would read it differently. */
  readonly blanksMatter: boolean;
}

function readUsable(range: Range, kind: Range | undefined) {
  if (!kind) {
    const given = readChanges(range);
    const usable = requireChanges(given, 2);
    return { given, usable, changes: () => usable };
  }
  const { observations: given, kinds } = readLevels(range, kind);
  const usable = usableLevels(given, kinds);
  return { given, usable, changes: () => changesOf(usable, kinds) };
}

function account(range: Range, kind?: Range): HistoryAccount {
  const { given, usable, changes } = readUsable(range, kind);
  const { cells } = range;
  const { dates, values } = usable;
  const withZeros = () => readUsable({ ...range, cells: cells.map((row) => row.map((cell) => cell ?? 0)) }, kind);
  const reread = cells.some((row) => row.includes(null)) ? attempt(withZeros) : undefined;
  return {
    span: dates && [dates[0], dates[dates.length - 1]],
    crisis: mostVolatilePeriod(changes()),
    passedOver: [...passedOver(given.reading), ...(kind ? describeHoles(usable) : [])],
    kept: values.rows,
    dropped: given.values.rows - values.rows,
    blanks: given.values.data.filter(
      (value, k) => Number.isNaN(value) && isBlank(given.cellAt(Math.floor(k / values.columns), k % values.columns)),
    ).length,
    blanksMatter: reread !== undefined && (reread instanceof ErstError || reread.usable.values.rows !== values.rows),
  };
}

export const prices = ({ levels, kind }: Arguments<"levels" | "kind">): HistoryAccount => account(levels, kind);

export const returns = ({ history }: Arguments<"history">): HistoryAccount => account(history);

export function covariance(args: Arguments<"sigma">): { vols: ByFactor; checkup: Checkup; passedOver: Remark[] } {
  const square = readSquare(args.sigma);
  const sigma = toSigma(square);
  return { vols: volatilitiesOf(sigma), checkup: checkCovariance(sigma), passedOver: passedOver(square.reading) };
}
