import { linalg } from "../../linalg";
import { at, tabulateSymmetric, unitVector, type Matrix } from "../../linalg/matrix";
import { minimiseBetween, minimiseByScan, minimiseSimplex } from "../numerics/minimise";
import { minimiseKinked, type Sloped } from "../numerics/quasiNewton";
import { reportProgress } from "../progress";
import type { Covariance } from "./covariance";
import { averageGroups, membersOf, type Groups, type Mixing } from "./groups";
import { stressedCorrelations, varianceSlopes } from "./stress";

export const NORMS = ["frobenius", "spectral", "max"] as const;
export type Norm = (typeof NORMS)[number];

/** At 1 the stressed Σ would be singular. */
const LARGEST_THETA = 0.999;
/** A smooth minimum cannot be placed more finely than the square root of the rounding. */
const TOLERANCE = 1e-8;
const SCAN_STEPS = 20;
const MOST_SWEEPS = 200;
/** The simplex starts afresh at each of these sizes, since it can collapse on a ridge. */
const SIMPLEX_SIZES = [0.2, 0.05, 0.01];
const [INSIDE, LONGEST_STEP] = [0.02, 0.1];
/** Small blocks give the spectral misfit several dips, and a search of few factors is quick. */
const [MOST_FOR_RESTARTS, OTHER_STARTS] = [64, [0.2, 0.6, 0.95]];

type Misfit = (thetas: number[]) => number;

/** One θ at a time, until none moves. The first sweep scans the whole range; later ones look nearby. */
function descend(misfit: Misfit, start: number[], free: number[]): number[] {
  const thetas = [...start];
  let moved = Infinity;
  for (let sweep = 0; sweep < MOST_SWEEPS && moved > 10 * TOLERANCE; sweep++) {
    const reach = 4 * moved;
    moved = 0;
    for (const b of free) {
      const along = (theta: number) => misfit(thetas.map((other, c) => (c === b ? theta : other)));
      const [low, high] = [Math.max(0, thetas[b] - reach), Math.min(LARGEST_THETA, thetas[b] + reach)];
      const found =
        sweep === 0
          ? minimiseByScan(along, low, high, SCAN_STEPS, TOLERANCE)
          : minimiseBetween(along, low, high, TOLERANCE);
      if (along(found) >= along(thetas[b])) continue;
      moved = Math.max(moved, Math.abs(found - thetas[b]));
      thetas[b] = found;
    }
    if (free.length === 1) break;
    reportProgress(Math.min(1, Math.max(0, Math.log(moved) / Math.log(TOLERANCE))));
  }
  return thetas;
}

/** The θ of each block that brings the correlations closest to `target`. A block of one has no use for θ, and gets 0. */
export function fitTheta(covariance: Covariance, target: Matrix, blocks: Groups, norm: Norm, mixing: Mixing): number[] {
  const n = target.rows;
  const averages = averageGroups(covariance, blocks, mixing);
  const gapAt = (thetas: number[]) => {
    const stressed = stressedCorrelations(averages, blocks, thetas, covariance.names);
    return (i: number, j: number) => stressed(i, j) - at(target, i, j);
  };
  const entrywise =
    (measure: Norm): Misfit =>
    (thetas) => {
      const gap = gapAt(thetas);
      let total = 0;
      for (let i = 0; i < n; i++) {
        for (let j = 0; j < i; j++)
          total = measure === "max" ? Math.max(total, Math.abs(gap(i, j))) : total + gap(i, j) ** 2;
      }
      return total;
    };
  /** The eigenvalue of largest size is the error in the variance of one portfolio, its eigenvector. */
  const spectral = (thetas: number[]): Sloped => {
    const { values, fromEigenbasis } = linalg.spectrum(tabulateSymmetric(n, gapAt(thetas)));
    const k = values[n - 1] >= -values[0] ? n - 1 : 0;
    const slopes = varianceSlopes(averages, blocks, thetas, fromEigenbasis(unitVector(n, k)));
    return { value: Math.abs(values[k]), slopes: slopes.map((slope) => Math.sign(values[k]) * slope) };
  };
  const misfit: Misfit = norm === "spectral" ? (thetas) => spectral(thetas).value : entrywise(norm);
  const free = membersOf(blocks).flatMap((members, b) => (members.length > 1 ? [b] : []));
  const none = blocks.labels.map(() => 0);
  if (norm === "frobenius" || free.length < 2) return descend(misfit, none, free);

  // The other norms have kinks, on which moves of one θ at a time get stuck.
  const spread = (some: ArrayLike<number>) => none.map((_, b) => some[free.indexOf(b)] ?? 0);
  const smooth = descend(entrywise("frobenius"), none, free);
  const start = free.map((b) => smooth[b]);
  if (norm === "max") {
    const fold = (x: number) => Math.abs(x - 2 * LARGEST_THETA * Math.round(x / (2 * LARGEST_THETA)));
    const search = (from: number[], size: number) =>
      minimiseSimplex((x) => misfit(spread(x.map(fold))), from, size, TOLERANCE);
    return spread(SIMPLEX_SIZES.reduce(search, start).map(fold));
  }
  // θ is a squared sine, which keeps its bounds with no further kink. It is flat at a bound, so the start is inside.
  const thetasOf = (angles: Float64Array) => spread(angles.map((angle) => LARGEST_THETA * Math.sin(angle) ** 2));
  const byAngles = (angles: Float64Array): Sloped => {
    const { value, slopes } = spectral(thetasOf(angles));
    return { value, slopes: angles.map((angle, k) => LARGEST_THETA * Math.sin(2 * angle) * slopes[free[k]]) };
  };
  const search = (from: number[]) => {
    const angles = Float64Array.from(from, (theta) => Math.asin(Math.sqrt(INSIDE + (1 - 2 * INSIDE) * theta)));
    return thetasOf(minimiseKinked(byAngles, angles, LONGEST_STEP, TOLERANCE));
  };
  const others = n <= MOST_FOR_RESTARTS ? OTHER_STARTS.map((theta) => free.map(() => theta)) : [];
  const found = [start, ...others].map(search).reduce((best, one) => (misfit(one) < misfit(best) ? one : best));
  return found.map((theta) => (theta < TOLERANCE ? 0 : theta));
}
