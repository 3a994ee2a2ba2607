// The worksheet functions as functions.js leaves them on the page. Nothing here bundles a second copy of them.
import type { Grid } from "../cells/grid";
import type { FormulaName } from "../formulas/run";
import type { Invocation } from "../runtime/calculate";
import type * as forPage from "../runtime/forPage";
import { calculatorOn, invokeAmong, type Functions } from "./calculator";
import type { Calculator } from "./expression";

declare const ERST: Functions;

export const builtRuntime = (): typeof forPage => ERST.runtime;

/** Calls a function as Excel does. Rejects with an error cell. */
export const invoke = (name: FormulaName, args: (Grid | null)[], invocation: Invocation = {}): Promise<Grid> =>
  invokeAmong(ERST, name, args, invocation);

export const calculator = (signal?: AbortSignal, onProgress?: (fraction: number) => void): Calculator =>
  calculatorOn(ERST, signal, onProgress);
