// The causes of the errors in cells, for the pane to show: some builds of Excel put a text of their own in their place.
import type { ErrorCell } from "../cells/grid";
import { CANCELLED } from "./workerQueue";

export interface Failure extends ErrorCell {
  /** Of the cell that holds the formula, with its sheet. */
  readonly address: string;
  readonly formula: string;
  /** False if only some cells of the result are errors. */
  readonly whole: boolean;
}

const MOST_FAILURES = 200;
const MOST_OF_ONE_RESULT = 5;
/** Calls of one function from one cell that start this close together are taken for parts of one formula. */
const TOGETHER_MS = 250;

class FailureLog {
  private entries: { readonly failure: Failure; readonly started: number }[] = [];
  private readonly listeners = new Set<() => void>();

  /** Oldest first, so an inner function comes before the one that it made fail. A cell may have changed since. */
  list(): Failure[] {
    return this.entries.map(({ failure }) => failure);
  }

  /** Returns the way to stop listening. */
  listen(onChange: () => void): () => void {
    this.listeners.add(onChange);
    return () => void this.listeners.delete(onChange);
  }

  /** Returns what to call with the errors of this calculation, which take the place of those of the one before. */
  begin(address: string | undefined, formula: string): (errors: ErrorCell[], whole: boolean) => void {
    const started = Date.now();
    return (errors, whole) => {
      if (!address || errors[0]?.message === CANCELLED.message) return;
      const causes = new Map(errors.map(({ code, message }) => [message, code]));
      const kept = this.entries.filter(
        ({ failure, started: earlier }) =>
          failure.address !== address ||
          failure.formula !== formula ||
          (started - earlier < TOGETHER_MS && !causes.has(failure.message)),
      );
      if (!causes.size && kept.length === this.entries.length) return;
      const added = [...causes]
        .slice(0, MOST_OF_ONE_RESULT)
        .map(([message, code]) => ({ failure: { address, formula, code, message, whole }, started }));
      this.entries = [...kept, ...added].slice(-MOST_FAILURES);
      for (const listener of this.listeners) listener();
    };
  }
}

export const failures = new FailureLog();
