// The PCA wizard's question, as a preview and as the formulas of its sheet.
import type { Mixing } from "../engine/covariance/groups";
import type { Comparison } from "../previews/reductions";
import { ask, call, constant, type Calculator, type Expression, type Operand } from "../sheets/expression";
import type { BookOperands } from "./operands";

export type Grouping =
  | { readonly kind: "select"; readonly returns: Expression; readonly keep: number }
  | { readonly kind: "cluster"; readonly groups: Expression; readonly mixing: Mixing }
  | { readonly kind: "components"; readonly keep: number; readonly standardised: boolean };

export interface ReductionQuestion {
  readonly sigma: Expression;
  readonly book: BookOperands;
  readonly grouping: Grouping;
  readonly level: number;
}

export function groupsOf({ grouping, book }: ReductionQuestion): Expression {
  if (grouping.kind === "components") return constant(grouping.keep);
  return grouping.kind === "cluster"
    ? grouping.groups
    : call("SELECTFACTORS", grouping.returns, grouping.keep, book.A, book.B, "groups");
}

function mixingOf({ grouping }: ReductionQuestion): string | undefined {
  if (grouping.kind === "components") return grouping.standardised ? "pca-correlation" : "pca";
  return grouping.kind === "cluster" && grouping.mixing !== "plain" ? grouping.mixing : undefined;
}

export function reducing(
  question: ReductionQuestion,
  groups: Expression,
  output?: "sigma" | "A" | "B" | "betas",
): Expression {
  return call("REDUCE", groups, question.sigma, question.book.A, question.book.B, output, mixingOf(question));
}

/** The one measure of what a reduction keeps: the variance of the full P&L that the reduced one accounts for. */
export const KEPT = "P&L variance explained";
export const WORST_CASES = ["All factors", "Reduced", "Reduced, at the full distance"];

/** From the reduced Σ, A and B to the figures that set them beside the full problem. */
export function besideFullProblem(
  question: ReductionQuestion,
  groups: Expression,
  level: Operand,
  [sigma, A, B]: Expression[],
) {
  const { book } = question;
  const scenario = call("MAXLOSS", level, sigma, A, B, "scenario");
  const full = (output: string) => call("MAXLOSS", level, question.sigma, book.A, book.B, output);
  return {
    scenario,
    rebuilt: call("EXPAND", scenario, groups, question.sigma, mixingOf(question)),
    pnls: [
      full("pnl"),
      call("MAXLOSS", level, sigma, A, B, "pnl"),
      call("MAXLOSSRADIUS", full("maha"), sigma, A, B, "pnl"),
    ],
  };
}

export interface ReductionResult extends Comparison {
  readonly question: ReductionQuestion;
}

export async function findReduction(calculate: Calculator, question: ReductionQuestion): Promise<ReductionResult> {
  const { sigma, book, grouping, level } = question;
  const found = await (grouping.kind === "select"
    ? ask(calculate, "leadingFactors", { sigma, ...book, history: grouping.returns }, { keep: grouping.keep, level })
    : grouping.kind === "components"
      ? ask(calculate, "leadingComponents", { sigma, ...book }, { ...grouping, level })
      : ask(calculate, "clusters", { sigma, ...book, groups: grouping.groups }, { mixing: grouping.mixing, level }));
  return { ...found, question };
}
