// A stand-in for the book: the sum of what each factor does alone, along a ladder through one scenario. It costs a few
// prices a factor and can then be searched for nothing. Books are mostly sums over underlyings, so it shows where to look.
import type { Asking, Budget, Priced } from "./asking";
import type { Region } from "./region";

/** On either side of the mean, as shares of the furthest that a factor can go. */
const RUNGS = [0.15, 0.35, 0.6, 0.95];

type Curve = (shock: number) => number;

/** A smooth curve through points in order, straight beyond its ends. */
function through(points: readonly (readonly [x: number, y: number])[]): Curve {
  if (points.length < 2) return () => 0;
  const chord = (k: number) => (points[k + 1][1] - points[k][1]) / (points[k + 1][0] - points[k][0]);
  const last = points.length - 1;
  const slopes = points.map(([x], k) => {
    if (k === 0 || k === last) return chord(Math.min(k, last - 1));
    const [before, after] = [x - points[k - 1][0], points[k + 1][0] - x];
    return (chord(k - 1) * after + chord(k) * before) / (before + after);
  });
  return (shock) => {
    const next = points.findIndex(([x]) => x > shock);
    const k = next < 0 ? last : Math.max(0, next - 1);
    const [x, y] = points[k];
    if (next <= 0) return y + slopes[k] * (shock - x);
    const t = (shock - x) / (points[next][0] - x);
    return y + (shock - x) * (chord(k) + (1 - t) * ((1 - t) * (slopes[k] - chord(k)) - t * (slopes[next] - chord(k))));
  };
}

/** Undefined if the budget does not allow it. */
export function* ladderModel(
  region: Region,
  { scenario, pnl }: Priced,
  budget: Budget,
): Asking<((at: Float64Array) => number) | undefined> {
  const { market, bounds, radius } = region;
  const rungs = Array.from(scenario, (own, i) => {
    const reach = radius * market.sigma.vols[i];
    const shocks = RUNGS.flatMap((share) => [-share, share]).map((share) =>
      Math.min(bounds.upper[i], Math.max(bounds.lower[i], market.mean[i] + share * reach)),
    );
    return [...new Set(shocks)].filter((shock) => Math.abs(shock - own) > 0.03 * reach);
  });
  const scenarios = rungs.flatMap((shocks, i) =>
    shocks.map((moved) => scenario.map((shock, j) => (j === i ? moved : shock))),
  );
  if (!budget.spend(scenarios.length)) return undefined;
  const pnls = [...(yield scenarios)];
  const curves = rungs.map((shocks, i) => {
    const points = pnls.splice(0, shocks.length).map((priced, k) => [shocks[k], priced - pnl] as const);
    return through(
      [...points.filter(([, change]) => !Number.isNaN(change)), [scenario[i], 0] as const].sort(([a], [b]) => a - b),
    );
  });
  return (at) => curves.reduce((sum, curve, i) => sum + curve(at[i]), pnl);
}
