// Tests of a run of dates on which a limit was either passed or not.
import { kupiecPValue } from "../evidence/backtest";
import { incompleteBeta, incompleteGamma } from "../laws/special";

export type TrafficLight = "green" | "yellow" | "red";

export interface Coverage {
  /** How many dates passed the limit, and that count over the one which the level promises. */
  readonly count: number;
  readonly ratio: number;
  /** Kupiec's p-value: the chance of a count at least this far from the promise, either way, if the model is right. */
  readonly pValue: number;
}

/** Basel's test looks back this far, and changes colour where so few exceedances or fewer are this probable. */
const BASEL = { dates: 250, yellow: 0.95, red: 0.9999 };

const countOf = (hits: readonly boolean[]) => hits.filter(Boolean).length;

/**
 * Sums over a horizon overlap, so one bad day passes the limit on several dates. The p-value counts each date as
 * 1 / `horizon` of one, which errs toward a p-value that is too large.
 */
export function coverageOf(hits: readonly boolean[], level: number, horizon: number): Coverage {
  const count = countOf(hits);
  return {
    count,
    ratio: count / (hits.length * (1 - level)),
    pValue: kupiecPValue(hits.length / horizon, count / horizon, level),
  };
}

/** The dates whose windows do not overlap, counted back from the last. */
export const withoutOverlap = (hits: readonly boolean[], horizon: number): boolean[] =>
  hits.filter((_, k) => (hits.length - 1 - k) % horizon === 0);

/** Christoffersen's (1998) likelihood ratio against χ²(1): whether a hit is as likely after a hit as after none. */
export function clusteringPValue(hits: readonly boolean[]): number {
  const pairs = [
    [0, 0],
    [0, 0],
  ];
  for (let k = 1; k < hits.length; k++) pairs[Number(hits[k - 1])][Number(hits[k])]++;
  let halfRatio = 0;
  for (const line of pairs) {
    line.forEach((seen, j) => {
      const expected = ((line[0] + line[1]) * (pairs[0][j] + pairs[1][j])) / (hits.length - 1);
      if (seen) halfRatio += seen * Math.log(seen / expected);
    });
  }
  return incompleteGamma(1 / 2, Math.max(0, halfRatio)).tail;
}

/** Basel's zones for the last 250 dates. At 99% they are up to 4 exceedances, 5 to 9, and 10 or more. */
export function trafficLight(hits: readonly boolean[], level: number): TrafficLight {
  const recent = hits.slice(-BASEL.dates);
  const count = countOf(recent);
  if (!count) return "green";
  const soFew =
    count === recent.length ? 1 : incompleteBeta(recent.length - count, count + 1, Math.log(level / (1 - level))).level;
  return soFew < BASEL.yellow ? "green" : soFew < BASEL.red ? "yellow" : "red";
}

/** The mean pinball loss of a quantile. The true quantile has the least, so too wide a VaR is punished as too narrow a one is. */
export function pinballLoss(pnls: Float64Array, valuesAtRisk: Float64Array, level: number): number {
  const total = pnls.reduce((loss, pnl, k) => {
    const gap = pnl - valuesAtRisk[k];
    return loss + gap * (gap < 0 ? -level : 1 - level);
  }, 0);
  return total / pnls.length;
}
