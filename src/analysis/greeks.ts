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

export function fitGreeksTo({ shocks, names, failures }: GivenScenarios, pnls: Vector): GreeksFit {
  limitFactors("scenarios", shocks.columns);
  if (names) requireDistinct("scenarios", names);
  for (const failure of failures.values()) throw failure;
  if (pnls.names)
    refuse(
      "pnls has labels, which cannot be matched to the scenarios. Give the numbers alone, in the scenarios' order.",
    );
  const { values } = pnls;
  if (values.length !== shocks.rows)
    refuse(`pnls has ${count(values.length, "value")}, but there are ${count(shocks.rows, "scenario")}.`);
  const still = rowsOf(shocks).findIndex(
    (shock, k) => !shock.some(Boolean) && Math.abs(values[k]) > 0.01 * largestMagnitude(values),
  );
  if (still >= 0)
    refuse(
      `Scenario ${still + 1} moves nothing, but its P&L is ${figure(values[still])}. If pnls holds values, take that from each.`,
    );
  return fitGreeks(shocks, values, names);
}
