// The formulas behind the Triptych wizard. The preview and the report both take them from here.
import type { Grid } from "../../cells/grid";
import { REPORT_LABELS } from "../../cells/write/solutions";
import { call, type Calculate, type Expression, type Operand } from "../../sheets/expression";
import type { BookInput } from "../inputs/useInputs";
import { entriesOf, toNumber, type Entry } from "../results";
import type { Settings } from "../settings";

export interface Problem extends BookInput {
  readonly sigma: Expression;
  readonly dist: Operand;
  readonly mean: Expression | undefined;
}

export interface Start {
  readonly from: Settings["start"];
  /** The level, the P&L, or the level that a scenario is scaled back to. */
  readonly amount: number | undefined;
  readonly scenario?: Expression;
}

export const LADDER = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999];
export const LADDER_SERIES = ["Worst P&L", "VaR", "Shortfall"];

/** `amount` may stand in for the start's own, as the cell that holds it. */
export function solve(
  { sigma, A, B, dist, mean }: Problem,
  start: Start,
  output?: string,
  amount: Operand = start.amount,
): Expression {
  if (start.from !== "scenario")
    return call(start.from === "level" ? "MAXLOSS" : "PNLSCENARIO", amount, sigma, A, B, output, dist, mean);
  const scenario =
    amount === undefined ? start.scenario : call("FITSCENARIO", start.scenario, sigma, amount, dist, mean);
  return call("SCENARIO", scenario, sigma, A, B, output, dist, mean);
}

export function contributions({ A, B, mean }: Problem, report: Expression): Expression {
  return call("CONTRIBUTIONS", report, A, B, undefined, mean);
}

/** In the order of `LADDER_SERIES`. */
export function ladder({ sigma, A, B, dist, mean }: Problem, levels: Expression): Expression[] {
  return [
    call("MAXLOSS", levels, sigma, A, B, "pnl", dist, mean),
    call("VALUEATRISK", levels, sigma, A, B, undefined, dist, mean),
    call("SHORTFALL", levels, sigma, A, B, undefined, dist, mean),
  ];
}

export interface Solution {
  readonly problem: Problem;
  readonly start: Start;
  readonly pnl: number;
  readonly distance: number;
  readonly level: number;
  readonly tail: number;
  readonly solutions: string;
  /** `value` is the factor's contribution to the P&L. */
  readonly factors: (Entry & { readonly shock: number; readonly zScore: number })[];
  /** The other scenarios that tie with this one. */
  readonly ties: number[][];
}

/** Past this many, the ends of an infinite family would only crowd the picture. */
const MOST_TIES = 20;

export async function findSolution(calculate: Calculate, problem: Problem, start: Start): Promise<Solution> {
  const expression = solve(problem, start);
  const report = await expression.value(calculate);
  const amounts = entriesOf(await contributions(problem, expression).value(calculate));
  const [pnl, distance, level, tail] = report.map((row) => toNumber(row[1]));
  const solutions = String(report[4][1]);
  const factors = report.slice(REPORT_LABELS.length).map(([name, shock, zScore], i) => ({
    name: String(name),
    shock: toNumber(shock),
    zScore: toNumber(zScore),
    value: amounts[i].value,
  }));
  const tied: Grid =
    solutions === "1" || (solutions === "infinite" && factors.length > MOST_TIES)
      ? []
      : await solve(problem, start, "all").value(calculate);
  const ties = tied
    .filter((row) => typeof row[0] === "number")
    .slice(1, MOST_TIES)
    .map((row) => row.map(toNumber));
  return { problem, start, pnl, distance, level, tail, solutions, factors, ties };
}
