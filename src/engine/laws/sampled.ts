import { percentile } from "../numerics/percentile";
import { count } from "../wording";
import type { Law } from "./law";

/** Any elliptical law, from two or more sampled Mahalanobis distances. It knows nothing beyond the largest. */
export function sampledLaw(distances: Float64Array): Law {
  const sorted = distances.slice().sort();
  const last = sorted.length - 1;
  const moment = (power: number) => sorted.reduce((total, value) => total + value ** power, 0) / sorted.length;
  return {
    label: `sampled, ${count(sorted.length, "distance")}`,
    probabilities(distance) {
      if (distance < sorted[0]) return { level: 0, tail: 1 };
      if (distance >= sorted[last]) return { level: 1, tail: 0 };
      let below = 0;
      for (let above = last; above - below > 1;) {
        const middle = (below + above) >> 1;
        if (sorted[middle] <= distance) below = middle;
        else above = middle;
      }
      const position = below + (distance - sorted[below]) / (sorted[below + 1] - sorted[below]);
      return { level: position / last, tail: (last - position) / last };
    },
    radius: (level) => percentile(sorted, level),
    moments: (n) => [moment(2) / n, moment(4) / (n * (n + 2))],
    drawScale: (random, squaredLength) => percentile(sorted, random.uniform()) / Math.sqrt(squaredLength),
  };
}
