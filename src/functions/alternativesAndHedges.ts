// Shaping and acting
import { evaluate } from "../runtime/evaluate";

/**
 * Different ways to lose at one plausibility level: the worst case, the second worst, and the worst led by each block.
 * @customfunction
 * @param alpha The plausibility level, such as 99%.
 * @param [blocks] A block label for each factor (blank: left out), or rows of name, block. Omit for each factor alone.
 * @param [output] "report" (default), or "scenarios" for the same without the P&L, fit to pass on.
 * @remarks The second worst case is there if a scenario ties with the worst or is a second local minimum, as the other
 * side of a straddle is. For a block, only its factors are shocked, and the others take their conditional mean.
 * @example =INDEX(ERST.ALTERNATIVES(0.95, 1, -2, 1), 3, 2)
 * gives -1.8815
 */
export function ALTERNATIVES(
  alpha: unknown[][],
  sigma: unknown[][],
  A?: unknown[][],
  B?: unknown[][],
  blocks?: unknown[][],
  output?: unknown[][],
  dist?: unknown[][],
  mean?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("ALTERNATIVES", { alpha, sigma, A, B, blocks, output, dist, mean }, invocation);
}

/**
 * The amounts of linear hedges that make the worst P&L least bad, together and one at a time.
 * @customfunction
 * @param alpha The plausibility level, such as 99%.
 * @param A Gammas: a symmetric matrix, a vector for its diagonal, or rows of name, name, value. 0 for a linear book.
 * @param instruments A list of factor names, or deltas per unit with the factors down and an instrument to a column.
 * @param [output] "report" (default), "amounts", "pnl" (the worst P&L after) or "deltas" (the hedged B).
 * @remarks A negative amount is a sale. For a factor's name, the amount is the delta to add. Hedges are taken to cost
 * nothing and to have no limit, and the mean is 0. An instrument that the others can copy is refused.
 * @example =ERST.HEDGE(0.99, {1,0.5;0.5,1}, 0, {100;0}, {0;1}, "amounts")
 * gives -50
 */
export function HEDGE(
  alpha: unknown[][],
  sigma: unknown[][],
  A: unknown[][],
  B: unknown[][],
  instruments: unknown[][],
  output?: unknown[][],
  dist?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("HEDGE", { alpha, sigma, A, B, instruments, output, dist }, invocation);
}
