import type { Matrix } from "../../linalg/matrix";
import { incompleteGamma } from "../laws/special";
import { distancesOf, type Market } from "../triptych/market";

export interface Backtest {
  readonly level: number;
  readonly days: number;
  /** How many days the law puts outside the ellipsoid of this level, and how many were. */
  readonly expected: number;
  readonly outside: number;
  /** The chance of a count at least this far from the expected one, either way, if the law is right. */
  readonly pValue: number;
}

/** Kupiec's (1995) likelihood ratio, against χ²(1). The tail is computed directly, so a tiny one keeps its digits. */
export function kupiecPValue(days: number, outside: number, level: number): number {
  // count·log(count / expected) − (count − expected) is never negative, and the second parts of the two cancel.
  const deviance = (count: number, expected: number) =>
    (count && count * Math.log1p((count - expected) / expected)) - (count - expected);
  const halfRatio = deviance(outside, days * (1 - level)) + deviance(days - outside, days * level);
  return incompleteGamma(1 / 2, Math.max(0, halfRatio)).tail;
}

/** How often the rows of a history left the ellipsoid of each level. */
export function backtest(market: Market, history: Matrix, levels: readonly number[]): Backtest[] {
  const distances = distancesOf(market, history);
  const days = history.rows;
  return levels.map((level) => {
    const radius = market.law.radius(level, history.columns);
    const outside = distances.filter((distance) => distance > radius).length;
    return { level, days, expected: days * (1 - level), outside, pValue: kupiecPValue(days, outside, level) };
  });
}
