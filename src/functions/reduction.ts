// Fewer factors
import { evaluate } from "../runtime/evaluate";

/**
 * The principal components of a covariance matrix, largest first.
 * @customfunction
 * @param [output] "report" (default), "values", "explained" (shares of the variance) or "vectors".
 * @param [count] How many components to give. Omit for all.
 * @remarks sigma may be singular. Vectors are one to a column, each with its largest loading positive. For factors in
 * unlike units, pass ERST.CORR(sigma).
 * @example =ERST.PCA({0.01,0.0025;0.0025,0.01}, "explained")
 * gives {0.625;0.375}
 */
export function PCA(
  sigma: unknown[][],
  output?: unknown[][],
  count?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("PCA", { sigma, output, count }, invocation);
}

/**
 * Picks the factors that weigh most in the first principal component of their own P&L histories.
 * @customfunction
 * @param count How many factors to keep.
 * @param [output] "report" (default), "loadings" or "groups".
 * @remarks Cross gammas play no part. The report says when the loadings are too even to select on. The "groups" output
 * goes to ERST.REDUCE.
 * @example =ERST.SELECTFACTORS({0.02,0.01;-0.01,0.01;0.03,0.02;-0.02,-0.03;0.01,0;-0.03,-0.01}, 1, 0, {100;100}, "loadings")
 * gives {0.82193;0.56959}
 */
export function SELECTFACTORS(
  history: unknown[][],
  count: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  output?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("SELECTFACTORS", { history, count, A, B, output }, invocation);
}

/**
 * Reduces sigma and the book to one factor for each group, and says how much of the P&L variance is kept.
 * @customfunction
 * @param [output] "report" (default), "sigma", "A", "B" or "betas".
 * @param [mixing] "plain" (default) or "signed" averages of groups; or "pca" or "pca-correlation", with a count as groups.
 * @remarks A group's factor is the average of its members, and each member moves by its beta to it. A factor that is
 * left out stays at 0. Groups come in order of first appearance. sigma may be singular. With "pca", the factors are
 * that many principal components of sigma, and with "pca-correlation" of its correlations.
 * @example =ERST.REDUCE({"all";"all"}, {0.01,0.0025;0.0025,0.01}, 0, {100;50}, "B")
 * gives {"all",150}
 */
export function REDUCE(
  groups: unknown[][],
  sigma: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  output?: unknown[][],
  mixing?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("REDUCE", { groups, sigma, A, B, output, mixing }, invocation);
}

/**
 * Rebuilds a scenario on groups as a scenario on all the factors, through their betas.
 * @customfunction
 * @param scenario The shock to each group, such as the worst case of the reduced book.
 * @param [mixing] "plain" (default), "signed", "pca" or "pca-correlation", as in ERST.REDUCE.
 * @remarks Use the groups, sigma and mixing that went to ERST.REDUCE.
 * @example =ERST.EXPAND(-0.1, {"all";"all"}, {0.01,0;0,0.03})
 * gives {-0.05;-0.15}
 */
export function EXPAND(
  scenario: unknown[][],
  groups: unknown[][],
  sigma: unknown[][],
  mixing?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("EXPAND", { scenario, groups, sigma, mixing }, invocation);
}
