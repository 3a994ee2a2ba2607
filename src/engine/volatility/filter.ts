// Each series' volatility, forecast from its own past and from how the other series have surprised lately.
import { at, type Matrix } from "../../linalg/matrix";

/** A variance is a mix of three averages of the squared changes, which remember about 8, 100 and 1,000 dates. */
const FAST = { decay: 0.88, weight: 0.45 };
const SLOW = { decay: 0.99, weight: 0.3 };
const ANCHOR = { memory: 1000, weight: 1 - FAST.weight - SLOW.weight };
/** Few jumps are repeated, so beyond this many volatilities a change counts by its size and not by its square. */
const JUMP = 3;
/** A change counts toward the common factor and the asymmetry as this many volatilities at most. */
const LARGEST_SURPRISE = 3;
/** The common factor averages all the series' squared surprises. Its square root multiplies every variance. */
const COMMON = { decay: 0.9, least: 0.25 };
/**
 * Volatility rises faster after moves one way: falls for a share, and rises for a spread. Each series' own slope, of
 * its squared surprise on its recent trend, is estimated from a start of `prior` dates with no slope.
 */
const ASYMMETRY = { decay: 0.85, prior: 300 };
const TREND_GAIN = Math.sqrt(1 - ASYMMETRY.decay ** 2);
/** The asymmetry moves the logarithm of a variance by this much at most. */
const LARGEST_TILT = 1;
/** With each date ahead, a variance keeps this share of its distance from the anchor. */
const PERSISTENCE = 0.99;
/** The averages start from the mean square of this many dates. */
export const SEED_DATES = 60;

const within = (value: number, limit: number): number => Math.max(-limit, Math.min(limit, value));

/** A change in units of a volatility, which is 0 until its series first moves. */
export const inUnitsOf = (change: number, volatility: number, limit: number): number =>
  change && within(change / volatility, limit);

export class VolatilityFilter {
  /** The volatility of each series' next change. It is overwritten at each date. */
  readonly next: Float64Array;
  private readonly fast: Float64Array;
  private readonly slow: Float64Array;
  private readonly anchor: Float64Array;
  private readonly trends: Float64Array;
  /** For the slope of the asymmetry: the sums of trend × (squared surprise − 1), and of trend². */
  private readonly products: Float64Array;
  private readonly squares: Float64Array;
  private common = 1;
  private dates = SEED_DATES;

  /** The filter starts before the first row of `changes`, and reads only the first `SEED_DATES` of them. */
  constructor(changes: Matrix) {
    const [n, seeds] = [changes.columns, Math.min(changes.rows, SEED_DATES)];
    this.anchor = new Float64Array(n);
    for (let t = 0; t < seeds; t++) for (let i = 0; i < n; i++) this.anchor[i] += at(changes, t, i) ** 2 / seeds;
    [this.fast, this.slow, this.next] = [this.anchor.slice(), this.anchor.slice(), this.anchor.map(Math.sqrt)];
    [this.trends, this.products, this.squares] = [0, 0, 0].map(() => new Float64Array(n));
  }

  observe(changes: Float64Array): void {
    const { fast, slow, anchor, trends, products, squares, next } = this;
    const memory = Math.min(++this.dates, ANCHOR.memory);
    let surprises = 0;
    for (let i = 0; i < changes.length; i++) {
      const variance = this.ownVariance(i);
      const square = changes[i] * changes[i];
      const surprise = inUnitsOf(changes[i], Math.sqrt(variance), LARGEST_SURPRISE);
      surprises += surprise * surprise;
      products[i] += trends[i] * (surprise * surprise - 1);
      squares[i] += trends[i] * trends[i];
      trends[i] = ASYMMETRY.decay * trends[i] + TREND_GAIN * surprise;
      const limit = JUMP * Math.sqrt(variance);
      const counted = square > limit * limit ? limit * (2 * Math.abs(changes[i]) - limit) : square;
      fast[i] += (1 - FAST.decay) * (counted - fast[i]);
      slow[i] += (1 - SLOW.decay) * (counted - slow[i]);
      anchor[i] += (square - anchor[i]) / memory;
    }
    this.common += (1 - COMMON.decay) * (surprises / changes.length - this.common);
    const shared = Math.sqrt(Math.max(this.common, COMMON.least));
    for (let i = 0; i < changes.length; i++) {
      const tilt = (trends[i] * products[i]) / (squares[i] + ASYMMETRY.prior);
      next[i] = Math.sqrt(this.ownVariance(i) * shared * Math.exp(within(tilt, LARGEST_TILT)));
    }
  }

  /** The volatility of each series' sum over the next `horizon` dates, if its changes are uncorrelated. */
  over(horizon: number): Float64Array {
    const volatilities = this.next.slice();
    if (horizon === 1) return volatilities;
    const lasting = (1 - PERSISTENCE ** horizon) / (1 - PERSISTENCE);
    for (let i = 0; i < volatilities.length; i++)
      volatilities[i] = Math.sqrt(lasting * volatilities[i] ** 2 + (horizon - lasting) * this.anchor[i]);
    return volatilities;
  }

  private ownVariance(i: number): number {
    return FAST.weight * this.fast[i] + SLOW.weight * this.slow[i] + ANCHOR.weight * this.anchor[i];
  }
}
