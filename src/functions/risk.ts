// Comparing and explaining
import { evaluate } from "../runtime/evaluate";

/**
 * The value at risk of the delta-gamma book: the 1 − alpha quantile of its P&L. A loss is negative.
 * @customfunction
 * @param alpha The confidence level, such as 99%, or a range of levels.
 * @remarks The exact method neither samples nor approximates by moments. With sampled distances as dist, it falls back
 * on Monte Carlo.
 * @example =ERST.VALUEATRISK(0.99, 1, -2)
 * gives -6.6349
 */
export function VALUEATRISK(
  alpha: unknown[][],
  sigma: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  method?: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  draws?: unknown[][],
  seed?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("VALUEATRISK", { alpha, sigma, A, B, method, dist, mean, draws, seed }, invocation);
}

/**
 * The expected shortfall of the delta-gamma book: its mean P&L beyond the value at risk.
 * @customfunction
 * @param alpha The confidence level, such as 99%, or a range of levels.
 * @remarks It is #N/A where the tails are so heavy that the mean is infinite.
 * @example =ERST.SHORTFALL(0.99, 1, 0, 1)
 * gives -2.6652
 */
export function SHORTFALL(
  alpha: unknown[][],
  sigma: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  method?: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  draws?: unknown[][],
  seed?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("SHORTFALL", { alpha, sigma, A, B, method, dist, mean, draws, seed }, invocation);
}

/**
 * Draws random scenarios, one to a row.
 * @customfunction
 * @param draws How many scenarios to draw.
 * @remarks The result is limited to 5 million cells.
 * @example =ROWS(ERST.SIMULATE({0.01,0.0025;0.0025,0.01}, 50))
 * gives 50
 */
export function SIMULATE(
  sigma: unknown[][],
  draws: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  seed?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("SIMULATE", { sigma, draws, dist, mean, seed }, invocation);
}

/**
 * Completes a partial scenario: the other factors take their most plausible values, given those shocks.
 * @customfunction
 * @param partial The shocks that are given, by name or by position. Blank or 0 is free; "flat" pins a factor at 0.
 * @remarks They take their conditional mean, which is the same for every elliptical law.
 * @example =ERST.COMPLETE({-0.2;0}, {0.01,0.0025;0.0025,0.01})
 * gives {-0.2;-0.05}
 */
export function COMPLETE(
  partial: unknown[][],
  sigma: unknown[][],
  mean?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("COMPLETE", { partial, sigma, mean }, invocation);
}

/**
 * Splits a scenario's P&L by factor.
 * @customfunction
 * @param [method] "additive" (default) for amounts, or "mlc" for shares.
 * @remarks "additive" gives amounts that add up to P&L(scenario) − P&L(mean), each cross gamma split evenly. "mlc"
 * gives Breuer's shares: the change in P&L when that factor alone moves, over the full change. With cross gammas they
 * need not add up to 1.
 * @example =ERST.CONTRIBUTIONS({-0.1;-0.2}, {0,100;100,0}, {100;50})
 * gives {-9;-9}
 */
export function CONTRIBUTIONS(
  scenario: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  method?: unknown[][],
  mean?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("CONTRIBUTIONS", { scenario, A, B, method, mean }, invocation);
}

/**
 * How much a result owes to sampling error in the fitted model: its standard error and a 90% interval.
 * @customfunction
 * @param measure "plausibility", "maxloss" or "pnlscenario" (which gives the distance).
 * @param input What the measure starts from: a scenario, a level or a P&L.
 * @param [draws] How many resamples to draw. Default 500.
 * @param [model] The fit to repeat: "normal" (default) for ERST.COV, "t" for ERST.FITDIST, "forecast" or "long run".
 * @param [horizon] How many rows the changes are summed over. Default 1.
 * @remarks The mean is taken as 0. For "normal" and "t", rows are resampled as independent, and a horizon goes by the
 * square root of time. The models other than "normal" fit their own degrees of freedom, so leave out dist. The history
 * needs at least 20 rows, or 60 for a forecast, and well over the number of factors.
 * @example =INDEX(ERST.BOOTSTRAP({1;-1;2;-2;1;-1;2;-2;1;-1;2;-2;1;-1;2;-2;1;-1;2;-2}, "pnlscenario", -5, 0, 1), 1, 2)
 * gives 3.0822
 */
export function BOOTSTRAP(
  history: unknown[][],
  measure: unknown[][],
  input: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  dist?: unknown[][],
  draws?: unknown[][],
  seed?: unknown[][],
  model?: unknown[][],
  horizon?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("BOOTSTRAP", { history, measure, input, A, B, dist, draws, seed, model, horizon }, invocation);
}
