// The pane sets a study up again after every change. With a memory, only the stages that the change reaches run again.
import type { Calculator } from "../sheets/expression";

/** Choices are a few levels deep at most. Anything deeper is the same only if it is the very same object. */
const DEEPEST = 3;

const isPlain = (value: unknown): value is Record<string, unknown> =>
  Array.isArray(value) || (value instanceof Object && Object.getPrototypeOf(value) === Object.prototype);

/** Whether two values are the same object, or plain lists or objects with the same contents. */
export function isSame(one: unknown, other: unknown, depth = DEEPEST): boolean {
  if (Object.is(one, other)) return true;
  if (depth < 0 || !isPlain(one) || !isPlain(other)) return false;
  const keys = Object.keys(one);
  return keys.length === Object.keys(other).length && keys.every((key) => isSame(one[key], other[key], depth - 1));
}

/** Keeps the latest result of each stage. A stage whose first input is a word has one for each such word. */
export class Memory {
  private readonly stages = new Map<unknown, Map<string, { readonly inputs: unknown[]; readonly result: unknown }>>();

  /** What `stage` gave when it last had these inputs, or else what it gives now. A failure is not kept. */
  recall<Inputs extends unknown[], Result>(stage: (...inputs: Inputs) => Result, ...inputs: Inputs): Result {
    const known = this.find(stage, inputs);
    return known ? (known.result as Result) : this.keep(stage, inputs, stage(...inputs));
  }

  /** The same for a stage that calculates. It is kept once it has ended, so cancelled work leaves nothing behind. */
  async recallWork<Inputs extends unknown[], Result>(
    calculate: Calculator,
    stage: (calculate: Calculator, ...inputs: Inputs) => Promise<Result>,
    ...inputs: Inputs
  ): Promise<Result> {
    const known = this.find(stage, inputs);
    return known ? (known.result as Result) : this.keep(stage, inputs, await stage(calculate, ...inputs));
  }

  private find(stage: unknown, inputs: unknown[]) {
    const last = this.stages.get(stage)?.get(typeof inputs[0] === "string" ? inputs[0] : "");
    return last && inputs.every((input, k) => isSame(input, last.inputs[k])) ? last : undefined;
  }

  private keep<Result>(stage: unknown, inputs: unknown[], result: Result): Result {
    const slots = this.stages.get(stage) ?? new Map();
    this.stages.set(stage, slots.set(typeof inputs[0] === "string" ? inputs[0] : "", { inputs, result }));
    return result;
  }
}

/** What every part of a study works with. */
export interface Session {
  readonly calculate: Calculator;
  readonly memory: Memory;
}
