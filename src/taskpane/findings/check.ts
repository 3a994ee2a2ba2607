import { toExpression, type Expression } from "../../sheets/expression";
import type { Term } from "../../sheets/excel/formula";
import type { Settings } from "../settings";

export const VERDICTS = { pass: "Pass", warning: "Warning", unclear: "Unclear", notDone: "Not done" } as const;

/** A change of choices that the user can make with one click. */
export interface Remedy {
  readonly label: string;
  readonly changes: Partial<Settings>;
}

export interface Check {
  readonly label: string;
  readonly verdict: Expression;
  readonly text: Expression;
  /** It is offered unless the check passes. */
  readonly remedy: Remedy | undefined;
}

export function check(label: string, verdict: Term, text: Term, remedy?: Remedy | false): Check {
  return { label, verdict: toExpression(verdict), text: toExpression(text), remedy: remedy || undefined };
}
