// One piece of work, a formula or a preview, on whichever thread it is given to.
import * as formulas from "../formulas/table";
import * as previews from "../previews/table";
import { toErrorCell, type ErrorCell, type Grid, type Range } from "../cells/grid";
import type { Arguments } from "../formulas/formula";
import { runFormula, toArguments, type FormulaName } from "../formulas/run";

export type PreviewName = keyof typeof previews;
export type PreviewRange<Name extends PreviewName> = keyof Parameters<(typeof previews)[Name]>[0];
export type PreviewOptions<Name extends PreviewName> = Parameters<(typeof previews)[Name]>[1];
export type PreviewResult<Name extends PreviewName> = ReturnType<(typeof previews)[Name]>;

export type Call = { readonly formula: FormulaName } | { readonly preview: PreviewName; readonly options: unknown };

/** A formula's grid, a preview's value, or why there is neither. */
export type Result = { readonly grid: Grid } | { readonly value: unknown } | { readonly error: ErrorCell };

/** No range side above this means no more factors than this, which takes a few milliseconds. */
const LONGEST_INLINE_SIDE = 100;

export function isHeavy(call: Call, ranges: readonly Range[]): boolean {
  const body = "formula" in call ? formulas[call.formula] : previews[call.preview];
  return (
    ("isOpenEnded" in body && body.isOpenEnded(ranges)) ||
    ranges.some(({ cells }) => Math.max(cells.length, cells[0].length) > LONGEST_INLINE_SIDE)
  );
}

/** The error boundary: whatever goes wrong becomes an error value with a message. */
export function perform(call: Call, ranges: readonly Range[]): Result {
  try {
    if ("formula" in call) return { grid: runFormula(call.formula, ranges) };
    const preview = previews[call.preview] as (args: Arguments<string>, options: unknown) => unknown;
    return { value: preview(toArguments(ranges, preview), call.options) };
  } catch (error) {
    return { error: toErrorCell(error) };
  }
}
