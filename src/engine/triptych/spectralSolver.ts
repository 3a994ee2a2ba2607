import type { Probabilities } from "../laws/special";
import type { Book } from "./book";
import type { Market } from "./market";
import { nearestWithPnl, worstWithin, type Optimum } from "./optimum";
import type { Solution, Solver } from "./solution";
import { spectralForm, type SpectralForm } from "./spectralForm";
import { tiedScenarios } from "./ties";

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

  private describe(optimum: Optimum, known?: Probabilities): Solution {
    const { pnl, distance, axes } = optimum;
    const { mean, law, sigma } = this.market;
    const ties = () => tiedScenarios(this.form, optimum, mean, sigma.vols);
    return Object.freeze({
      pnl,
      distance,
      ...(known ?? law.probabilities(distance, mean.length)),
      solutions: [1, 2][axes.length] ?? Infinity,
      freedom: axes.length,
      proven: true,
      scenario: () => ties().next().value,
      tiedScenarios: () => [...ties()],
    });
  }
}
