import { largestMagnitude, norm } from "../../linalg/matrix";
import type { Quadratic } from "../triptych/spectralForm";

/** Q = Σ slopes[i]·Z[i] + ½·curvatures[i]·Z[i]², for independent standard normals Z. */
export type Terms = Omit<Quadratic, "constant">;

/** The same law in fewer terms: all those without curvature add up to one normal. */
export function condense({ curvatures, slopes }: Terms): Terms {
  const linear = norm(slopes.filter((_, i) => curvatures[i] === 0));
  const curved = (values: Float64Array) => values.filter((_, i) => curvatures[i] !== 0);
  if (linear === 0) return { curvatures: curved(curvatures), slopes: curved(slopes) };
  return { curvatures: Float64Array.of(...curved(curvatures), 0), slopes: Float64Array.of(...curved(slopes), linear) };
}

export function scaleTerms({ curvatures, slopes }: Terms, forCurvatures: number, forSlopes: number): Terms {
  return {
    curvatures: curvatures.map((value) => value * forCurvatures),
    slopes: slopes.map((value) => value * forSlopes),
  };
}

/** The lowest value that Q takes; −∞ if there is none. */
export function floorOf({ curvatures, slopes }: Terms): number {
  let floor = 0;
  curvatures.forEach((curvature, i) => {
    if (curvature < 0) floor = -Infinity;
    else if (slopes[i] !== 0) floor -= slopes[i] * (slopes[i] / Math.abs(2 * curvature));
  });
  return floor;
}

/** P(Q ≤ x) where it is the same under every law: 0 up to the floor, and 1 from the ceiling on. */
export function certainty(terms: Terms, x: number): 0 | 1 | undefined {
  if (-x <= floorOf(scaleTerms(terms, -1, -1))) return 1;
  return x <= floorOf(terms) ? 0 : undefined;
}

export function isLinear({ curvatures }: Terms): boolean {
  return largestMagnitude(curvatures) === 0;
}

/**
 * When the factors are scaled by √W, the mean loss grows as this power of W. A convex book with one open direction loses
 * only while its k curved directions stay small, which has a chance of W^(−k/4).
 */
export function lossGrowth(terms: Terms): number {
  if (terms.curvatures.some((curvature) => curvature < 0)) return 1;
  if (floorOf(terms) > -Infinity) return 0;
  return Math.max(0, 1 / 2 - terms.curvatures.filter((curvature) => curvature > 0).length / 4);
}
