// The arguments that a study passes to the ERST functions, and where its question starts.
import { excel } from "../sheets/excel/formula";
import { analyse, call, step, type Expression, type Operand } from "../sheets/expression";

export interface BookOperands {
  readonly A: Expression | undefined;
  readonly B: Expression | undefined;
}

/** Over the horizon, on the factors in play. */
export interface MarketOperands {
  readonly sigma: Expression;
  readonly dist: Operand;
  readonly mean: Expression | undefined;
  readonly bounds: Expression | undefined;
}

export type ProblemOperands = BookOperands & MarketOperands;

export interface GivenScenario {
  readonly scenario: Expression;
  readonly words: string;
}

export type StartingPoint =
  | { readonly from: "level"; readonly amount: number }
  | { readonly from: "pnl"; readonly amount: number }
  /** `amount` is in years, each of which has `perYear` horizons. */
  | { readonly from: "onceIn"; readonly amount: number; readonly perYear: number }
  /** `amount` is the level that the scenario is scaled back to. */
  | (GivenScenario & { readonly from: "scenario"; readonly amount: number | undefined });

/** For a comparison or a check, where the question has no level of its own. */
export const USUAL_LEVEL = 0.99;

/** The formula that answers the question. `amount` stands for the starting point's own, as a report puts it in a cell. */
export function solving({ sigma, A, B, dist, mean, bounds }: ProblemOperands, start: StartingPoint, amount: Operand) {
  const toReach = (pnl: Operand) => analyse("PNLSCENARIO", pnl, sigma, A, B, undefined, dist, mean, bounds);
  if (start.from === "level") return analyse("MAXLOSS", amount, sigma, A, B, undefined, dist, mean, bounds);
  if (start.from === "onceIn") {
    const level = excel`1-1/(${amount ?? start.amount}*${start.perYear})`;
    return toReach(
      step("The P&L that comes that often", call("VALUEATRISK", level, sigma, A, B, undefined, dist, mean)),
    );
  }
  if (start.from !== "scenario") return toReach(amount);
  const scenario =
    amount === undefined ? start.scenario : call("FITSCENARIO", start.scenario, sigma, amount, dist, mean);
  return analyse("SCENARIO", scenario, sigma, A, B, undefined, dist, mean);
}

/** The formulas of the three measures at some levels. VaR and shortfall leave the bounds out. */
export function measuresAt({ sigma, A, B, dist, mean, bounds }: ProblemOperands, levels: Operand) {
  return {
    worstPnl: call("MAXLOSS", levels, sigma, A, B, "pnl", dist, mean, bounds),
    valueAtRisk: call("VALUEATRISK", levels, sigma, A, B, undefined, dist, mean),
    shortfall: call("SHORTFALL", levels, sigma, A, B, undefined, dist, mean),
  };
}
