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

/** What the filter remembers. It is no class, because V8 discards a method's compiled code once no instance is left. */
export interface VolatilityFilter {
  /** The volatility of each series' next change. It is overwritten at each date. */
  readonly next: Float64Array;
  readonly fast: Float64Array;
  readonly slow: Float64Array;
  readonly anchor: Float64Array;
  readonly trends: Float64Array;
  /** For the slope of the asymmetry: the sums of trend × (squared surprise − 1), and of trend². */
  readonly products: Float64Array;
  readonly squares: Float64Array;
  common: number;
  dates: number;
}

/** The filter starts before the first row of `changes`, and reads only the first `SEED_DATES` of them. */
export function startFilter(changes: Matrix): VolatilityFilter {
  const [n, seeds] = [changes.columns, Math.min(changes.rows, SEED_DATES)];
  const anchor = new Float64Array(n);
  for (let t = 0; t < seeds; t++) for (let i = 0; i < n; i++) anchor[i] += at(changes, t, i) ** 2 / seeds;
  return {
    next: anchor.map(Math.sqrt),
    fast: anchor.slice(),
    slow: anchor.slice(),
    anchor,
    trends: new Float64Array(n),
    products: new Float64Array(n),
    squares: new Float64Array(n),
    common: 1,
    dates: SEED_DATES,
  };
}

const ownVariance = ({ fast, slow, anchor }: VolatilityFilter, i: number): number =>
  FAST.weight * fast[i] + SLOW.weight * slow[i] + ANCHOR.weight * anchor[i];

/** Takes in the changes of one more date. */
export function advanceFilter(filter: VolatilityFilter, changes: Float64Array): void {
  const { fast, slow, anchor, trends, products, squares, next } = filter;
  const memory = Math.min(++filter.dates, ANCHOR.memory);
  let surprises = 0;
  for (let i = 0; i < changes.length; i++) {
    const variance = ownVariance(filter, i);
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
  filter.common += (1 - COMMON.decay) * (surprises / changes.length - filter.common);
  const shared = Math.sqrt(Math.max(filter.common, COMMON.least));
  for (let i = 0; i < changes.length; i++) {
    const tilt = (trends[i] * products[i]) / (squares[i] + ASYMMETRY.prior);
    next[i] = Math.sqrt(ownVariance(filter, i) * shared * Math.exp(within(tilt, LARGEST_TILT)));
  }
}

/** The volatility of each series' sum over the next `horizon` dates, if its changes are uncorrelated. */
export function volatilitiesOver(filter: VolatilityFilter, horizon: number): Float64Array {
  const volatilities = filter.next.slice();
  if (horizon === 1) return volatilities;
  const lasting = (1 - PERSISTENCE ** horizon) / (1 - PERSISTENCE);
  for (let i = 0; i < volatilities.length; i++)
    volatilities[i] = Math.sqrt(lasting * volatilities[i] ** 2 + (horizon - lasting) * filter.anchor[i]);
  return volatilities;
}
