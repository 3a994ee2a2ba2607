// Today's Greeks from a model. A small bump is exact for a smooth model and useless for one that rounds its prices, so
// each factor gets the smallest at which the answers are still settling down.
import { fromRows, rowsOf } from "../../linalg/matrix";
import { refuse } from "../failure";
import type { Asking } from "../search/asking";
import { mention, type Names } from "../wording";
import { bumpScenarios } from "./bumps";
import { fitGreeks, type GreeksFit } from "./fit";

/** In standard deviations. */
const SIZES = [1, 1 / 4, 1 / 16, 1 / 64, 1 / 256];

export interface Measured extends Pick<GreeksFit, "deltas" | "gammas"> {
  /** Whether each factor's gamma depends on the size of the bump, as with a kink or with rounded prices. */
  readonly rough: boolean[];
}

/** How many prices it takes. */
export const pricesToMeasure = (factors: number): number => factors * (2 * SIZES.length + factors - 1);

/** From the P&Ls up and down at each size. Undefined if none could be priced both ways. */
function bestSize(pnls: readonly number[]): number | undefined {
  const tried = SIZES.map((size, k) => {
    const [up, down] = [pnls[2 * k], pnls[2 * k + 1]];
    return {
      k,
      slope: (up - down) / (2 * size),
      bend: (up + down) / size ** 2,
      isFlat: Math.abs(up + down) <= 1e-11 * Math.abs(up),
    };
  }).filter(({ slope }) => !Number.isNaN(slope));
  // A gamma that vanishes exactly has been rounded away.
  const usable = tried.filter(({ isFlat }, m) => m === 0 || !isFlat || tried[0].isFlat);
  const gaps = usable
    .slice(1)
    .map((next, m) => Math.abs(next.slope - usable[m].slope) + Math.abs(next.bend - usable[m].bend));
  const unsettled = gaps.findIndex((gap, m) => m > 0 && gap >= gaps[m - 1]);
  return usable[unsettled > 0 ? unsettled - 1 : usable.length > 2 ? usable.length - 1 : 0]?.k;
}

function isRough(pnls: readonly number[], k: number): boolean {
  const bend = (m: number) => (pnls[2 * m] + pnls[2 * m + 1]) / SIZES[m] ** 2;
  const slope = (pnls[2 * k] - pnls[2 * k + 1]) / (2 * SIZES[k]);
  const change = Math.abs(bend(k) - bend(k + 1 < SIZES.length ? k + 1 : k - 1));
  const isOnStep = slope === 0 && Math.abs(pnls[0] - pnls[1]) > 0;
  return isOnStep || change > 0.02 * Math.abs(bend(k)) + 1e-5 * Math.abs(slope);
}

export function* measureGreeks(vols: Float64Array, names: Names): Asking<Measured> {
  const n = vols.length;
  const moved = (i: number, size: number) => vols.map((vol, j) => (j === i ? size * vol : 0));
  const ladders = yield Array.from(vols).flatMap((_, i) => SIZES.flatMap((size) => [moved(i, size), moved(i, -size)]));
  const ladderOf = (i: number) => ladders.slice(2 * SIZES.length * i, 2 * SIZES.length * (i + 1));
  const chosen = Array.from(
    vols,
    (_, i) => bestSize(ladderOf(i)) ?? refuse(`The model has no price once ${mention(names, i)} moves a little.`),
  );
  const scenarios = rowsOf(bumpScenarios(vols.map((vol, i) => SIZES[chosen[i]] * vol)));
  const pnls = [...chosen.flatMap((k, i) => ladderOf(i).slice(2 * k, 2 * k + 2)), ...(yield scenarios.slice(2 * n))];
  const priced = scenarios.filter((_, k) => !Number.isNaN(pnls[k]));
  const fit = fitGreeks(fromRows(priced), Float64Array.from(pnls.filter((pnl) => !Number.isNaN(pnl))), names);
  if (fit.unmovedPairs) refuse("The model has no price once two of the factors move a little together.");
  return { deltas: fit.deltas, gammas: fit.gammas, rough: chosen.map((k, i) => isRough(ladderOf(i), k)) };
}
