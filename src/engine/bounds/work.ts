import { reportProgress } from "../progress";

/** What one question may spend on searching. A unit is about one multiplication in plain JavaScript. */
const BUDGET = 2e9;

/** The cost of each step, fitted to its running time: a fixed overhead, passes over matrices, and blocked products. */
export const COST = {
  /** A product of a matrix of n factors with a vector. */
  product: (n: number) => 500 + 60 * n + n * n,
  /** Gathering and factorising a matrix of m factors, and solving with it. */
  cholesky: (m: number) => 6000 + 300 * m + 8 * m * m + m ** 3 / 40,
  /** The spectrum of m factors, and the optimisations on it. */
  spectrum: (m: number) => 30_000 + 4000 * m + 90 * m * m + m ** 3 / 3,
  /** A Newton step on the multipliers of k secants among m factors. */
  barrier: (m: number, k: number) => 30_000 + 1500 * m + 50 * m * m + m ** 3 / 4 + 15 * k * k + k ** 3 / 40,
};

/** Counts work rather than time, so that every machine stops at the same place and gives the same answer. */
export class Work {
  private spent = 0;

  /** How much of the budget is gone. Steps that an answer cannot do without may take it past 1. */
  get share(): number {
    return this.spent / BUDGET;
  }

  spend(units: number): void {
    this.spent += units;
    reportProgress(Math.min(1, this.share));
  }

  /** Whether this much more would keep within a share of the budget. */
  affords(units: number, share: number): boolean {
    return this.spent + units <= share * BUDGET;
  }
}
