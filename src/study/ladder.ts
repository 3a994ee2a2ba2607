// The worst P&L beside VaR and shortfall, at a range of levels.
import { constant, type Expression } from "../sheets/expression";
import { measuresAt, type ProblemOperands } from "./operands";

export const LADDER_LEVELS = [0.9, 0.95, 0.975, 0.99, 0.995, 0.999];

/** Nothing is calculated until the pane or a report asks, and then only once for both. */
export interface LadderOfLevels {
  readonly levels: Expression;
  readonly series: readonly { readonly name: string; readonly column: Expression }[];
}

export function ladderOf(problem: ProblemOperands): LadderOfLevels {
  const levels = constant(LADDER_LEVELS.map((level) => [level]));
  const { worstPnl, valueAtRisk, shortfall } = measuresAt(problem, levels);
  const columns = { "Worst P&L": worstPnl, VaR: valueAtRisk, Shortfall: shortfall };
  return { levels, series: Object.entries(columns).map(([name, column]) => ({ name, column })) };
}
