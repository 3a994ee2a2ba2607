import * as formulas from "./table";
import { limitResult } from "../analysis/inputs/limits";
import { describe, isError, isSingle, type Grid, type Range } from "../cells/grid";
import { ErstError, noAnswer } from "../engine/failure";
import type { Arguments } from "./formula";

export type FormulaName = keyof typeof formulas;
export type ArgumentName<Name extends FormulaName> = keyof Parameters<(typeof formulas)[Name]>[0];

/** Excel would show NaN and Infinity as 0, and −0 as "-0". */
function requireShowable(grid: Grid): void {
  limitResult(grid.length, grid[0].length);
  for (const row of grid) {
    for (let j = 0; j < row.length; j++) {
      const cell = row[j];
      if (typeof cell !== "number") continue;
      if (!Number.isFinite(cell)) noAnswer("The result is too large for a cell. Check the inputs for extreme values.");
      if (cell === 0) row[j] = 0;
    }
  }
}

/** An argument that is itself an error is most often an inner formula that failed, so its cause is passed on. */
function passOnError(range: Range): void {
  const [[cell]] = range.cells;
  if (!isSingle(range) || !isError(cell)) return;
  const advice = `${range.name} is ${describe(cell)}. If it is a formula, put it in a cell of its own to see why.`;
  throw new ErstError(cell.code === "#N/A" ? "noAnswer" : "input", cell.message || advice);
}

export function toArguments(ranges: readonly Range[]): Arguments<string> {
  ranges.forEach(passOnError);
  return Object.fromEntries(ranges.map((range) => [range.name, range]));
}

/** Throws an `ErstError` for bad input or where there is no answer. */
export function runFormula(name: FormulaName, ranges: readonly Range[]): Grid {
  const formula = formulas[name] as (args: Record<string, Range>) => Grid;
  const grid = formula(toArguments(ranges));
  requireShowable(grid);
  return grid;
}
