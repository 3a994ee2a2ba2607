// The worksheet functions as functions.js leaves them on the page. Nothing here bundles a second copy of them.
import type { ErrorCell, Grid } from "../cells/grid";
import { ErstError } from "../engine/failure";
import type { FormulaName } from "../formulas/run";
import { preview, type Invocation } from "../runtime/evaluate";
import type { Calculator } from "./expression";

declare const ERST: Record<FormulaName, (...args: unknown[]) => Promise<Grid>> & { preview: typeof preview };

/** Calls a function as Excel does: omitted arguments are null, and the invocation comes last. Rejects with an error cell. */
export function invoke(name: FormulaName, args: (Grid | null)[], invocation: Invocation = {}): Promise<Grid> {
  const body = ERST[name];
  return body(...Array.from({ length: body.length - 1 }, (_, k) => args[k] ?? null), invocation);
}

export function calculator(signal?: AbortSignal, onProgress?: (fraction: number) => void): Calculator {
  async function run<T>(start: (invocation: Invocation) => Promise<T>): Promise<T> {
    signal?.throwIfAborted();
    const invocation: Invocation = { onProgress };
    const cancel = () => invocation.onCanceled?.();
    signal?.addEventListener("abort", cancel);
    try {
      return await start(invocation);
    } catch (error) {
      const { code, message = "" } = error as ErrorCell;
      throw new ErstError(code === "#N/A" ? "noAnswer" : "input", message);
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }
  return {
    formula: (name, args) => run((invocation) => invoke(name, args, invocation)),
    preview: (name, args, options) => run((invocation) => ERST.preview(name, args, options, invocation)),
  };
}
