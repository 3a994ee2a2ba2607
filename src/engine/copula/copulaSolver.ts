// The two optimisations under a copula. In its quantiles the region is an ellipsoid again, but the P&L is no quadratic
// there. So it is searched as a repriced book is, only with exact Greeks.
import { at, dot, tabulateSymmetric } from "../../linalg/matrix";
import { clamp, type Bounds } from "../bounds/bounds";
import { attempt, ErstError } from "../failure";
import { findRoot } from "../numerics/roots";
import { answerWith, type Priced } from "../search/asking";
import { Region, type ExactGreeks } from "../search/region";
import { minimaWithin, nearestRepriced, type SearchSetting } from "../search/repriced";
import { deltasAt, pnlOf, type Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import type { Solution, Solver } from "../triptych/solution";
import { SpectralSolver } from "../triptych/spectralSolver";
import { fromQuantiles } from "./copula";
import type { Margin } from "./margin";

/** With exact Greeks a move costs a few prices whatever the size, so a large problem needs few more. */
const budgetFor = (factors: number) => 1500 + 20 * Math.min(factors, 100);
const SEED = 1;
/** Minima whose P&Ls are this close, relative to the loss, tie. */
const TIED = 1e-7;
/** The search for a P&L starts no further out than this many times the usual radius. */
const MOST_WIDENINGS = 30;

const negated = ({ gammas, deltas }: Book): Book => ({
  gammas: gammas && { ...gammas, data: gammas.data.map((gamma) => -gamma) },
  deltas: deltas.map((delta) => -delta),
});

export class CopulaSolver implements Solver {
  private readonly setting: SearchSetting;

  constructor(
    private readonly market: Market,
    private readonly margins: readonly Margin[],
    private readonly book: Book,
    private readonly bounds: Bounds | undefined,
  ) {
    const inQuantiles = (shocks: Float64Array) => shocks.map((shock, i) => margins[i].toQuantile(shock));
    this.setting = {
      market: { sigma: market.sigma, law: market.law, mean: new Float64Array(margins.length) },
      bounds: bounds && { lower: inQuantiles(bounds.lower), upper: inQuantiles(bounds.upper) },
      budget: budgetFor(margins.length),
      seed: SEED,
      greeks: this.greeks,
    };
  }

  fromLevel(level: number): Solution {
    const radius = this.market.law.radius(level, this.margins.length);
    const solution = this.fromRadius(radius);
    return solution.distance === radius ? Object.freeze({ ...solution, level, tail: 1 - level }) : solution;
  }

  fromRadius(radius: number): Solution {
    const minima = this.minima(radius);
    const found = this.region(radius).distance(minima[0].scenario);
    return this.describe(minima, minima[0].pnl, found > radius * (1 - 1e-9) ? radius : found);
  }

  fromPnl(pnl: number): Solution {
    const centre = this.region(1e100).worstFor();
    if (pnl > this.price(centre)) {
      const opposite = new CopulaSolver(this.market, this.margins, negated(this.book), this.bounds);
      const solution = attempt(() => opposite.fromPnl(-pnl));
      if (!(solution instanceof ErstError)) return Object.freeze({ ...solution, pnl });
    }
    const search = nearestRepriced(
      { ...this.setting, budget: 3 * this.setting.budget },
      pnl,
      this.radiusThatReaches(pnl, centre),
    );
    const { scenario } = answerWith(this.price, search);
    // The search stops a hair past the target.
    const along = (logShare: number) => centre.map((own, i) => own + Math.exp(logShare) * (scenario[i] - own));
    const share = attempt(() =>
      findRoot((logShare) => (pnl - this.price(along(logShare / 1e4))) / Math.abs(pnl - this.price(centre)), 0, 1e-14),
    );
    const point = {
      scenario: share instanceof ErstError || !(Math.abs(share) < 1) ? scenario : along(share / 1e4),
      pnl,
    };
    const distance = this.region(0).distance(point.scenario);
    const others = distance
      ? this.minima(distance).filter((other) => this.region(0).distance(other.scenario, point.scenario) > distance / 8)
      : [];
    return this.describe([point, ...others], pnl, distance);
  }

  private readonly price = (quantiles: Float64Array): number => {
    const pnl = pnlOf(this.book, fromQuantiles(this.margins, quantiles));
    return Number.isFinite(pnl) ? pnl : NaN;
  };

  private readonly greeks: ExactGreeks = (quantiles) => {
    const { margins, book } = this;
    const shocks = fromQuantiles(margins, quantiles);
    const moved = deltasAt(book, shocks);
    const derivatives = margins.map((margin, i) => margin.derivatives(quantiles[i], shocks[i]));
    return {
      deltas: moved.map((delta, i) => delta * derivatives[i][0]),
      gammas: moved.map(
        (delta, i) => delta * derivatives[i][1] + (book.gammas ? at(book.gammas, i, i) : 0) * derivatives[i][0] ** 2,
      ),
    };
  };

  private region(radius: number): Region {
    return new Region(this.setting.market, this.setting.bounds, radius);
  }

  /** The optimum and its ties if each margin were straight, along its chord over this radius. That is exact where they are. */
  private straightened(radius: number): Float64Array[] {
    const {
      margins,
      book: { gammas },
      setting,
    } = this;
    const chords = Float64Array.from(
      margins,
      (margin) => (margin.fromQuantile(radius / 2) - margin.fromQuantile(-radius / 2)) / radius,
    );
    const medians = fromQuantiles(margins, setting.market.mean);
    const book = {
      gammas: gammas && tabulateSymmetric(margins.length, (i, j) => chords[i] * chords[j] * at(gammas, i, j)),
      deltas: deltasAt(this.book, medians).map((delta, i) => delta * chords[i]),
    };
    const found =
      Number.isFinite(dot(chords, chords)) &&
      attempt(() => new SpectralSolver(setting.market, book).fromRadius(radius).tiedScenarios().slice(0, 4));
    const region = this.region(radius);
    return found && !(found instanceof ErstError)
      ? found.map((point) => clamp(region.bounds, point)).filter((point) => region.holds(point))
      : [];
  }

  private minima(radius: number): Priced[] {
    return answerWith(this.price, minimaWithin(this.setting, radius, this.straightened(radius)));
  }

  /** Far tails are so long that a loss can lie thousands of times further out than the usual first radius. */
  private radiusThatReaches(pnl: number, centre: Float64Array): number | undefined {
    let radius = Math.hypot(this.region(0).distance(centre), this.market.law.radius(0.99, centre.length));
    for (let k = 0; k < MOST_WIDENINGS; k++, radius *= 2) {
      const { deltas } = this.greeks(centre);
      const tried = [
        ...this.straightened(radius),
        attempt(() => this.region(radius).worstFor({ gammas: undefined, deltas })),
      ];
      if (tried.some((point) => !(point instanceof ErstError) && this.price(point) <= pnl)) return radius;
    }
    return undefined;
  }

  private describe(minima: readonly Priced[], pnl: number, distance: number): Solution {
    const { margins, bounds, setting, market } = this;
    const tolerance = TIED * Math.abs(pnl - this.price(setting.market.mean));
    const ties = minima.filter((point, k) => k === 0 || (tolerance > 0 && Math.abs(point.pnl - pnl) <= tolerance));
    // A factor at a bound is exactly on it.
    const shockOf = (quantile: number, i: number) =>
      bounds && setting.bounds && quantile <= setting.bounds.lower[i]
        ? bounds.lower[i]
        : bounds && setting.bounds && quantile >= setting.bounds.upper[i]
          ? bounds.upper[i]
          : margins[i].fromQuantile(quantile);
    return Object.freeze({
      pnl,
      distance,
      ...market.law.probabilities(distance, margins.length),
      solutions: ties.length,
      moreTies: ties.length > 2,
      freedom: Math.min(1, ties.length - 1),
      proven: false,
      scenario: () => ties[0].scenario.map(shockOf),
      tiedScenarios: () => ties.map(({ scenario }) => scenario.map(shockOf)),
    });
  }
}
