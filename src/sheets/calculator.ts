// A calculator on the worksheet functions, wherever they are: on the page, or in Node.
import { fromErrorCell, type ErrorCell, type Grid } from "../cells/grid";
import type { FormulaName, ResultOf } from "../formulas/run";
import type { Invocation } from "../runtime/calculate";
import type * as forPage from "../runtime/forPage";
import type { Calculator } from "./expression";

/** What src/functions/index.ts exports. */
export type Functions = Record<FormulaName, (...args: never[]) => Promise<unknown>> & { runtime: typeof forPage };

/** Calls a function as Excel does: omitted arguments are null, and the invocation comes last. Rejects with an error cell. */
export function invokeAmong(
  functions: Functions,
  name: FormulaName,
  args: (Grid | null)[],
  invocation: Invocation,
): Promise<Grid> {
  const body = functions[name] as (...args: unknown[]) => Promise<Grid>;
  return body(...Array.from({ length: body.length - 1 }, (_, k) => args[k] ?? null), invocation);
}

export function calculatorOn(
  functions: Functions,
  signal?: Pick<AbortSignal, "throwIfAborted"> &
    Record<`${"add" | "remove"}EventListener`, (type: "abort", listener: () => void) => void>,
  onProgress?: (fraction: number) => void,
): Calculator {
  async function run<T>(start: (invocation: Invocation) => Promise<T>, onResult?: Invocation["onResult"]): Promise<T> {
    signal?.throwIfAborted();
    const invocation: Invocation = { forStudy: true, onProgress, onResult };
    const cancel = () => invocation.onCanceled?.();
    signal?.addEventListener("abort", cancel);
    try {
      return await start(invocation);
    } catch (error) {
      // Cancelled work must not pass for a calculation that has no answer, which a study would keep.
      signal?.throwIfAborted();
      throw fromErrorCell(error as ErrorCell);
    } finally {
      signal?.removeEventListener("abort", cancel);
    }
  }
  return {
    formula: (name, args) => run((invocation) => invokeAmong(functions, name, args, invocation)),
    async analyse(name, args) {
      let result: unknown;
      const grid = await run(
        (invocation) => invokeAmong(functions, name, args, invocation),
        (found) => (result = found),
      );
      return { grid, result: result as ResultOf<typeof name> };
    },
    preview: (name, args, options) => run((invocation) => functions.runtime.preview(name, args, options, invocation)),
  };
}
