// What a check is. A new check is a file beside this one, and a line in index.ts.
import { formatDate } from "../../analysis/history/calendar";
import { excel, type Term } from "../../sheets/excel/formula";
import type { Expression } from "../../sheets/expression";
import type { Answer } from "../answer";
import type { MarketData } from "../market/market";
import type { Session } from "../memory";
import type { Past } from "../past";
import type { RiskModel } from "../riskModel";
import type { Spec } from "../spec";

export type Verdict = "pass" | "warning" | "unclear" | "not done";

export const VERDICT_WORDS: Record<Verdict, string> = {
  pass: "Pass",
  warning: "Warning",
  unclear: "Unclear",
  "not done": "Not done",
};

/** What the user can do about a check that does not pass. */
export interface Remedy {
  readonly label: string;
  readonly changes: Partial<Spec>;
  /** Set if it takes other data, and not only other choices. */
  readonly needs?: "history" | "pricing model";
}

export interface Finding {
  readonly verdict: Verdict;
  /** The same decision as a formula, for a check that a live report can redo. It gives one of `VERDICT_WORDS`. */
  readonly liveVerdict?: Expression;
  /** The figures that the verdict rests on. */
  readonly figures?: Readonly<Record<string, number>>;
  readonly text: Term;
  readonly remedy?: Remedy | false;
}

export interface CheckInputs extends Session {
  readonly answer: Answer;
  readonly model: RiskModel;
  readonly past: Past | undefined;
}

export interface Check {
  readonly id: string;
  readonly label: string;
  /** Undefined if the check has nothing to say of this kind of study. */
  run(inputs: CheckInputs): Promise<Finding | undefined> | Finding | undefined;
}

/** The formula of a verdict that is a warning if `test` holds. */
export const warnIf = (test: Term, otherwise: Term = VERDICT_WORDS.pass): Expression =>
  excel`IF(${test},${VERDICT_WORDS.warning},${otherwise})`;

export const HELD_ONLY: Remedy = { label: "Use held factors only", changes: { factors: "held" } };
export const WHOLE_HISTORY: Remedy = { label: "Use all the dates", changes: { window: "all" } };

export const NO_HISTORY: Finding = {
  verdict: "not done",
  text: "It needs prices or returns, and there is only a Σ.",
  remedy: { label: "Pick a history", changes: {}, needs: "history" },
};

/** Mends a Σ that is singular or rests on few dates. Shrinking is on the dates of the window, and not on a crisis. */
export function mendingSigma({ history }: MarketData): Remedy {
  if (!history) return { label: "Repair Σ", changes: { stress: "repair" } };
  const [crisisFrom = "", crisisTo = ""] = history.span?.map(formatDate) ?? [];
  return { label: "Shrink Σ", changes: { stress: "shrink", crisisFrom, crisisTo } };
}
