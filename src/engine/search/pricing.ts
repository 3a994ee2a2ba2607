// Answers a search's questions from a model that values the book.
import { noAnswer, refuse } from "../failure";
import { figure } from "../wording";
import type { Asking, Priced } from "./asking";

/** The book's value in each scenario, or NaN where it has none. */
export type Model = (scenarios: readonly Float64Array[]) => Promise<number[]>;

/** Whether two values of the same thing differ by no more than the order of a sum could explain. */
export const isRepeated = (first: number, second: number, scale = 0): boolean =>
  Math.abs(first - second) <= 1e-9 * Math.max(Math.abs(first), scale);

export class Pricing {
  /** How many scenarios the model has been given, and how many of them it had no price for. */
  evaluations = 1;
  unpriced = 0;
  private hasPricedAShock = false;

  /** `why` is asked if there is no price with no shock. */
  static async start(model: Model, factors: number, why: () => string = () => ""): Promise<Pricing> {
    const [base] = await model([new Float64Array(factors)]);
    if (!Number.isFinite(base)) refuse(`The book has no value with no shock, from which to measure a P&L.${why()}`);
    return new Pricing(model, base);
  }

  private constructor(
    private readonly model: Model,
    readonly base: number,
  ) {}

  async pnlsOf(scenarios: readonly Float64Array[]): Promise<number[]> {
    const values = scenarios.length ? await this.model(scenarios) : [];
    this.evaluations += values.length;
    this.unpriced += values.filter((value) => !Number.isFinite(value)).length;
    this.hasPricedAShock ||= values.some((value, k) => Number.isFinite(value) && scenarios[k].some(Boolean));
    return values.map((value) => (Number.isFinite(value) ? value - this.base : NaN));
  }

  async answer<Result>(search: Asking<Result>): Promise<Result> {
    let state = search.next();
    while (!state.done) state = search.next(await this.pnlsOf(state.value));
    return state.value;
  }

  /** Prices an answer once more, on its own. A model that draws random numbers, or whose calls disturb each other, fails. */
  async confirm({ scenario, pnl }: Priced): Promise<void> {
    if (this.unpriced && !this.hasPricedAShock) noAnswer("The model gave no value for any scenario with a shock.");
    const [again] = await this.pnlsOf([scenario]);
    if (isRepeated(pnl, again, Math.abs(this.base))) return;
    refuse(
      `The same scenario had a P&L of ${figure(pnl)} and then of ${figure(again)}. The model must give one value for each.`,
    );
  }
}
