// A search is a generator: it yields the scenarios that it wants priced, and is sent their P&Ls. So it need not know
// whether prices take a call or a round trip to Excel.

/** NaN is sent back for a scenario that cannot be priced. */
export type Asking<Result> = Generator<Float64Array[], Result, number[]>;

/** A scenario with the P&L that it was really given. */
export interface Priced {
  readonly scenario: Float64Array;
  readonly pnl: number;
}

/** Without those that cannot be priced. */
export function* priceAll(scenarios: Float64Array[]): Asking<Priced[]> {
  const pnls = yield scenarios;
  return scenarios.map((scenario, k) => ({ scenario, pnl: pnls[k] })).filter(({ pnl }) => !Number.isNaN(pnl));
}

/** Runs them side by side, with one batch for what they all want next. */
export function* together<Result>(searches: Asking<Result>[]): Asking<Result[]> {
  let states = searches.map((search) => search.next());
  while (states.some(({ done }) => !done)) {
    const pnls = [...(yield states.flatMap((state) => (state.done ? [] : state.value)))];
    states = states.map((state, k) => (state.done ? state : searches[k].next(pnls.splice(0, state.value.length))));
  }
  return states.map(({ value }) => value as Result);
}

/** The same search on the book held the other way round. */
export function* reversed<Result>(search: Asking<Result>): Asking<Result> {
  let state = search.next();
  while (!state.done) state = search.next((yield state.value).map((pnl) => -pnl));
  return state.value;
}

export const byPnl = (a: Priced, b: Priced): number => a.pnl - b.pnl;

/** How many more prices may be asked for. */
export class Budget {
  constructor(public left: number) {}

  /** False, and nothing is spent, if there are not so many. */
  spend(prices: number): boolean {
    if (prices > this.left) return false;
    this.left -= prices;
    return true;
  }
}

/** Runs a search to its end on a function that answers at once. */
export function answerWith<Result>(pnlOf: (scenario: Float64Array) => number, search: Asking<Result>): Result {
  let state = search.next();
  while (!state.done) state = search.next(state.value.map(pnlOf));
  return state.value;
}
