// Evidence
import { evaluate } from "../runtime/evaluate";

/**
 * The probability of a P&L or a lower one: the inverse of the value at risk.
 * @customfunction
 * @param pnl The P&L, negative for a loss, or a range of them.
 * @remarks It keeps its digits far into the tail. Unlike a plausibility level, it is not moved by factors that the book
 * does not hold. It is for one period of sigma, so for a daily sigma 1 / (252 × the probability) is the years between
 * such days. With sampled distances as dist it is found by Monte Carlo, and is #N/A where too few draws fall beyond.
 * @example =ERST.PROBABILITY(-2, 1, 0, 1)
 * gives 0.02275
 */
export function PROBABILITY(
  pnl: unknown[][],
  sigma: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("PROBABILITY", { pnl, sigma, A, B, dist, mean }, invocation);
}

/**
 * How often a history left the ellipsoid of each plausibility level, and whether chance can explain that.
 * @customfunction
 * @param [alpha] The plausibility level, or a range of levels. Default 95%, 99% and 99.9%.
 * @remarks There is a column for each level. The p-value is Kupiec's, and the verdict is at 5%. The history needs a
 * series for every factor of sigma, over the same horizon. A sigma that was estimated from the same history flatters
 * the test, and overlapping changes make the p-value too small.
 * @example =INDEX(ERST.BACKTEST({0.5;-2.5;1;3;-0.2}, 1, 0.95), 4, 2)
 * gives 2
 */
export function BACKTEST(
  history: unknown[][],
  sigma: unknown[][],
  alpha?: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("BACKTEST", { history, sigma, alpha, dist, mean }, invocation);
}

/**
 * The past dates on which today's book would have lost most, worst first.
 * @customfunction
 * @param [count] How many dates to give. Default 10.
 * @remarks A date with a gap in a series that the book holds is dropped. ERST.RETURNS drops those of any series, so cut
 * the prices to the book's factors with ERST.PICK first.
 * Without dates, rows are numbered from the first one of data. Dates come back as serials: give them a date format.
 * @example =ERST.REPLAY({0.02,0.01;-0.01,0.01;-0.02,-0.03}, 0, {100;100}, 1)
 * gives {"Row","P&L";3,-5}
 */
export function REPLAY(
  history: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  count?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("REPLAY", { history, A, B, count }, invocation);
}

/**
 * The past dates that are most like a scenario, nearest first.
 * @customfunction
 * @param [count] How many dates to give. Default 5.
 * @remarks The distance is the Mahalanobis distance between the scenario and the date. The cosine is 1 for a move in the
 * same direction, whatever its size. The history needs a series for every factor of sigma.
 * @example =ERST.ANALOGUES({-3;-4}, {1,2;-3,0;0.5,-1}, {1,0;0,1}, 1)
 * gives {"Row","Distance","Cosine";2,4,0.6}
 */
export function ANALOGUES(
  scenario: unknown[][],
  history: unknown[][],
  sigma: unknown[][],
  count?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("ANALOGUES", { scenario, history, sigma, count }, invocation);
}
