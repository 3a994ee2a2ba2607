// A margin is fitted to the moves that a history has. Far beyond those its tail is a guess, and for a pegged or stale
// series a wild one.
import { Margin, type Shape } from "./margin";
import { Symmetric } from "./symmetric";

/** The standard normal's 99% quantile. Even one year of history holds a move that rare. */
const ONE_IN_A_HUNDRED = 2.326347874040841;
/** Under a t(3), a move of this multiple comes once in 50 years of days, and under thinner tails more rarely still. */
const FAR = 5;

export interface FarMove {
  /** The factor's position. */
  readonly factor: number;
  /** Its move, over the move the same way that its margin makes once in 100 periods. */
  readonly multiple: number;
}

/** The moves of a scenario that lie far beyond the history that its margins were fitted to, farthest first. */
export function farMoves(shapes: readonly Shape[], scenario: Float64Array): FarMove[] {
  const normal = new Symmetric(Infinity);
  return shapes
    .map((shape, factor) => {
      const margin = new Margin(shape, normal);
      const median = margin.fromQuantile(0);
      const move = scenario[factor] - median;
      return {
        factor,
        multiple: move / (margin.fromQuantile(move < 0 ? -ONE_IN_A_HUNDRED : ONE_IN_A_HUNDRED) - median),
      };
    })
    .filter(({ multiple }) => multiple > FAR)
    .sort((a, b) => b.multiple - a.multiple);
}
