import { refuseModel } from "../analysis/copulas";
import type { Grid, Range } from "../cells/grid";
import { findModel } from "../cells/modelLayout";
import { refuseMisplacedModel } from "../cells/read/studentModel";
import { limitSpill } from "../cells/write/grids";
import { noAnswer } from "../engine/failure";
import { speakingTo, type FrontEnd } from "../engine/remedies";
import { passOnError, type Analysis, type Arguments } from "./formula";
import * as formulas from "./table";

export type FormulaName = keyof typeof formulas;
export type ArgumentName<Name extends FormulaName> = keyof Parameters<(typeof formulas)[Name]>[0];

/** The formulas that can also give a typed result, and the type of that result. */
export type AnalysisName = {
  [Name in FormulaName]: (typeof formulas)[Name] extends { analyse: unknown } ? Name : never;
}[FormulaName];
export type ResultOf<Name extends AnalysisName> = ReturnType<(typeof formulas)[Name]["analyse"]>["result"];

/** The others refuse a copula model. */
const TAKE_MODELS: readonly FormulaName[] = [
  "MAHA",
  "PLAUSIBILITY",
  "FITSCENARIO",
  "SCENARIO",
  "MAXLOSS",
  "MAXLOSSRADIUS",
  "PNLSCENARIO",
  "COMPLETE",
  "SIMULATE",
  "BACKTEST",
  "VALUEATRISK",
  "SHORTFALL",
  "PROBABILITY",
  "PICK",
  "STRESSCORR",
  "DESCRIBE",
];

/** Excel would show NaN and Infinity as 0, and −0 as "-0". */
function requireShowable(grid: Grid): void {
  limitSpill(grid.length, grid[0].length);
  for (const row of grid) {
    for (let j = 0; j < row.length; j++) {
      const cell = row[j];
      if (typeof cell !== "number") continue;
      if (!Number.isFinite(cell)) noAnswer("The result is too large for a cell. Check the inputs for extreme values.");
      if (cell === 0) row[j] = 0;
    }
  }
}

export function toArguments(ranges: readonly Range[], body: object): Arguments<string> {
  if (!("takesErrors" in body)) ranges.forEach(passOnError);
  return Object.fromEntries(ranges.map((range) => [range.name, range]));
}

type Body = ((args: Arguments<string>) => Grid) & { analyse?(args: Arguments<string>): Analysis<unknown> };

/** Throws an `ErstError` for bad input or where there is no answer. The typed result comes only if it is wanted. */
export function analyseFormula(
  name: FormulaName,
  ranges: readonly Range[],
  reader: FrontEnd = "formula",
  wantsResult = false,
): Analysis<unknown> {
  const formula = formulas[name] as Body;
  const model = ranges.find(findModel);
  if (model && !TAKE_MODELS.includes(name))
    refuseModel(model.name, reader === "formula" ? `ERST.${name}` : "this step");
  ranges.forEach(refuseMisplacedModel);
  const args = toArguments(ranges, formula);
  const analysis = speakingTo(reader, () =>
    wantsResult && formula.analyse ? formula.analyse(args) : { grid: formula(args), result: undefined },
  );
  requireShowable(analysis.grid);
  return analysis;
}
