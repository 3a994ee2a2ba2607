// The three starting points of the triptych, each leading to the same kind of answer.
import { addScaled, leadingSign, row, unitVector, type Matrix } from "../../linalg/matrix";
import type { Probabilities } from "../laws/special";
import { pnlsOf, type Book } from "./book";
import { distancesOf, type Market } from "./market";
import { nearestWithPnl, worstWithin, type Optimum } from "./optimum";
import { spectralForm, type SpectralForm } from "./spectralForm";

/** Scenarios are worked out on demand, because the way back to the factors costs far more than the solve. */
export interface Outcome extends Probabilities {
  readonly pnl: number;
  readonly distance: number;
  /** The number of directions in which scenarios tie: 0 for one solution, 1 for two, more for infinitely many. */
  readonly freedom: number;
  scenario(): Float64Array;
  /** Both ends of each direction of freedom; the first is `scenario`. */
  tiedScenarios(): Float64Array[];
}

export function countSolutions({ freedom }: Outcome): 1 | 2 | "infinite" {
  return freedom === 0 ? 1 : freedom === 1 ? 2 : "infinite";
}

/** The outcome of each row. */
export function fromScenarios(market: Market, book: Book, scenarios: Matrix): Outcome[] {
  const pnls = pnlsOf(book, scenarios);
  return Array.from(distancesOf(market, scenarios), (distance, k) => ({
    pnl: pnls[k],
    distance,
    ...market.law.probabilities(distance, scenarios.columns),
    freedom: 0,
    scenario: () => row(scenarios, k),
    tiedScenarios: () => [row(scenarios, k)],
  }));
}

/** One book in one market, factorised once for any number of levels. */
export class Triptych {
  private readonly form: SpectralForm;

  constructor(
    private readonly market: Market,
    book: Book,
  ) {
    this.form = spectralForm(market, book);
  }

  fromLevel(level: number): Outcome {
    const radius = this.market.law.radius(level, this.market.mean.length);
    const optimum = worstWithin(this.form, radius);
    return this.describe(optimum, optimum.distance === radius ? { level, tail: 1 - level } : undefined);
  }

  fromRadius(radius: number): Outcome {
    return this.describe(worstWithin(this.form, radius));
  }

  fromPnl(pnl: number): Outcome {
    return this.describe(nearestWithPnl(this.form, pnl));
  }

  private describe({ pnl, distance, centre, axes, reach }: Optimum, known?: Probabilities): Outcome {
    const { mean, law, sigma } = this.market;
    const tiesAlong = (some: readonly number[]) => {
      const middle = this.form.toMove(centre);
      addScaled(middle, 1, mean);
      if (!some.length) return [middle];
      return some.flatMap((axis) => {
        const move = this.form.toMove(unitVector(mean.length, axis));
        // The first of a pair is the one in which the factor that differs most, in standard deviations, is lower.
        const step = reach * leadingSign(move.map((shock, i) => shock / sigma.vols[i]));
        return [-step, step].map((length) => middle.map((shock, i) => shock + length * move[i]));
      });
    };
    return {
      pnl,
      distance,
      ...(known ?? law.probabilities(distance, mean.length)),
      freedom: axes.length,
      scenario: () => tiesAlong(axes.slice(0, 1))[0],
      tiedScenarios: () => tiesAlong(axes),
    };
  }
}
