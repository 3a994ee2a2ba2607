// What the pane says of the market data.
import { volatilitiesOf } from "../analysis/conversions";
import { checkCovariance, type Checkup } from "../analysis/diagnosis";
import { mostVolatilePeriod, requireChanges } from "../analysis/history/changes";
import { cutToPeriod } from "../analysis/history/observations";
import { changesOf, usableLevels, type Kind } from "../analysis/history/returns";
import type { ByFactor } from "../analysis/inputs/vector";
import { describeHoles, type Remark } from "../cells/describe";
import { isBlank, type Range } from "../cells/grid";
import { locateHistory } from "../cells/history/layout";
import { readChanges, readValues, withLevelGaps } from "../cells/history/observations";
import { readCovariance } from "../cells/read/square";
import { attempt, ErstError } from "../engine/failure";
import type { Arguments } from "../formulas/formula";
import { median } from "./survey";

export interface HistoryAccount {
  /** Of the rows that were kept, within the window. Undefined without dates. */
  readonly span: [first: number, last: number] | undefined;
  /** How many changes the window has. */
  readonly changes: number;
  /** How many of those span much longer than the usual step, as where months are missing from monthly data. */
  readonly stretched: number;
  /** The most volatile stretch, of all dates. */
  readonly crisis: [first: number, last: number] | undefined;
  /** Those that no change spans. */
  readonly holes: readonly Remark[];
  readonly kept: number;
  readonly dropped: number;
  readonly blanks: number;
  /** Whether an Excel that passes blanks as 0 would read it differently. */
  readonly blanksMatter: boolean;
}

interface HistoryOptions {
  /** For levels: the kind of each series that is kept. */
  readonly kinds?: readonly Kind[];
  /** The series that matter, if not all. */
  readonly keep?: readonly string[];
  readonly window?: readonly [from: number | undefined, to: number | undefined];
}

function readUsable(range: Range, { kinds, keep: names }: HistoryOptions) {
  const keep = names && ((name: string) => names.includes(name));
  if (!kinds) {
    const given = readChanges(range, keep);
    const usable = requireChanges(given, 2);
    return { given, usable, changes: () => usable };
  }
  const levels = readValues(locateHistory({ ...range, name: "levels" }, "levels"), keep);
  const all = Array.from({ length: levels.values.columns }, (_, m) => kinds[m] ?? kinds[0]);
  const given = withLevelGaps(levels, (m) => all[m] !== "diff");
  const usable = usableLevels(given, all);
  return { given, usable, changes: () => changesOf(usable, all) };
}

/** A step is stretched if it is nearly twice the usual one, and longer by more than a weekend and its holidays. */
function stretchedSteps(dates: readonly number[]): number {
  const steps = dates.slice(1).map((date, t) => date - dates[t]);
  const usual = median(steps);
  return steps.filter((step) => step > Math.max(1.75 * usual, usual + 5)).length;
}

export function history({ history: range }: Arguments<"history">, options: HistoryOptions): HistoryAccount {
  const { given, usable, changes } = readUsable(range, options);
  const { cells } = range;
  const { values } = usable;
  const withZeros = () => readUsable({ ...range, cells: cells.map((row) => row.map((cell) => cell ?? 0)) }, options);
  const reread = cells.some((row) => row.includes(null)) ? attempt(withZeros) : undefined;
  const all = changes();
  const within = options.window?.some(Boolean) ? cutToPeriod(all, ...options.window) : all;
  const { dates } = within;
  return {
    span: dates && [dates[0], dates[dates.length - 1]],
    changes: within.values.rows,
    stretched: dates && options.kinds && !within.dayNumbers ? stretchedSteps(dates) : 0,
    crisis: mostVolatilePeriod(all),
    holes: options.kinds ? describeHoles(usable) : [],
    kept: values.rows,
    dropped: given.values.rows - values.rows,
    blanks: given.values.data.filter(
      (value, k) => Number.isNaN(value) && isBlank(given.cellAt(Math.floor(k / values.columns), k % values.columns)),
    ).length,
    blanksMatter: reread !== undefined && (reread instanceof ErstError || reread.usable.values.rows !== values.rows),
  };
}

export function covariance(args: Arguments<"sigma">): { vols: ByFactor; checkup: Checkup } {
  const sigma = readCovariance(args.sigma);
  return { vols: volatilitiesOf(sigma), checkup: checkCovariance(sigma) };
}
