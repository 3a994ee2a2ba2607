/** The law of a book's P&L about its value at the mean, as far as VaR, shortfall and probabilities need it. */
export interface TailModel {
  /** The 1 − level quantile. */
  quantile(level: number): number;
  /** P(P&L ≤ x): the inverse of `quantile`. */
  probability(x: number): number;
  /** E[(x − P&L)⁺], for an x whose lower tail has this probability. */
  meanExcess(x: number, probability: number): number;
}
