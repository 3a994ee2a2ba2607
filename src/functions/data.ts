// Getting data in
import { evaluate } from "../runtime/evaluate";

/**
 * Cuts a covariance, a history, gammas or deltas down to some factors, and lays the result out cleanly.
 * @customfunction
 * @param data A covariance matrix, a history, gammas, deltas or a desk table, with factor names.
 * @param names The factors to keep: a list of names, or named deltas, gammas or a covariance for those that are not 0.
 * @param [more] More factors to keep, in any of the same forms.
 * @remarks The factors stay in the order of data. A name in a list must be in data; one in a book or a covariance need
 * not be. So PICK(sigma, B, A) keeps the factors that are held, and PICK(B, sigma) drops the positions that have no
 * variance, and their risk with them. A series that is left out causes no gaps or errors. A history comes back oldest
 * first, without the dates that still have a gap.
 * @example =ERST.PICK({"SPX",100;"DAX",50;"Gold",20}, {"gold";"spx"})
 * gives {"SPX",100;"Gold",20}
 */
export function PICK(
  data: unknown[][],
  names: unknown[][],
  more?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("PICK", { data, names, more }, invocation);
}

/**
 * Gammas or deltas from a desk's table, summed over its trades and put in the units of the covariance.
 * @customfunction
 * @param table A table with a header, such as Trade, Ticker, Delta, Gamma, Vega. Other columns are passed over.
 * @param output "A" for the gammas, or "B" for the deltas.
 * @param [shift] The move that the Greeks are quoted for, such as 1%, and negative for a fall: one number, or rows of name, shift.
 * @param [columns] The headings of the factor, the delta, the gamma and the second factor, if they are unusual.
 * @remarks Deltas are divided by their factor's shift, and gammas by the product of their two. Vega, Volga and Vanna
 * belong to the factor's name followed by " vol". With rows of shifts, every factor that is held needs one. A table
 * with the usual headings and Greeks for a move of 1 can be passed as A and B without BOOK.
 * @example =ERST.BOOK({"Ticker","Delta";"SPX",3;"DAX",1;"SPX",-1}, "B", 0.01)
 * gives {"SPX",200;"DAX",100}
 */
export function BOOK(
  table: unknown[][],
  output: unknown[][],
  shift?: unknown[][],
  columns?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("BOOK", { table, output, shift, columns }, invocation);
}

/**
 * A book's gammas or deltas on the factors that it holds, in the order and the units of its market data.
 * @customfunction
 * @param greeks Gammas or deltas in any layout, or a desk table.
 * @param output "A" for the gammas, or "B" for the deltas.
 * @param market A covariance matrix or a history. Only its factors' names are used.
 * @param [shift] The move that the Greeks are quoted for, negative for a fall: one number, or rows of name, shift.
 * @param [lacking] "refuse" (default) or "drop": what to do with a position in a factor that market lacks.
 * @remarks For yields in percent, a DV01 that is positive for a long bond has a shift of -0.01. A position that is
 * dropped takes its risk with it. With nothing held, the result is 0, which other functions take for no gammas or no
 * deltas.
 * @example =ERST.POSITIONS({"10Y",850;"Gold",3}, "B", {"","2Y","10Y";"2Y",4,1;"10Y",1,9}, -0.01, "drop")
 * gives {"10Y",-85000}
 */
export function POSITIONS(
  greeks: unknown[][],
  output: unknown[][],
  market: unknown[][],
  shift?: unknown[][],
  lacking?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("POSITIONS", { greeks, output, market, shift, lacking }, invocation);
}

/**
 * Two histories of levels as one, on the dates that both have.
 * @customfunction
 * @param first A history of prices or rates with dates and names, in any layout.
 * @param second Another such history.
 * @param [suffix] A word, such as "vol", to add after each name of the second history.
 * @remarks A name that both have is refused. A gap stays, written as N/A, so that a series which you leave out later
 * costs no dates. Nest JOIN for more than two histories.
 * @example =ERST.JOIN({"Date","AAA";45292,50;45293,51;45294,52}, {"Date","AAA";45293,0.2;45294,0.3}, "vol")
 * gives {"Date","AAA","AAA vol";45293,51,0.2;45294,52,0.3}
 */
export function JOIN(
  first: unknown[][],
  second: unknown[][],
  suffix?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("JOIN", { first, second, suffix }, invocation);
}

/**
 * Says how a range is read: its layout, factors and dates, and all that is passed over and why.
 * @customfunction
 * @param range The cells to describe.
 * @param kind What they are meant as: "history", "sigma", "A", "B" or "scenarios".
 * @param [sigma] The covariance that gammas, deltas or scenarios will be matched to.
 * @remarks For a range that would be refused, the result is the whole message as text. Rows and columns count from the
 * corner of the range.
 * @example =INDEX(ERST.DESCRIBE({"SPX",100;"DAX",50;"Total",150}, "B"), 2, 2)
 * gives 2
 */
export function DESCRIBE(
  range: unknown[][],
  kind: unknown[][],
  sigma?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return evaluate("DESCRIBE", { range, kind, sigma }, invocation);
}
