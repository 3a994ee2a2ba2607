import type { Probabilities } from "../laws/special";
import type { Book } from "./book";
import type { Market } from "./market";
import { nearestWithPnl, worstWithin, type Optimum } from "./optimum";
import type { Solution, Solver } from "./solution";
import { spectralForm, type SpectralForm } from "./spectralForm";
import { subspaceShortcut, type Question, type Shortcut } from "./subspace";
import { tiedScenarios } from "./ties";

/** One book in one market, factorised once for any number of levels. */
export class SpectralSolver implements Solver {
  private readonly shortcut: Shortcut | undefined;
  private whole: SpectralForm | undefined;

  constructor(
    private readonly market: Market,
    private readonly book: Book,
  ) {
    this.shortcut = subspaceShortcut(market, book);
    if (!this.shortcut) this.whole = spectralForm(market, book);
  }

  fromLevel(level: number): Solution {
    const radius = this.market.law.radius(level, this.market.mean.length);
    const [form, optimum] = this.solve((form) => worstWithin(form, radius));
    return this.describe(form, optimum, optimum.distance === radius ? { level, tail: 1 - level } : undefined);
  }

  fromRadius(radius: number): Solution {
    return this.describe(...this.solve((form) => worstWithin(form, radius)));
  }

  fromPnl(pnl: number): Solution {
    return this.describe(...this.solve((form) => nearestWithPnl(form, pnl)));
  }

  private solve(question: Question): [SpectralForm, Optimum] {
    const proven = this.shortcut?.(question);
    if (proven) return proven;
    this.whole ??= spectralForm(this.market, this.book);
    return [this.whole, question(this.whole)];
  }

  private describe(form: SpectralForm, optimum: Optimum, known?: Probabilities): Solution {
    const { pnl, distance, axes } = optimum;
    const { mean, law, sigma } = this.market;
    const ties = () => tiedScenarios(form, optimum, mean, sigma.vols);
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
