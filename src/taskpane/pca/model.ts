// The formulas behind the PCA wizard. The preview and the sheet both take them from here.
import type { Grid } from "../../cells/grid";
import { call, type Calculate, type Expression, type Operand } from "../../sheets/expression";
import type { BookInput } from "../inputs/useInputs";
import { after, asErrorCell, entriesOf, firstMessage, toNumber, type Entry } from "../results";

export type Grouping =
  | { readonly kind: "select"; readonly returns: Expression; readonly keep: number }
  | { readonly kind: "cluster"; readonly groups: Expression; readonly mixing: string };

export interface Question {
  readonly sigma: Expression;
  readonly book: BookInput;
  readonly grouping: Grouping;
  readonly level: number;
}

export function groupsOf({ grouping, book }: Question, output = "groups"): Expression {
  return grouping.kind === "cluster"
    ? grouping.groups
    : call("SELECTFACTORS", grouping.returns, grouping.keep, book.A, book.B, output);
}

const mixingOf = ({ grouping }: Question) =>
  grouping.kind === "cluster" && grouping.mixing !== "plain" ? grouping.mixing : undefined;

export function reduce(question: Question, groups: Expression, output?: "sigma" | "A" | "B" | "betas"): Expression {
  return call("REDUCE", groups, question.sigma, question.book.A, question.book.B, output, mixingOf(question));
}

/** From the reduced Σ, A and B to the figures that set them beside the full problem. */
export function comparison(question: Question, groups: Expression, level: Operand, [sigma, A, B]: Expression[]) {
  const { book } = question;
  const scenario = call("MAXLOSS", level, sigma, A, B, "scenario");
  const full = (output: string) => call("MAXLOSS", level, question.sigma, book.A, book.B, output);
  return {
    scenario,
    rebuilt: call("EXPAND", scenario, groups, question.sigma, mixingOf(question)),
    pnls: {
      "All factors": full("pnl"),
      Reduced: call("MAXLOSS", level, sigma, A, B, "pnl"),
      "Reduced, at the full distance": call("MAXLOSSRADIUS", full("maha"), sigma, A, B, "pnl"),
    },
  };
}

export interface Answer {
  readonly question: Question;
  readonly groups: string[];
  readonly kept: number;
  readonly explained: number;
  readonly warnings: string[];
  /** NaN where there is none, as for a singular Σ. */
  readonly pnls: Entry[];
  readonly rebuilt: Entry[];
  /** The loadings that were selected on, or the betas to the clusters. */
  readonly weights: Entry[];
}

export async function findAnswer(calculate: Calculate, question: Question): Promise<Answer> {
  const selecting = question.grouping.kind === "select";
  const groups = groupsOf(question);
  const parts = (["sigma", "A", "B"] as const).map((output) => reduce(question, groups, output));
  const report = await reduce(question, groups).value(calculate);
  const { rebuilt, pnls } = comparison(question, groups, question.level, parts);
  const results: Grid = [];
  for (const [name, pnl] of Object.entries(pnls))
    results.push([name, (await pnl.value(calculate).catch(asErrorCell))[0][0]]);
  const verdict = selecting ? String(after(await groupsOf(question, "report").value(calculate), "Verdict")[0]) : "";
  const [kept, overstated] = after(report, "P&L variance kept");
  const failure = firstMessage(results);
  return {
    question,
    groups: entriesOf(await parts[2].value(calculate)).map(({ name }) => name),
    kept: toNumber(kept),
    explained: toNumber(after(report, "P&L variance explained")[0]),
    warnings: [
      verdict.includes("too even") && "The loadings are too even to select on. Clusters will do better.",
      overstated && String(overstated),
      failure,
    ].filter((text): text is string => Boolean(text)),
    pnls: entriesOf(results),
    rebuilt: entriesOf(await rebuilt.value(calculate)),
    weights: entriesOf(
      await (selecting ? groupsOf(question, "loadings") : reduce(question, groups, "betas")).value(calculate),
    ),
  };
}
