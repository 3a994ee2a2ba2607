import { remedyWords, type RemedyName } from "./remedies";

/** `"input"`: an argument is wrong or ambiguous. `"noAnswer"`: the arguments are sound, but no answer exists. */
export type FailureKind = "input" | "noAnswer";

/** A failure whose message is written for the analyst. */
export class ErstError extends Error {
  override readonly name = "ErstError";

  constructor(
    readonly kind: FailureKind,
    message: string,
    /** The remedy that the message ends with, by which a front end can name the choice to change. */
    readonly remedy?: RemedyName,
  ) {
    super(message);
  }
}

/** Stops on bad input. A remedy that names a function is given by its name, as each front end has its own functions. */
export function refuse(reason: string, remedy?: RemedyName): never {
  throw new ErstError("input", remedy ? `${reason} ${remedyWords(remedy)}`.trim() : reason, remedy);
}

export function noAnswer(message: string): never {
  throw new ErstError("noAnswer", message);
}

/** The result of `work`, or the failure that it threw, for results in which each entry stands or falls alone. */
export function attempt<T>(work: () => T): T | ErstError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ErstError) return error;
    throw error;
  }
}
