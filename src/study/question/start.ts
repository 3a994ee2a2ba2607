// Where a question starts.
import type { Calculator } from "../../sheets/expression";
import { measuresAt, USUAL_LEVEL, type StartingPoint } from "../operands";
import type { RiskModel } from "../riskModel";
import type { Setup } from "../setup";
import type { Spec } from "../spec";

/** The worst P&L at the usual level, without bounds. It sets the scale for a P&L that the user has not typed yet. */
export async function usualWorstPnl(calculate: Calculator, { operands, book }: RiskModel): Promise<number | undefined> {
  if (!book.greeks) return undefined;
  const { worstPnl } = measuresAt({ ...operands, ...book.greeks.operands, bounds: undefined }, USUAL_LEVEL);
  return Number((await worstPnl.value(calculate))[0][0]);
}

/** Undefined while the question lacks its P&L or its scenario. */
export function startingPointOf(
  { start: from, level, onceIn, pnl, scaleBackTo }: Pick<Spec, "start" | "level" | "onceIn" | "pnl" | "scaleBackTo">,
  { scenario: { value: scenario }, terms }: Pick<Setup, "scenario" | "terms">,
  usualWorst: number | undefined,
): StartingPoint | undefined {
  if (from === "scenario") return scenario && { from, ...scenario, amount: scaleBackTo < 1 ? scaleBackTo : undefined };
  const perYear = terms?.timing.perYear;
  if (from === "onceIn") return perYear ? { from, amount: onceIn, perYear } : undefined;
  const amount = from === "level" ? level : (pnl ?? (usualWorst && Number((0.9 * usualWorst).toPrecision(2))));
  return amount === undefined ? undefined : { from, amount };
}
