// The two optimisations for a book that is priced in full. They search, and never prove.
import type { Bounds } from "../bounds/bounds";
import { noAnswer, refuse } from "../failure";
import { seededRandom } from "../laws/random";
import type { Probabilities } from "../laws/special";
import type { Market } from "../triptych/market";
import { figure } from "../wording";
import { Budget, priceAll, reversed, type Asking, type Priced } from "./asking";
import { searchNearest } from "./nearest";
import { Region, type ExactGreeks } from "./region";
import { searchWorst } from "./worst";

export interface SearchSetting {
  readonly market: Market;
  readonly bounds: Bounds | undefined;
  /** The most prices to ask for. */
  readonly budget: number;
  readonly seed: number;
  readonly greeks?: ExactGreeks;
}

export interface Found extends Priced, Probabilities {
  readonly distance: number;
}

/** Enough to come within half a percent on option books. */
export const usualBudget = (factors: number): number => 300 + 150 * factors;

/** Where the search for a P&L starts. */
const FIRST_LEVEL = 0.99;

function describe(region: Region, point: Priced): Found {
  const distance = region.distance(point.scenario);
  return { ...point, distance, ...region.market.law.probabilities(distance, point.scenario.length) };
}

function* priceCentre(scenario: Float64Array, budget: Budget): Asking<Priced> {
  budget.spend(1);
  const [centre] = yield* priceAll([scenario]);
  return centre ?? refuse("The book has no price at the most plausible scenario that the mean and the bounds allow.");
}

/** The worst first. `hints` are scenarios within the bounds that are worth a try. */
export function* minimaWithin(
  { market, bounds, seed, greeks, ...setting }: SearchSetting,
  radius: number,
  hints: readonly Float64Array[],
): Asking<Priced[]> {
  const region = new Region(market, bounds, radius, greeks);
  const budget = new Budget(setting.budget);
  const centre = yield* priceCentre(region.worstFor(), budget);
  const inside = hints.filter((hint) => region.holds(hint));
  const priced = inside.length && budget.spend(inside.length) ? yield* priceAll(inside) : [];
  return yield* searchWorst(region, centre, priced, budget, seededRandom(seed));
}

/** `hint` is an admissible scenario that is worth a try, such as the answer of today's Greeks. */
export function* worstRepriced(setting: SearchSetting, level: number, hint?: Float64Array): Asking<Found> {
  const { market, bounds } = setting;
  const radius = market.law.radius(level, market.mean.length);
  const [worst] = yield* minimaWithin(setting, radius, hint ? [hint] : []);
  return describe(new Region(market, bounds, radius), worst);
}

/** `firstRadius` is where to start looking, if that is known. */
export function* nearestRepriced(
  { market, bounds, seed, greeks, ...setting }: SearchSetting,
  pnl: number,
  firstRadius?: number,
): Asking<Found> {
  const budget = new Budget(setting.budget);
  const everywhere = new Region(market, bounds, Math.max(1e6, firstRadius ?? 0), greeks);
  const centre = yield* priceCentre(everywhere.worstFor(), budget);
  if (pnl === centre.pnl) return describe(everywhere, centre);
  const radius =
    firstRadius ?? Math.hypot(everywhere.distance(centre.scenario), market.law.radius(FIRST_LEVEL, market.mean.length));
  const side = pnl < centre.pnl ? 1 : -1;
  const search = searchNearest(
    everywhere.at(radius),
    { ...centre, pnl: side * centre.pnl },
    side * pnl,
    budget,
    seededRandom(seed),
  );
  const { point, reached, radius: looked } = yield* side > 0 ? search : reversed(search);
  if (reached) return describe(everywhere, { ...point, pnl: side * point.pnl });
  return noAnswer(
    `No scenario was found with a P&L of ${figure(pnl)}: the ${side > 0 ? "lowest" : "highest"} found within a distance of ` +
      `${looked.toPrecision(3)} is ${figure(side * point.pnl)}. This is a search, so that is not proven.`,
  );
}
