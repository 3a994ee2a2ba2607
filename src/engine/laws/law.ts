import jStat from "jstat";
import { noAnswer } from "../failure";
import { findRoot } from "../numerics/roots";
import type { Random } from "./random";
import type { Probabilities } from "./special";

/** The law of the positive W for which the factors are mean + √W·(a normal with covariance Σ). */
export type Mixture =
  | { readonly kind: "constant" }
  | { readonly kind: "exponential" }
  /** W = scale·ν / χ²(ν) */
  | { readonly kind: "student"; readonly degrees: number; readonly scale: number };

/** An elliptical law of n factors, known by the law of their Mahalanobis distance. */
export interface Law {
  readonly label: string;
  /** Undefined for a law known only from a sample. */
  readonly mixture?: Mixture;
  probabilities(distance: number, n: number): Probabilities;
  radius(level: number, n: number): number;
  /** E[W] and E[W²], or what plays their part in the second and fourth moments of the factors. May be infinite. */
  moments(n: number): readonly [number, number];
  /** What to multiply a standard normal vector of this squared length by, to make it a draw from the law. */
  drawScale(random: Random, squaredLength: number): number;
}

/** Beyond this a squared distance overflows. */
const LARGEST_RADIUS = 1e150;

/** Solves for the distance at a level on the logarithm of the smaller tail, from jstat's rough normal quantile. */
export function invertLevel(probabilities: Law["probabilities"], level: number, n: number): number {
  const rough = jStat.chisquare.inv(level, n);
  const miss = (logDistance: number) => {
    const found = probabilities(Math.exp(logDistance), n);
    return level < 0.5 ? Math.log(found.level / level) : Math.log((1 - level) / found.tail);
  };
  const radius = Math.exp(findRoot(miss, Math.log(rough > 0 && rough < Infinity ? rough : n) / 2));
  return radius < LARGEST_RADIUS ? radius : noAnswer("The distance at this level is too large to calculate with.");
}
