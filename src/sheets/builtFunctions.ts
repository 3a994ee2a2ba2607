// The worksheet functions as functions.js leaves them on the page. Nothing here bundles a second copy of them.
import { fromErrorCell, type ErrorCell, type Grid } from "../cells/grid";
import type { FormulaName } from "../formulas/run";
import type { Invocation } from "../runtime/calculate";
import type * as forPage from "../runtime/forPage";
import type { Calculator } from "./expression";

declare const ERST: Record<FormulaName, (...args: unknown[]) => Promise<Grid>> & { runtime: typeof forPage };

export const builtRuntime = (): typeof forPage => ERST.runtime;

/** Calls a function as Excel does: omitted arguments are null, and the invocation comes last. Rejects with an error cell. */
export function invoke(name: FormulaName, args: (Grid | null)[], invocation: Invocation = {}): Promise<Grid> {
  const body = ERST[name];
  return body(...Array.from({ length: body.length - 1 }, (_, k) => args[k] ?? null), invocation);
}

export function calculator(signal?: AbortSignal, onProgress?: (fraction: number) => void): Calculator {
  async function run<T>(start: (invocation: Invocation) => Promise<T>): Promise<T> {
    signal?.throwIfAborted();
    const invocation: Invocation = { forStudy: true, onProgress };
    const cancel = () => invocation.onCanceled?.();
    signal?.addEventListener("abort", cancel);
    try {
      return await start(invocation);
    } catch (error) {
      throw fromErrorCell(error as ErrorCell);
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }
  return {
    formula: (name, args) => run((invocation) => invoke(name, args, invocation)),
    preview: (name, args, options) => run((invocation) => ERST.runtime.preview(name, args, options, invocation)),
  };
}
