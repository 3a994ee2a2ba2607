// Greeks from repricing
import { evaluate } from "../runtime/evaluate";

/**
 * Scenarios to reprice, one per row, that fix every delta and gamma: each factor and each pair, up and down.
 * @customfunction
 * @param [size] The move, in standard deviations (default 1).
 * @remarks There are n(n + 1) rows. Price each in a data table or another system, take away the value with no shock, and
 * pass both to GREEKS. A small size gives today's Greeks, and a large one Greeks that suit a stress better.
 * @example =ERST.BUMPS(4, 0.5)
 * gives {1;-1}
 */
export function BUMPS(
  sigma: unknown[][],
  size?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("BUMPS", { sigma, size }, invocation);
}

/**
 * The deltas and gammas that best fit the P&Ls of some scenarios, such as those of BUMPS or a desk's ladders.
 * @customfunction
 * @param scenarios The shocks that were priced, one scenario per row, with or without factor names above.
 * @param pnls The P&L of each scenario, in the same order: its value less the value with no shock.
 * @param [output] "report" (default, with the misfit), "A" for the gammas, or "B" for the deltas.
 * @remarks The fit is by least squares, with no constant, so values in place of P&Ls give wrong gammas. A pair that never
 * moves together has no cross gamma. Any other Greek that the scenarios leave open is refused by name.
 * @example =ERST.GREEKS({1,0;-1,0;0,1;0,-1}, {4;-2;1.5;0.5}, "B")
 * gives {3;0.5}
 */
export function GREEKS(
  scenarios: unknown[][],
  pnls: unknown[][],
  output?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("GREEKS", { scenarios, pnls, output }, invocation);
}
