// Where every worksheet function and preview enters and leaves. It turns failures into Excel's errors.
import { isError, toErrorCell, toRange, type ErrorCell, type Grid } from "../cells/grid";
import type { ArgumentName, FormulaName } from "../formulas/run";
import { calculate, type Invocation } from "./calculate";
import { deliver } from "./delivery";
import { failures } from "./failureLog";
import type { PreviewName, PreviewOptions, PreviewRange, PreviewResult } from "./work";

const toRanges = (args: Record<string, unknown>) => Object.entries(args).map(([name, value]) => toRange(name, value));

/** office.js defines its error class only once it has started, which the task pane need not wait for. */
function toExcelError(error: ErrorCell): ErrorCell {
  if (!CustomFunctions.Error) return error;
  const { notAvailable, invalidValue } = CustomFunctions.ErrorCode;
  return new CustomFunctions.Error(error.code === "#N/A" ? notAvailable : invalidValue, error.message);
}

/** Turns the errors of a result into Excel's, and returns them. */
function convertErrors(grid: Grid): ErrorCell[] {
  const errors: ErrorCell[] = [];
  for (const row of grid) {
    for (let j = 0; j < row.length; j++) {
      const cell = row[j];
      if (!isError(cell)) continue;
      errors.push(cell);
      row[j] = toExcelError(cell);
    }
  }
  return errors;
}

const rejectAsCell = (error: unknown) => Promise.reject(toErrorCell(error));

export async function evaluate<Name extends FormulaName>(
  formula: Name,
  args: Record<ArgumentName<Name>, unknown>,
  invocation: Invocation = {},
): Promise<Grid> {
  if (invocation.forStudy)
    return calculate(
      { formula, reader: "study", wantsResult: invocation.onResult !== undefined },
      toRanges(args),
      invocation,
    ).catch(rejectAsCell) as Promise<Grid>;
  const record = failures.begin(invocation.address, formula);
  try {
    const grid = (await calculate({ formula, reader: "formula" }, toRanges(args), invocation)) as Grid;
    const errors = convertErrors(grid);
    await deliver(grid, invocation);
    record(errors, false);
    return grid;
  } catch (error) {
    const cell = toErrorCell(error);
    record([cell], true);
    throw toExcelError(cell);
  }
}

/** For a study. Rejects with an error cell, as a formula does. */
export async function preview<Name extends PreviewName>(
  name: Name,
  args: Record<PreviewRange<Name>, unknown>,
  options: PreviewOptions<Name>,
  invocation: Invocation = {},
): Promise<PreviewResult<Name>> {
  return calculate({ preview: name, options }, toRanges(args), invocation).catch(rejectAsCell) as Promise<
    PreviewResult<Name>
  >;
}
