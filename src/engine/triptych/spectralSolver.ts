import { addScaled, leadingSign, unitVector } from "../../linalg/matrix";
import type { Probabilities } from "../laws/special";
import type { Book } from "./book";
import type { Market } from "./market";
import { nearestWithPnl, worstWithin, type Optimum } from "./optimum";
import type { Solution, Solver } from "./solution";
import { spectralForm, type SpectralForm } from "./spectralForm";

/** One book in one market, factorised once for any number of levels. */
export class SpectralSolver implements Solver {
  private readonly form: SpectralForm;

  constructor(
    private readonly market: Market,
    book: Book,
  ) {
    this.form = spectralForm(market, book);
  }

  fromLevel(level: number): Solution {
    const radius = this.market.law.radius(level, this.market.mean.length);
    const optimum = worstWithin(this.form, radius);
    return this.describe(optimum, optimum.distance === radius ? { level, tail: 1 - level } : undefined);
  }

  fromRadius(radius: number): Solution {
    return this.describe(worstWithin(this.form, radius));
  }

  fromPnl(pnl: number): Solution {
    return this.describe(nearestWithPnl(this.form, pnl));
  }

  private describe({ pnl, distance, centre, axes, reach }: Optimum, known?: Probabilities): Solution {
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
    return Object.freeze({
      pnl,
      distance,
      ...(known ?? law.probabilities(distance, mean.length)),
      freedom: axes.length,
      proven: true,
      scenario: () => tiesAlong(axes.slice(0, 1))[0],
      tiedScenarios: () => tiesAlong(axes),
    });
  }
}
