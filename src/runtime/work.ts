// One piece of work, a formula or a preview, on whichever thread it is given to.
import { dateSystemMattered, setDateSystem, type DateSystem } from "../analysis/history/calendar";
import { toErrorCell, type ErrorCell, type Range } from "../cells/grid";
import { findModel } from "../cells/modelLayout";
import { deferredRange } from "../cells/outline";
import { offering, unpackOffering, type PackedGrid } from "../cells/packed";
import { speakingTo, type FrontEnd } from "../engine/remedies";
import type { Analysis, Arguments } from "../formulas/formula";
import { analyseFormula, toArguments, type FormulaName } from "../formulas/run";
import * as formulas from "../formulas/table";
import * as previews from "../previews/table";
import { packPlainly } from "./dataTypes";

export type PreviewName = keyof typeof previews;
export type PreviewRange<Name extends PreviewName> = keyof Parameters<(typeof previews)[Name]>[0];
export type PreviewOptions<Name extends PreviewName> = Parameters<(typeof previews)[Name]>[1];
export type PreviewResult<Name extends PreviewName> = ReturnType<(typeof previews)[Name]>;

export type Call =
  | { readonly formula: FormulaName; readonly reader?: FrontEnd; readonly wantsResult?: boolean }
  | { readonly preview: PreviewName; readonly options: unknown };

/** The date system is undefined if Excel has not told it. */
export type DatedCall = Call & { readonly dateSystem: DateSystem | undefined };

/** A formula's grid with any typed result, a preview's value, or why there is neither. */
export type Result = Analysis<unknown> | { readonly value: unknown } | { readonly error: ErrorCell };

/** No range side above this means no more factors than this, which takes a few milliseconds. */
const LONGEST_INLINE_SIDE = 100;

export function isHeavy(call: Call, ranges: readonly Range[]): boolean {
  const body = "formula" in call ? formulas[call.formula] : previews[call.preview];
  return (
    ("isOpenEnded" in body && body.isOpenEnded(ranges)) ||
    ranges.some(findModel) ||
    ranges.some(({ cells }) => Math.max(cells.length, cells[0].length) > LONGEST_INLINE_SIDE)
  );
}

/** The error boundary: whatever goes wrong becomes an error value with a message. */
function performUnder(system: DateSystem, call: Call, ranges: readonly Range[]): Result {
  try {
    setDateSystem(system);
    if ("formula" in call) return analyseFormula(call.formula, ranges, call.reader, call.wantsResult);
    const preview = previews[call.preview] as (args: Arguments<string>, options: unknown) => unknown;
    return { value: speakingTo("study", () => preview(toArguments(ranges, preview), call.options)) };
  } catch (error) {
    return { error: toErrorCell(error) };
  }
}

const DATES_IN_DOUBT: ErrorCell = {
  code: "#VALUE!",
  message:
    "The answer depends on whether this workbook counts dates from 1900 or from 1904, and Excel has not said which. " +
    "Open the ERST pane and recalculate, or give every date as a real date, not as text.",
};

/** Without a date system, a formula is answered only if it comes to the same under both. The pane then shows no dates. */
function performDated(call: DatedCall, ranges: readonly Range[]): Result {
  const result = performUnder(call.dateSystem ?? 1900, call, ranges);
  if (call.dateSystem || "preview" in call || !dateSystemMattered()) return result;
  const other = performUnder(1904, call, ranges);
  const agree =
    ("error" in result && "error" in other) ||
    ("grid" in result && "grid" in other && JSON.stringify(result.grid) === JSON.stringify(other.grid));
  return agree ? result : { error: DATES_IN_DOUBT };
}

/** From ranges as a Worker is sent them. */
export function performPacked(call: DatedCall, given: readonly { name: string; grid: PackedGrid }[]): Result {
  return performDated(
    call,
    given.map(({ name, grid }) => deferredRange(name, grid) ?? { name, cells: unpackOffering(grid) }),
  );
}

/** From ranges as Excel gives them. */
export function perform(call: DatedCall, given: readonly Range[]): Result {
  const packs = given.map(({ cells }) => packPlainly(cells));
  const ranges = packs.map(([cells], k) => ({ name: given[k].name, cells }));
  return offering(packs, () => performDated(call, ranges));
}
