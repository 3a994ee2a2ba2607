import { linalg } from "../../linalg";
import { multiplyBy, addScaled, dot, rowsOf, zeros, type Matrix } from "../../linalg/matrix";
import { noAnswer } from "../failure";
import type { Law } from "../laws/law";
import { seededRandom, type Random } from "../laws/random";
import { percentile } from "../numerics/percentile";
import { reportProgress } from "../progress";
import type { Market } from "../triptych/market";
import { count } from "../wording";
import type { TailModel } from "./tailModel";
import { certainty, type Terms } from "./terms";

export interface Sampling {
  readonly draws: number;
  readonly seed: number;
}

/** A quantile with fewer draws than this beyond it is mostly noise. */
const FEWEST_IN_TAIL = 10;

/** One scenario per row. */
export const simulate = (market: Market, { draws, seed }: Sampling): Matrix =>
  drawFrom(market, seededRandom(seed), draws);

export function drawFrom({ sigma, mean, law, margins }: Market, random: Random, draws: number): Matrix {
  const whitened = zeros(draws, mean.length);
  for (const z of rowsOf(whitened)) {
    for (let i = 0; i < z.length; i++) z[i] = random.normal();
    const scale = law.drawScale(random, dot(z, z));
    multiplyBy(z, scale);
  }
  const scenarios = linalg.multiplyTransposed(whitened, sigma.lower);
  for (const scenario of rowsOf(scenarios)) {
    if (margins) for (let i = 0; i < scenario.length; i++) scenario[i] = margins[i].fromQuantileQuickly(scenario[i]);
    else addScaled(scenario, 1, mean);
  }
  return scenarios;
}

/** Draws in the eigenbasis, where a P&L costs O(n) and no scenario is ever formed: memory is one number for each draw. */
export function sampledTail({ curvatures, slopes }: Terms, n: number, law: Law, { draws, seed }: Sampling): TailModel {
  const random = seededRandom(seed);
  const idle = n - slopes.length;
  const pnls = new Float64Array(draws);
  for (let k = 0; k < draws; k++) {
    let linear = 0;
    let curved = 0;
    let squaredLength = idle > 0 ? random.chiSquared(idle) : 0;
    for (let i = 0; i < slopes.length; i++) {
      const z = random.normal();
      linear += slopes[i] * z;
      curved += curvatures[i] * z * z;
      squaredLength += z * z;
    }
    const scale = law.drawScale(random, squaredLength);
    pnls[k] = scale * (linear + (scale * curved) / 2);
    if (k % 4096 === 0) reportProgress(k / draws);
  }
  return tailOfSample(pnls.sort(), (x) => certainty({ curvatures, slopes }, x));
}

/** `pnls` are in order. `certainAt` gives the probability of a P&L that is beyond the book's reach. */
export function tailOfSample(pnls: Float64Array, certainAt?: (x: number) => number | undefined): TailModel {
  const draws = pnls.length;
  return {
    quantile(level) {
      const needed = Math.round(FEWEST_IN_TAIL / Math.min(level, 1 - level));
      if (draws < needed)
        noAnswer(`This level needs at least ${count(needed, "draw")}, for ${FEWEST_IN_TAIL} to fall beyond it.`);
      return percentile(pnls, 1 - level);
    },
    probability(x) {
      const certain = certainAt?.(x);
      if (certain !== undefined) return certain;
      const below = pnls.reduce((total, pnl) => total + Number(pnl <= x), 0);
      const beyond = Math.min(below, draws - below);
      if (beyond < FEWEST_IN_TAIL) {
        noAnswer(
          `Of ${count(draws, "draw")}, ${beyond} fell ${beyond === below ? "below" : "above"} this P&L, and a ` +
            `probability needs ${FEWEST_IN_TAIL}. A Σ with a named dist, such as "t(4)", reaches further into the tail.`,
        );
      }
      return (below - 1 + (x - pnls[below - 1]) / (pnls[below] - pnls[below - 1])) / (draws - 1);
    },
    meanExcess: (x) => pnls.reduce((total, pnl) => total + Math.max(0, x - pnl), 0) / draws,
  };
}
