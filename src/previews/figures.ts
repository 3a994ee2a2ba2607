// Results that can be copied from the Worker as they are.
import type { ByFactor } from "../analysis/inputs/vector";
import { attempt, ErstError } from "../engine/failure";
import { labelOf } from "../engine/wording";

export interface Entry {
  readonly name: string;
  readonly value: number;
}

export function entriesOf({ values, names }: ByFactor): Entry[] {
  return Array.from(values, (value, i) => ({ name: labelOf(names, i), value }));
}

/** One of several results on show, each of which may fail alone. */
export interface Figure {
  readonly value?: number;
  /** Why there is no value. */
  readonly failure?: string;
}

export function figureOf(work: () => number): Figure {
  const value = attempt(work);
  return value instanceof ErstError ? { failure: value.message } : { value };
}
