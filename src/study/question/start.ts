// Where a question starts.
import type { Calculator } from "../../sheets/expression";
import { measuresAt, USUAL_LEVEL, type GivenScenario, type StartingPoint } from "../operands";
import type { RiskModel } from "../riskModel";
import type { Spec } from "../spec";

/** The worst P&L at the usual level, without bounds. It sets the scale for a P&L that the user has not typed yet. */
export async function usualWorstPnl(calculate: Calculator, { operands, book }: RiskModel): Promise<number | undefined> {
  if (!book.greeks) return undefined;
  const { worstPnl } = measuresAt({ ...operands, ...book.greeks.operands, bounds: undefined }, USUAL_LEVEL);
  return Number((await worstPnl.value(calculate))[0][0]);
}

/** Undefined while the question lacks its P&L or its scenario. */
export function startingPointOf(
  { start: from, level, pnl, scaleBackTo }: Pick<Spec, "start" | "level" | "pnl" | "scaleBackTo">,
  scenario: GivenScenario | undefined,
  usualWorst: number | undefined,
): StartingPoint | undefined {
  if (from === "scenario") return scenario && { from, ...scenario, amount: scaleBackTo < 1 ? scaleBackTo : undefined };
  const amount = from === "level" ? level : (pnl ?? (usualWorst && Number((0.9 * usualWorst).toPrecision(2))));
  return amount === undefined ? undefined : { from, amount };
}
