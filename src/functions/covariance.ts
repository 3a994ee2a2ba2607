// Building and stressing Σ
import { evaluate } from "../runtime/evaluate";

/**
 * Turns a history of prices, rates or volatilities into changes, oldest first, with dates and names.
 * @customfunction
 * @param levels Prices or other levels: dates down, series across, as downloaded.
 * @param [kind] "simple" (default), "log" or "diff", or a range with one of these for each series.
 * @param [horizon] How many rows each change spans, such as 10 for overlapping ten-day changes. Default 1.
 * @remarks A date with a gap in any series is dropped for all, so the next change spans the gap, unless that is over
 * thirty usual steps long. A price over fifty times its neighbour is refused. Use "diff" for rates,
 * spreads and anything that can reach 0. Dates come back as serials: give their column a date format.
 * @example =ERST.RETURNS({100,50;110,45;99,54})
 * gives {0.1,-0.1;-0.1,0.2}
 */
export function RETURNS(
  levels: unknown[][],
  kind?: unknown[][],
  horizon?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("RETURNS", { levels, kind, horizon }, invocation);
}

/**
 * The rows of a history between two dates, both included, oldest first.
 * @customfunction
 * @param history Returns or levels, with a column of dates.
 * @param [from] The first date. Omit to start at the beginning.
 * @param [to] The last date. Omit to run to the end.
 * @remarks Dates with a gap are dropped. Cut returns rather than prices, or the first day of the period has no return.
 * @example =ERST.PERIOD({20180131,0.01;20180201,-0.02;20180301,0.03}, "2018-02-01", "2018-02-28")
 * gives {43132,-0.02}
 */
export function PERIOD(
  history: unknown[][],
  from?: unknown[][],
  to?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("PERIOD", { history, from, to }, invocation);
}

/**
 * The covariance matrix of a history of returns.
 * @customfunction
 * @param [decay] Between 0 and 1, such as 0.94, to weight recent rows more. Omit for equal weights.
 * @remarks The divisor is T − 1. With a decay λ, a row of age k has weight λ^k, the weights add up to 1 and the mean is
 * taken as 0; without dates, the last row is the newest.
 * @example =ERST.COV({0.02,0.01;-0.01,0.01;0.03,0.02;-0.02,-0.03;0.01,0;-0.03,-0.01})
 * gives {0.00056,0.00032;0.00032,0.00032}
 */
export function COV(
  history: unknown[][],
  decay?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("COV", { history, decay }, invocation);
}

/**
 * The correlation matrix of a covariance matrix.
 * @customfunction
 * @remarks sigma need not be positive definite.
 * @example =ERST.CORR({0.01,0.0025;0.0025,0.01})
 * gives {1,0.25;0.25,1}
 */
export function CORR(sigma: unknown[][], invocation?: CustomFunctions.CancelableInvocation): Promise<unknown[][]> {
  return evaluate("CORR", { sigma }, invocation);
}

/**
 * The standard deviation of each factor.
 * @customfunction
 * @remarks They are over the horizon of sigma, and are not annualised.
 * @example =ERST.VOLS({0.04,0.01;0.01,0.09})
 * gives {0.2;0.3}
 */
export function VOLS(sigma: unknown[][], invocation?: CustomFunctions.CancelableInvocation): Promise<unknown[][]> {
  return evaluate("VOLS", { sigma }, invocation);
}

/**
 * Builds a covariance matrix from correlations and standard deviations.
 * @customfunction
 * @param corr A correlation matrix, with 1 on the diagonal. One triangle is enough.
 * @param vols The standard deviation of each factor, as a row or a column.
 * @remarks Correlations that cannot hold together are passed on, so that ERST.REPAIR can mend them.
 * @example =ERST.COVFROMCORR({1,0.25;0.25,1}, {0.1;0.2})
 * gives {0.01,0.005;0.005,0.04}
 */
export function COVFROMCORR(
  corr: unknown[][],
  vols: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("COVFROMCORR", { corr, vols }, invocation);
}

/**
 * A positive-definite covariance matrix from a short history, even with fewer days than factors.
 * @customfunction
 * @param [method] "correlation" (default), "clip", "ledoit-wolf", "oas", "constant-correlation", "nonlinear", or an intensity.
 * @remarks "correlation" pulls the sample correlations toward 0 by the Ledoit–Wolf intensity, and a number by that
 * intensity. "clip" flattens the correlation eigenvalues that noise can explain. These keep the volatilities, and so
 * does "constant-correlation", but for a divisor of T. "ledoit-wolf", "oas" and "nonlinear" move the variances toward
 * each other, so they suit series in like units only. It needs five rows.
 * @example =ERST.SHRINK({0.02,0.01;-0.01,0.01;0.03,0.02;-0.02,-0.03;0.01,0;-0.03,-0.01}, 0.5)
 * gives {0.00056,0.00016;0.00016,0.00032}
 */
