// Greeks for those who reprice elsewhere: the scenarios to price, and the fit to their P&Ls.
import { refuse } from "../engine/failure";
import { bumpScenarios } from "../engine/greeks/bumps";
import { fitGreeks, type GreeksFit } from "../engine/greeks/fit";
import { count, figure } from "../engine/wording";
import { largestMagnitude, rowsOf, type Matrix } from "../linalg/matrix";
import { volatilitiesOf } from "./conversions";
import { requirePositive } from "./inputs/checks";
import { requireDistinct } from "./inputs/factors";
import { limitFactors, limitResult } from "./inputs/limits";
import type { GivenScenarios } from "./inputs/scenarios";
import type { Sigma } from "./inputs/square";
import type { Vector } from "./inputs/vector";

/** `size` is in standard deviations. */
export function bumpsOf(sigma: Sigma, size = 1): Matrix {
  if (!(size > 0)) refuse(`size must be above 0, not ${figure(size)}. It counts standard deviations.`);
  const { values, names } = volatilitiesOf(sigma);
  limitResult(values.length * (values.length + 1), values.length);
  return bumpScenarios(requirePositive("sigma: the variance", values, names).map((vol) => size * vol));
}

/** P&Ls that all lie within this share of one another look like values. */
const LIKE_VALUES = 0.25;

/** The fit has no constant, and would put the book's value into the gammas. A table of bumps would show no misfit for it. */
function requirePnls(shocks: Matrix, pnls: Float64Array): void {
  const largest = largestMagnitude(pnls);
  const still = rowsOf(shocks).findIndex((shock, k) => !shock.some(Boolean) && Math.abs(pnls[k]) > 0.01 * largest);
  if (still >= 0)
    refuse(
      `Scenario ${still + 1} moves nothing, but its P&L is ${figure(pnls[still])}. If pnls holds values, take that from each.`,
    );
  // With only two moves of each factor, equal gammas give equal P&Ls.
  if (shocks.rows > 2 * shocks.columns && pnls.every((pnl) => Math.abs(pnl - pnls[0]) < LIKE_VALUES * largest))
    refuse(
      `pnls are all near ${figure(pnls[0])}, as values would be. Take the value with no shock from each. ` +
        "If they are P&Ls, add a scenario of zeros with a P&L of 0.",
    );
}

export function fitGreeksTo({ shocks, names, failures }: GivenScenarios, pnls: Vector): GreeksFit {
  const { values } = pnls;
  if (values.length !== shocks.rows)
    refuse(
      `pnls has ${count(values.length, "value")}, but scenarios has ${count(shocks.rows, "scenario")} of ` +
        `${count(shocks.columns, "factor")}. Give one scenario per row, and a P&L for each.`,
    );
  limitFactors("scenarios", shocks.columns);
  if (names) requireDistinct("scenarios", names);
  for (const failure of failures.values()) throw failure;
  if (pnls.names)
    refuse("pnls has labels that are not the scenarios' own, in their order. Give the numbers alone, in that order.");
  requirePnls(shocks, values);
  return fitGreeks(shocks, values, names);
}
