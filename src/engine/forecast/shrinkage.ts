// With many factors for the dates, some mixes of them look safe by chance alone, so the correlations are shrunk.
import { addScaled, diagonal, multiplyBy, type Matrix } from "../../linalg/matrix";
import { rescale } from "../covariance/covariance";
import { clipCorrelations } from "../covariance/shrinkage/clip";

/** Factors for each date: the shrinkage starts at the first ratio, and is complete at the second. */
const CROWDING = { from: 0.1, to: 0.5 };

/** How far the correlations of so many factors on so many dates are moved toward their clipped form, from 0 to 1. */
export const shrinkageFor = (factors: number, dates: number): number =>
  Math.max(0, Math.min(1, (factors / dates - CROWDING.from) / (CROWDING.to - CROWDING.from)));

/**
 * Clipping evens out the eigenvalues that noise could explain, and keeps the large ones. Shrinking toward the identity
 * instead would understate the risk of a book that is long the whole market. Variances are kept.
 */
export function shrinkIfCrowded(covariance: Matrix, dates: number): Matrix {
  const shrinkage = shrinkageFor(covariance.rows, dates);
  if (!shrinkage) return covariance;
  const vols = diagonal(covariance).map(Math.sqrt);
  const correlations = rescale(
    covariance,
    vols.map((vol) => vol && 1 / vol),
  );
  for (let i = 0; i < vols.length; i++) correlations.data[i * vols.length + i] = 1;
  const shrunk = clipCorrelations(correlations, dates, vols);
  multiplyBy(shrunk.data, shrinkage);
  addScaled(shrunk.data, 1 - shrinkage, covariance.data);
  return shrunk;
}