export function SHRINK(
  history: unknown[][],
  method?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("SHRINK", { history, method }, invocation);
}

/**
 * The nearest valid covariance matrix to one whose correlations are impossible. Variances are kept.
 * @customfunction
 * @param [floor] The smallest eigenvalue to allow in the correlations, from 1e-10 to 1. Default 1e-8.
 * @remarks Nearest is in the Frobenius norm of the correlations. A valid matrix comes back unchanged. At the default
 * floor the result is barely definite, so any scenario along a mended direction is very implausible; raise the floor,
 * or prefer ERST.SHRINK where there is a history.
 * @example =ERST.REPAIR({1,1.2;1.2,1}, 0.1)
 * gives {1,0.9;0.9,1}
 */
export function REPAIR(
  sigma: unknown[][],
  floor?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("REPAIR", { sigma, floor }, invocation);
}

/**
 * Stresses correlations by mixing each factor with the average of its block. Volatilities are kept.
 * @customfunction
 * @param theta The strength θ of the stress, from 0 to 1, or rows of block, θ.
 * @remarks At θ = 1 a block moves as one and the result is singular. Plain mixing averages the series in their own
 * units and weakens negative correlations within a block; "signed" deepens them. A block that theta leaves out is not
 * stressed.
 * @example =ERST.STRESSCORR({1,0;0,1}, 0.5)
 * gives {1,0.6;0.6,1}
 */
export function STRESSCORR(
  sigma: unknown[][],
  theta: unknown[][],
  blocks?: unknown[][],
  mixing?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("STRESSCORR", { sigma, theta, blocks, mixing }, invocation);
}

/**
 * Scales volatilities and keeps correlations.
 * @customfunction
 * @param multiplier One number, one for each factor, or rows of block, multiplier.
 * @remarks SQRT(10) turns a daily sigma into a ten-day one, for independent days. A factor or a block that is left out
 * keeps its volatility, and a multiplier of 0 is refused.
 * @example =ERST.STRESSVOL({0.01,0.0025;0.0025,0.01}, {2;1})
 * gives {0.04,0.005;0.005,0.01}
 */
export function STRESSVOL(
  sigma: unknown[][],
  multiplier: unknown[][],
  blocks?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("STRESSVOL", { sigma, multiplier, blocks }, invocation);
}

/**
 * The θ with which ERST.STRESSCORR comes closest to the correlations of a crisis.
 * @customfunction
 * @param target The covariance or correlation matrix of the crisis. It may be singular.
 * @param [norm] How closeness is measured: "frobenius" (default), "spectral" or "max".
 * @remarks With blocks, the result is rows of block, θ, which ERST.STRESSCORR takes as they are. θ is sought from 0 to
 * 0.999.
 * @example =ERST.FITTHETA({1,0;0,1}, {1,0.6;0.6,1})
 * gives 0.5
 */
export function FITTHETA(
  sigma: unknown[][],
  target: unknown[][],
  blocks?: unknown[][],
  norm?: unknown[][],
  mixing?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("FITTHETA", { sigma, target, blocks, norm, mixing }, invocation);
}

/**
 * Fits a Student t to a history by maximum likelihood, and compares it with the normal.
 * @customfunction
 * @param [output] "report" (default), "df", "sigma" (the scale matrix), "mean", or "model" for a t model.
 * @remarks Pass the "model" output as sigma, and leave out dist. A fit of 1,000 degrees of freedom is the upper limit,
 * and means tails no heavier than the normal's. Dates on which none of three or more series moved are left out as
 * filled holidays, and the report counts them.
 * @example =ERST.FITDIST({-0.09;-0.02;-0.01;0;0.01;0.02;0.09}, "df")
 * gives 1.361
 */
export function FITDIST(
  history: unknown[][],
  output?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("FITDIST", { history, output }, invocation);
}

/**
 * Fits each factor's own skewed t to a history, joined by a copula. The result goes in wherever sigma does.
 * @customfunction
 * @param [family] "t" (default) or "normal": the copula.
 * @remarks The first line has the copula, and notes on ties, on tails with no variance and on correlations that were made
 * definite, and counts the filled holidays that were left out. Then each factor has its location, scale, degrees of freedom, skew and correlations. Paste it as values to
 * edit it. Leave out dist and mean where you pass it. Optima under it are searched for, and VaR is by Monte Carlo.
 * @example =INDEX(ERST.COPULA(ERST.SIMULATE({1,0.5;0.5,1}, 200), "normal"), 3, 6)
 * gives 1
 */
export function COPULA(
  history: unknown[][],
  family?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("COPULA", { history, family }, invocation);
}
