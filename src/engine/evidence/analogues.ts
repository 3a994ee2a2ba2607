import { dot, norm, row, type Matrix } from "../../linalg/matrix";
import { solveLower } from "../../linalg/triangular";
import type { Factorisation } from "../covariance/definiteness";
import { distancesOf } from "../triptych/market";

export interface Analogue {
  /** Its position in the history, from 0. */
  readonly row: number;
  /** The Mahalanobis distance between it and the scenario. */
  readonly distance: number;
  /** Of the angle between the two in that metric; 0 if either is no move at all. */
  readonly cosine: number;
}

/** The rows of a history that are nearest to a scenario, nearest first. Of two as near, the earlier row comes first. */
export function nearestAnalogues(
  sigma: Factorisation,
  scenario: Float64Array,
  history: Matrix,
  count: number,
): Analogue[] {
  const directionOf = (move: Float64Array) => {
    const whitened = solveLower(sigma.lower, move);
    const length = norm(whitened);
    return whitened.map((value) => value && value / length);
  };
  const direction = directionOf(scenario);
  return Array.from(distancesOf({ sigma, mean: scenario }, history), (distance, k) => ({ row: k, distance }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map((near) => {
      const cosine = dot(direction, directionOf(row(history, near.row)));
      return { ...near, cosine: Math.max(-1, Math.min(1, cosine)) };
    });
}
