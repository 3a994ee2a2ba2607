// The degrees of freedom of a forecast, from how far past changes lay from the covariances that were forecast for them.
import { incompleteBeta, logGammaRatio } from "../laws/special";
import { minimiseBetween } from "../numerics/minimise";

/** With fewer than 3, a t of a given variance has a thinner tail at the usual levels, not a heavier one. */
const DEGREES = { fewest: 3, most: 50 };
/** Only this share of the distances, the largest, count by their size. The tail is what a stress test asks about. */
const TAIL_SHARE = 0.03;
/** What is assumed of log(ν − 2) before any distance is seen is normal, with this standard deviation. */
const PRIOR_SPREAD = 0.4;

/**
 * The most probable ν of a t with those covariances. Sums over a horizon overlap, so `overlap` of the
 * `squaredDistances` count as one observation. With few of them, the answer stays near `usual`.
 */
export function fitTail(squaredDistances: ArrayLike<number>, n: number, overlap: number, usual: number): number {
  const sorted = Float64Array.from(squaredDistances).sort();
  const below = sorted.length - Math.floor(TAIL_SHARE * sorted.length);
  const [threshold, tail] = [sorted[below - 1], sorted.subarray(below)];
  if (!tail.length || !threshold) return usual;
  const misfit = (logExcess: number) => {
    const excess = Math.exp(logExcess);
    const degrees = 2 + excess;
    let likelihood =
      below * Math.log(incompleteBeta(n / 2, degrees / 2, Math.log(threshold / excess)).level) +
      tail.length * (logGammaRatio(degrees / 2, n / 2) - (n / 2) * logExcess);
    for (const squared of tail) likelihood -= ((degrees + n) / 2) * Math.log1p(squared / excess);
    return ((logExcess - Math.log(usual - 2)) / PRIOR_SPREAD) ** 2 / 2 - likelihood / overlap;
  };
  return 2 + Math.exp(minimiseBetween(misfit, Math.log(DEGREES.fewest - 2), Math.log(DEGREES.most - 2), 1e-7));
}
