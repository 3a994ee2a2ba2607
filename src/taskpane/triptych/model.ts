// The Triptych wizard's question, as a preview and as the formulas of the report.
import type { Answer } from "../../previews/triptych";
import { ask, call, type Calculator, type Expression, type Operand } from "../../sheets/expression";
import type { BookInput } from "../inputs/useInputs";

/** The operands that stand for a problem. */
export interface Setup extends BookInput {
  readonly sigma: Expression;
  readonly dist: Operand;
  readonly mean: Expression | undefined;
}

export type Start =
  | { readonly from: "level" | "pnl"; readonly amount: number }
  /** `amount` is the level that the scenario is scaled back to. */
  | { readonly from: "scenario"; readonly amount: number | undefined; readonly scenario: Expression };

export const LADDER = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999];
export const LADDER_SERIES = ["Worst P&L", "VaR", "Shortfall"];

/** The report. `amount` is the cell that holds the start's own. */
export function solve({ sigma, A, B, dist, mean }: Setup, start: Start, amount: Operand): Expression {
  if (start.from !== "scenario")
    return call(start.from === "level" ? "MAXLOSS" : "PNLSCENARIO", amount, sigma, A, B, undefined, dist, mean);
  const scenario =
    amount === undefined ? start.scenario : call("FITSCENARIO", start.scenario, sigma, amount, dist, mean);
  return call("SCENARIO", scenario, sigma, A, B, undefined, dist, mean);
}

export function contributions({ A, B, mean }: Setup, report: Expression): Expression {
  return call("CONTRIBUTIONS", report, A, B, undefined, mean);
}

/** In the order of `LADDER_SERIES`. */
export function ladder({ sigma, A, B, dist, mean }: Setup, levels: Expression): Expression[] {
  return [
    call("MAXLOSS", levels, sigma, A, B, "pnl", dist, mean),
    call("VALUEATRISK", levels, sigma, A, B, undefined, dist, mean),
    call("SHORTFALL", levels, sigma, A, B, undefined, dist, mean),
  ];
}

export interface Solved extends Answer {
  readonly problem: Setup;
  readonly start: Start;
}

export async function findSolution(calculate: Calculator, problem: Setup, start: Start): Promise<Solved> {
  const answer = await (start.from === "scenario"
    ? ask(calculate, "scenario", { ...problem, scenario: start.scenario }, { cap: start.amount })
    : ask(calculate, "optimum", problem, { from: start.from, amount: start.amount }));
  return { ...answer, problem, start };
}
