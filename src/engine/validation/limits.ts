// One book's VaR and the ellipsoid's radius, at some levels, for each of thousands of markets that differ little.
import { norm } from "../../linalg/matrix";
import { multiplyUpper } from "../../linalg/triangular";
import type { Law, Mixture } from "../laws/law";
import { exactTail } from "../risk/exact";
import type { TailModel } from "../risk/tailModel";
import { condense, floorOf } from "../risk/terms";
import { TailRisk } from "../risk/valueAtRisk";
import type { Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import { spectralForm, whitenGammas } from "../triptych/spectralForm";

export interface Limits {
  readonly valuesAtRisk: readonly number[];
  readonly radii: readonly number[];
}

/** A copula's VaR is drawn: this many times, or enough for so many draws to fall beyond it, up to the most. */
const DRAWS = { usual: 100_000, beyond: 20, most: 10_000_000 };
/** Newton's last step starts from a probability this near to the level's, on the log scale, and ends far nearer. */
const NEAR_ENOUGH = 0.02;
const MOST_STEPS = 4;
/** A quantile is found afresh after this many markets, which renews the slope that Newton's steps use. */
const MOST_FOLLOWED = 250;

/** A book that can lose less than this many times its usual P&L has its quantiles measured from that floor. */
const NEAR_FLOOR = 3;

/** Follows one quantile from market to market by Newton's method, which takes one inversion where a search takes ten. */
class FollowedQuantile {
  /** The last quantile, and the slope there of the log probability, with the P&L in units of its own size. */
  private last = NaN;
  private slope = NaN;
  private followed = Infinity;

  constructor(private readonly level: number) {}

  /** The P&L is `origin` + x·`size`. */
  find(tail: TailModel, origin: number, size: number): number {
    const miss = (x: number) => Math.log(tail.probability(origin + x * size) / (1 - this.level));
    let before: { x: number; off: number } | undefined;
    for (let k = 0; k < MOST_STEPS && this.followed < MOST_FOLLOWED && Number.isFinite(this.last); k++) {
      const off = miss(this.last);
      if (before) this.slope = (off - before.off) / (this.last - before.x);
      before = { x: this.last, off };
      this.last -= off / this.slope;
      if (!(Math.abs(off) < NEAR_ENOUGH && this.slope > 0)) continue;
      this.followed++;
      return origin + this.last * size;
    }
    const quantile = tail.quantile(this.level);
    this.last = (quantile - origin) / size;
    const step = 1e-4 * Math.abs(this.last);
    this.slope = miss(this.last + step) / step;
    this.followed = 0;
    return quantile;
  }
}

export class LimitFinder {
  private readonly quantiles: FollowedQuantile[];
  /** Under the last law: the radii, and the quantiles of one factor with a scale of 1. */
  private known: { law: Law; radii: number[]; standard: number[] } | undefined;

  constructor(
    private readonly book: Book,
    private readonly levels: readonly number[],
  ) {
    this.quantiles = levels.map((level) => new FollowedQuantile(level));
  }

  under(market: Market): Limits {
    const { book, levels } = this;
    const { law, sigma } = market;
    if (this.known?.law !== law) {
      const quantile = (level: number) =>
        level === 0.5 ? 0 : Math.sign(0.5 - level) * law.radius(Math.abs(2 * level - 1), 1);
      const radii = levels.map((level) => law.radius(level, book.deltas.length));
      this.known = { law, radii, standard: levels.map(quantile) };
    }
    const { radii, standard } = this.known;
    if (market.margins || !law.mixture) return { radii, valuesAtRisk: this.drawn(market) };
    if (book.gammas) return { radii, valuesAtRisk: this.inverted(market, law.mixture) };
    const scale = norm(multiplyUpper(sigma.lower, book.deltas));
    return { radii, valuesAtRisk: standard.map((quantile) => quantile * scale) };
  }

  private drawn(market: Market): number[] {
    const needed = this.levels.map((level) => Math.ceil(DRAWS.beyond / Math.min(level, 1 - level)));
    const draws = Math.min(DRAWS.most, Math.max(DRAWS.usual, ...needed));
    const risk = new TailRisk(market, this.book, "montecarlo", { draws, seed: 0 });
    return this.levels.map((level) => risk.valueAtRisk(level));
  }

  private inverted(market: Market, mixture: Mixture): number[] {
    // Each Σ is seen once, so it is kept out of the cache.
    const terms = condense(spectralForm(market, this.book, whitenGammas));
    if (!terms.slopes.length) return this.levels.map(() => 0);
    const tail = exactTail(terms, market.law, mixture);
    const size = Math.hypot(norm(terms.slopes), norm(terms.curvatures));
    const floor = floorOf(terms);
    return this.quantiles.map((quantile) => quantile.find(tail, floor > -NEAR_FLOOR * size ? floor : 0, size));
  }
}
