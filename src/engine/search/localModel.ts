// Deltas and gammas at a scenario, from small moves in one factor at a time.
import type { Bounds } from "../bounds/bounds";
import type { Asking, Priced } from "./asking";
import type { ExactGreeks, Region } from "./region";

export interface LocalModel {
  readonly deltas: Float64Array;
  /** Each factor's own gamma, where that is positive and was measured. A kink nearby shows as a large one. */
  readonly curvatures: Float64Array;
  /** The region's, drawn in to the scenario on any side on which the model could not price. */
  readonly bounds: Bounds;
}

/** The moves to try, as [factor, shock], by `step` standard deviations and never past a bound. */
export function stencil(
  { market, bounds }: Region,
  { scenario }: Priced,
  step: number,
  bothWays: boolean,
): [number, number][] {
  return Array.from(scenario).flatMap((shock, i) => {
    // One way only is toward the mean, where a model is likelier to have a price.
    const inward = shock > market.mean[i] ? -1 : 1;
    const shocks = [inward, -inward]
      .map((sign) => Math.min(bounds.upper[i], Math.max(bounds.lower[i], shock + sign * step * market.sigma.vols[i])))
      .filter((moved) => Math.abs(moved - shock) > (step * market.sigma.vols[i]) / 10);
    return shocks.slice(0, bothWays ? 2 : 1).map((moved): [number, number] => [i, moved]);
  });
}

export function* measure(
  region: Region,
  { scenario, pnl }: Priced,
  moves: readonly [number, number][],
): Asking<LocalModel> {
  const pnls = yield moves.map(([i, moved]) => scenario.map((shock, j) => (j === i ? moved : shock)));
  const [lower, upper] = [region.bounds.lower.slice(), region.bounds.upper.slice()];
  const sides = Array.from(scenario, (): { move: number; slope: number }[] => []);
  moves.forEach(([i, moved], k) => {
    const move = moved - scenario[i];
    if (Number.isNaN(pnls[k])) (move > 0 ? upper : lower)[i] = scenario[i];
    else sides[i].push({ move, slope: (pnls[k] - pnl) / move });
  });
  const gammas = Float64Array.from(sides, ([a, b]) => (b ? (2 * (a.slope - b.slope)) / (a.move - b.move) : 0));
  return {
    deltas: Float64Array.from(sides, ([a], i) => (a ? a.slope - (gammas[i] * a.move) / 2 : 0)),
    curvatures: gammas.map((gamma) => Math.max(0, gamma)),
    bounds: { lower, upper },
  };
}

/** A rough one has no gammas. */
export function exactModel(
  { deltas, gammas }: ReturnType<ExactGreeks>,
  { bounds }: Region,
  isRough: boolean,
): LocalModel {
  return { deltas, curvatures: gammas.map((gamma) => (isRough ? 0 : Math.max(0, gamma))), bounds };
}
