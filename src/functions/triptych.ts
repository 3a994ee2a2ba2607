// The triptych
import { evaluate } from "../runtime/evaluate";

/**
 * The Mahalanobis distance of each scenario: how many standard deviations out it lies, allowing for correlations.
 * @customfunction
 * @remarks The distance is not squared. The result is a column with one entry for each scenario, in their order. In a
 * dated history, a date with a gap gets #N/A. The column can be passed as dist.
 * @example =ERST.MAHA({-0.1;-0.2}, {0.01,0.0025;0.0025,0.01})
 * gives 2.0656
 */
export function MAHA(
  scenarios: unknown[][],
  sigma: unknown[][],
  mean?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("MAHA", { scenarios, sigma, mean }, invocation);
}

/**
 * The plausibility level of each scenario: the probability of one no more extreme. Higher is rarer.
 * @customfunction
 * @remarks A level very near 100% loses its digits. The "tail" output of ERST.SCENARIO keeps them.
 * @example =ERST.PLAUSIBILITY({-0.1;-0.2}, {0.01,0.0025;0.0025,0.01})
 * gives 0.88156
 */
export function PLAUSIBILITY(
  scenarios: unknown[][],
  sigma: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("PLAUSIBILITY", { scenarios, sigma, dist, mean }, invocation);
}

/**
 * The Mahalanobis distance that marks a plausibility level.
 * @customfunction
 * @param n The number of factors.
 * @remarks It grows with the number of factors, whether or not the book is exposed to them.
 * @example =ERST.RADIUS(0.95, 2)
 * gives 2.4477
 */
export function RADIUS(
  alpha: unknown[][],
  n: unknown[][],
  dist?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("RADIUS", { alpha, n, dist }, invocation);
}

/**
 * The book's P&L in each scenario: half of S'AS plus B'S. A loss is negative.
 * @customfunction
 * @remarks When the scenario and the book both have names, a factor that either leaves out counts as 0. With no sigma
 * to check against, a name that differs by more than spaces or punctuation is such a factor; ERST.SCENARIO refuses it.
 * @example =ERST.PNL({-0.1;-0.2}, {-200;0}, {100;50})
 * gives -21
 */
export function PNL(
  scenarios: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("PNL", { scenarios, A, B }, invocation);
}

/**
 * Scales a scenario toward the mean until it is no rarer than a given level.
 * @customfunction
 * @param alphaMax The rarest plausibility level to allow, such as 99%.
 * @remarks A scenario that is plausible enough comes back unchanged. The result is laid out as the input; a factor that
 * was left out is added at the end if the mean moves it off 0.
 * @example =ERST.FITSCENARIO({-0.1,-0.2}, {0.01,0.0025;0.0025,0.01}, 0.5)
 * gives {-0.057001,-0.11400}
 */
export function FITSCENARIO(
  scenario: unknown[][],
  sigma: unknown[][],
  alphaMax: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("FITSCENARIO", { scenario, sigma, alphaMax, dist, mean }, invocation);
}

/**
 * Starts from a scenario, and gives its P&L and its plausibility.
 * @customfunction
 * @param [output] "report" (default), "pnl", "maha", "alpha", "tail", "scenario", "zscores", "solutions" or "all".
 * @remarks Several scenarios are treated as a column of levels would be.
 * @example =ERST.SCENARIO({-0.1;-0.2}, {0.01,0.0025;0.0025,0.01}, 0, {100;50}, "tail")
 * gives 0.11844
 */
export function SCENARIO(
  scenario: unknown[][],
  sigma: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  output?: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("SCENARIO", { scenario, sigma, A, B, output, dist, mean }, invocation);
}

/**
 * Starts from a plausibility level, and gives the worst P&L within it and the scenario behind it.
 * @customfunction
 * @remarks The optimum is global. A convex book's worst case may lie inside the level; the result then has its own
 * distance and level. With bounds, a book with short gammas may be too hard to prove: the report and the proof then say
 * so, and the other outputs give the best scenario found. A fixed shock uses up plausibility like any other.
 * @example =ERST.MAXLOSS(0.99, {0.01,0.0025;0.0025,0.01}, 0, {100;-100}, "scenario")
 * gives {-0.18585;0.18585}
 */
export function MAXLOSS(
  alpha: unknown[][],
  sigma: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  output?: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  bounds?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("MAXLOSS", { alpha, sigma, A, B, output, dist, mean, bounds }, invocation);
}

/**
 * The worst P&L within a Mahalanobis distance, such as that of a past crisis, and the scenario behind it.
 * @customfunction
 * @param radius The Mahalanobis distance, or a range of distances.
 * @remarks Unlike a level, a distance gives the same loss when factors that the book does not hold are added to sigma.
 * Bounds are as for ERST.MAXLOSS.
 * @example =ERST.MAXLOSSRADIUS(3, {0.01,0.0025;0.0025,0.01}, 0, {100;-100}, "pnl")
 * gives -36.742
 */
export function MAXLOSSRADIUS(
  radius: unknown[][],
  sigma: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  output?: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  bounds?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("MAXLOSSRADIUS", { radius, sigma, A, B, output, dist, mean, bounds }, invocation);
}

/**
 * Starts from a loss or a profit, and gives the most plausible scenario that makes it.
 * @customfunction
 * @param pnl The P&L to reach, negative for a loss, or a range of them.
 * @remarks If the book cannot reach the P&L, the result is #N/A and its message states the limit. Bounds are
 * as for ERST.MAXLOSS.
 * @example =ERST.PNLSCENARIO(-2, {1,0;0,1}, {1;-1}, 0, "all")
 * gives {0,-2;0,2}
 */
export function PNLSCENARIO(
  pnl: unknown[][],
  sigma: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  output?: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  bounds?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("PNLSCENARIO", { pnl, sigma, A, B, output, dist, mean, bounds }, invocation);
}

/**
 * Diagnoses a covariance matrix: definiteness, rank, conditioning, the factors at fault and what to do.
 * @customfunction
 * @remarks It works on matrices that the other functions refuse. Eigenvalues and the condition number are those of the
 * correlations, so units do not matter.
 * @example =INDEX(ERST.CHECK({1,2;2,1}), 2, 2)
 * gives "indefinite"
 */
export function CHECK(sigma: unknown[][], invocation?: CustomFunctions.CancelableInvocation): Promise<unknown[][]> {
  return evaluate("CHECK", { sigma }, invocation);
}
