// The worksheet functions as functions.js leaves them on the page. Nothing here bundles a second copy of them.
import type { ErrorCell, Grid } from "../cells/grid";
import type { FormulaName } from "../formulas/run";
import type { Invocation } from "../runtime/evaluate";
import type { Calculate } from "./expression";

declare const ERST: Record<FormulaName, (...args: unknown[]) => Promise<Grid>>;

/** Calls a function as Excel does: omitted arguments are null, and the invocation comes last. Rejects with an error cell. */
export function invoke(name: FormulaName, args: (Grid | null)[], invocation: Invocation = {}): Promise<Grid> {
  const body = ERST[name];
  return body(...Array.from({ length: body.length - 1 }, (_, k) => args[k] ?? null), invocation);
}

export function calculator(signal?: AbortSignal, onProgress?: (fraction: number) => void): Calculate {
  return async (name, args) => {
    signal?.throwIfAborted();
    const invocation: Invocation = { onProgress };
    const cancel = () => invocation.onCanceled?.();
    signal?.addEventListener("abort", cancel);
    try {
      return await invoke(name, args, invocation);
    } catch (error) {
      throw new Error((error as ErrorCell).message, { cause: error });
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  };
}
