// Where a loss comes by a jump, as with a digital or a barrier, prices have no slope that leads to its nearest point.
// The wall's own slope is measured instead, from how far out it is met in neighbouring directions.
import { clamp } from "../bounds/bounds";
import { priceAll, type Asking, type Budget, type Priced } from "./asking";
import type { Region } from "./region";

/** In standard deviations. */
const ASIDE = 0.2;
const HALVINGS = 14;
/** A fall of this share of the loss, within the last thousandth of the way, is a jump. */
const JUMP = 0.02;

/** `point` reaches the target and `centre` does not. Returns it, or a nearer point that does. */
export function* alongWall(
  region: Region,
  centre: Priced,
  point: Priced,
  target: number,
  budget: Budget,
): Asking<Priced> {
  const from = centre.scenario;
  const out = (through: Float64Array, times: number) =>
    clamp(
      region.bounds,
      from.map((shock, i) => shock + times * (through[i] - shock)),
    );

  /** On the ray through each scenario, the multiple of it at which the target is first reached, and the point there. */
  function* meet(rays: Float64Array[], least: number, most: number): Asking<{ times: number; found?: Priced }[]> {
    const spans = rays.map(() => ({ short: least, times: most, found: undefined as Priced | undefined }));
    for (let step = 0; step < HALVINGS && budget.spend(rays.length); step++) {
      const middles = spans.map(({ short, times }) => (short + times) / 2);
      const scenarios = rays.map((ray, k) => out(ray, middles[k]));
      (yield scenarios).forEach((pnl, k) =>
        Object.assign(
          spans[k],
          pnl <= target ? { times: middles[k], found: { scenario: scenarios[k], pnl } } : { short: middles[k] },
        ),
      );
    }
    return spans;
  }

  const [before] = budget.spend(1) ? yield* priceAll([out(point.scenario, 0.999)]) : [];
  if (!before || (before.pnl > target && before.pnl - point.pnl < JUMP * (centre.pnl - target))) return point;
  let best = before.pnl <= target ? ((yield* meet([point.scenario], 0, 1))[0].found ?? before) : point;

  const { vols } = region.market.sigma;
  for (let round = 0; round < 4 && budget.left > HALVINGS * (vols.length + 3); round++) {
    const { scenario } = best;
    const steps = vols.map((vol, i) => (scenario[i] + 2 * ASIDE * vol > region.bounds.upper[i] ? -ASIDE : ASIDE) * vol);
    const rays = Array.from(steps, (step, i) => scenario.map((shock, j) => (j === i ? shock + step : shock)));
    const met = yield* meet(rays, 0.5, 2);
    const distance = region.distance(scenario);
    const deepest = region
      .at(distance)
      .worstFor({ gammas: undefined, deltas: steps.map((step, i) => (1 - 1 / met[i].times) / step) });
    const tried = [1, 0.5, 0.2].map((share) => region.between(scenario, deepest, share));
    for (const { found } of yield* meet(tried, 0, 1))
      if (found && region.distance(found.scenario) < region.distance(best.scenario)) best = found;
    if (region.distance(best.scenario) > 0.999 * distance) break;
  }
  return best;
}
