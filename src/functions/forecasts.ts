// Forecasts
import { evaluate } from "../runtime/evaluate";

/**
 * A Student t model of the change over the next rows of a history. The result goes in wherever sigma does.
 * @customfunction
 * @param history One-step returns or changes: dates down, series across, as ERST.RETURNS gives them. At least 60 dates.
 * @param [horizon] How many rows ahead the changes are summed over. Default 1.
 * @param [basis] "today" (default), at today's volatilities, or "long run", over all the history's regimes.
 * @remarks The first line has the degrees of freedom and notes on the fit, and the scale matrix follows. Leave out dist
 * where you pass it. Use "long run" to say how often a loss comes, and "today" to say how likely it is now. The mean is
 * 0. With many factors for the dates, the correlations are shrunk and the note says so.
 * @example =INDEX(ERST.FORECAST(ERST.SIMULATE({1,0.5;0.5,1}, 200), 10), 1, 1)
 * gives "Student t"
 */
export function FORECAST(
  history: unknown[][],
  horizon?: unknown[][],
  basis?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("FORECAST", { history, horizon, basis }, invocation);
}

/**
 * Tests a model out of sample: how often the book lost more than the VaR that was forecast from earlier dates alone.
 * @customfunction
 * @param history One-step returns or changes: dates down, series across. The first 250 dates are only fitted to.
 * @param [model] "forecast" (default), "long run", "normal", "t", "copula", "laplace", "t(ν)" or "tcov(ν)".
 * @param [alpha] The level of the VaR and of the ellipsoid, or a range of levels. Default 95%, 99% and 99.9%.
 * @param [horizon] How many rows the changes are summed over. Default 1.
 * @param [window] Fit to the last so many rows only, at least 60. Omit for all the earlier rows.
 * @param [output] "report" (default), or "path" for each date's P&L and VaR.
 * @remarks There is a column for each level. A verdict is against the model only if the count is both beyond chance, at
 * 5%, and off by more than a factor of 1.3. At a horizon above 1, the tests allow for the overlap. Of two models, the one
 * with the lower pinball loss has the better VaR. Without a book, only the ellipsoid is tested.
 * @example =INDEX(ERST.VALIDATE(ERST.SIMULATE({1,0.5;0.5,1}, 300), 0, {1;1}, "normal", 0.99), 2, 2)
 * gives 50
 */
export function VALIDATE(
  history: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  model?: unknown[][],
  alpha?: unknown[][],
  horizon?: unknown[][],
  window?: unknown[][],
  output?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("VALIDATE", { history, A, B, model, alpha, horizon, window, output }, invocation);
}
