// The most plausible scenario with a given loss. It lies where the worst case within a distance just reaches that loss.
import type { Random } from "../laws/random";
import { Budget, byPnl, priceAll, type Asking, type Priced } from "./asking";
import { Descent } from "./descent";
import type { Region } from "./region";
import { alongWall } from "./wall";
import { finish, searchWorst } from "./worst";

/** How far out a loss is looked for, in multiples of the first radius. */
const WIDENINGS = [1, 2, 4, 10];
/** The P&L is met this closely, relative to the loss, unless prices are rounded or jump. */
const CLOSELY = 1e-7;
/** The most prices that one crossing takes. So many are always kept back. */
const CROSSING = 40;
const SETTLED = 1e-4;

/** On the line from `inside`, which falls short of the target, to `outside`, which reaches it: a point that only just does. */
function* cross(region: Region, inside: Priced, outside: Priced, target: number, budget: Budget): Asking<Priced> {
  const tolerance = CLOSELY * (inside.pnl - target);
  let [short, past] = [
    { share: 0, gap: inside.pnl - target },
    { share: 1, gap: outside.pnl - target },
  ];
  let [found, lastSide] = [outside, 0];
  for (
    let k = 0;
    k < CROSSING && target - found.pnl > tolerance && past.share - short.share > 1e-7 && budget.spend(1);
    k++
  ) {
    // The Illinois rule, aimed a hair past the target; every third step halves, which a flat or jumping price needs.
    const weight = k % 3 === 2 ? 0.5 : (short.gap + tolerance / 2) / (short.gap - past.gap);
    const share = short.share + Math.min(weight, 1 - 1e-9) * (past.share - short.share);
    const [tried] = yield* priceAll([region.between(inside.scenario, outside.scenario, share)]);
    const side = tried && tried.pnl <= target ? 1 : -1;
    if (side > 0) [found, past] = [tried, { share, gap: tried.pnl - target }];
    else short = { share, gap: tried ? tried.pnl - target : short.gap };
    if (side === lastSide) (side > 0 ? short : past).gap /= 2;
    lastSide = side;
  }
  return found;
}

/** Runs part of a search on a share of what is left, and keeps back enough for a crossing. */
function* onShare<T>(budget: Budget, share: number, part: (own: Budget) => Asking<T>): Asking<T> {
  const own = new Budget(Math.max(0, Math.floor(share * (budget.left - CROSSING))));
  budget.spend(own.left);
  const result = yield* part(own);
  budget.left += own.left;
  return result;
}

interface Approach {
  /** The nearest that was found with the loss, or else the worst that was seen. */
  readonly point: Priced;
  readonly reached: boolean;
  /** How far out it looked. */
  readonly radius: number;
}

/** `target` is below the P&L of `centre`. The search starts at the region's radius. */
export function* searchNearest(
  start: Region,
  centre: Priced,
  target: number,
  budget: Budget,
  random: Random,
): Asking<Approach> {
  let [region, minima] = [start, [centre]];
  for (const widening of WIDENINGS) {
    region = start.at(widening * start.radius);
    minima = yield* onShare(budget, 0.2, (own) => searchWorst(region, centre, minima, own, random));
    if (minima[0].pnl <= target) break;
  }
  if (minima[0].pnl > target) return { point: minima[0], reached: false, radius: region.radius };

  let point = yield* cross(region, centre, minima[0], target, budget);
  /** Slides along the edge to a worse point, and comes back in to the target, for as long as that gains. */
  function* slide(): Asking<void> {
    for (let distance = Infinity; region.distance(point.scenario) < (1 - SETTLED) * distance;) {
      distance = region.distance(point.scenario);
      const descent = new Descent(region.at(distance), point, centre.pnl);
      yield* onShare(budget, 0.15, (own) => finish(descent, own));
      if (descent.best !== point) point = yield* cross(region, centre, descent.best, target, budget);
    }
    point = yield* alongWall(region, centre, point, target, budget);
  }
  yield* slide();
  // Another basin may be the worse one at this distance, though it was not further out.
  for (let round = 0; round < 3; round++) {
    const [outer, inner] = [region, region.at(region.distance(point.scenario))];
    const drawnIn = minima
      .slice(0, 4)
      .map(({ scenario }) => outer.between(centre.scenario, scenario, inner.radius / outer.radius));
    const hints = budget.spend(drawnIn.length)
      ? yield* priceAll(drawnIn.filter((scenario) => inner.holds(scenario)))
      : [];
    minima = yield* onShare(budget, 0.7, (own) => searchWorst(inner, centre, [point, ...hints], own, random));
    const [worst] = [point, minima[0]].sort(byPnl);
    region = inner;
    if (worst === point) break;
    point = yield* cross(region, centre, worst, target, budget);
    if (region.distance(point.scenario) > 0.99 * inner.radius) break;
    yield* slide();
  }
  return { point, reached: true, radius: region.radius };
}
