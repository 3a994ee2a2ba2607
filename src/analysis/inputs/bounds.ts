import type { Bounds } from "../../engine/bounds/bounds";
import { refuse } from "../../engine/failure";
import { figure, mention, quote } from "../../engine/wording";
import { indices } from "../../linalg/matrix";
import { Factors } from "./factors";

export const RELATIONS = ["min", "max", "fixed"] as const;
export type Relation = (typeof RELATIONS)[number];

/** One bound as it was given. */
export interface Limit {
  /** A name, a position from 0, or undefined for every factor. */
  readonly factor: string | number | undefined;
  readonly relation: Relation;
  readonly value: number;
}

/** All the limits together: of two on one factor, the tighter holds. */
export function toBounds(limits: readonly Limit[], factors: Factors): Bounds {
  const { size, names } = factors;
  const [lower, upper] = [-Infinity, Infinity].map((free) => new Float64Array(size).fill(free));
  for (const { factor, relation, value } of limits) {
    if (typeof factor === "string" && !names)
      refuse(
        `bounds names ${quote(factor)}, but sigma has no names. Name its factors, or give a position from 1 to ${size}.`,
      );
    const places =
      factor === undefined
        ? indices(0, size)
        : typeof factor === "string"
          ? factors.locate("bounds", [factor])
          : [factor];
    for (const i of places) {
      if (relation !== "max") lower[i] = Math.max(lower[i], value);
      if (relation !== "min") upper[i] = Math.min(upper[i], value);
    }
  }
  const i = lower.findIndex((least, k) => least > upper[k]);
  if (i < 0) return Object.freeze({ lower, upper });
  const everyOne = limits.some(({ factor }) => factor === undefined)
    ? " A bound on all the factors holds for it too."
    : "";
  return refuse(
    `bounds contradict each other: ${mention(names, i)} must be at least ${figure(lower[i])} and at most ${figure(upper[i])}.${everyOne} Change one.`,
  );
}
