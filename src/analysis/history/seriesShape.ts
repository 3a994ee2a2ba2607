// What a series' own values say about it. NaN stands for a gap.
import { indices, largestMagnitude, sum } from "../../linalg/matrix";
import { findOverlapping } from "./overlap";

/** A 0 is far from the series when both its neighbours are this many typical steps away from it. */
const FAR_STEPS = 4;
/** This many will do for a lone 0, if the series never comes nearer than that at any other time. */
const LONE_STEPS = 2;
/** The typical step is taken over this many values on either side. */
const NEIGHBOURHOOD = 10;

function stepsOf(values: ArrayLike<number>): Float64Array {
  return Float64Array.from({ length: Math.max(0, values.length - 1) }, (_, t) => values[t + 1] - values[t]);
}

const rootMeanSquare = (values: Float64Array) =>
  Math.sqrt(sum(values.map((value) => value ** 2)) / (values.length || 1));

/** The positions of zeros that a level could not have reached, so that they can only be blanks. */
export function strayZeros(series: Float64Array): number[] {
  if (!series.includes(0)) return [];
  const levels = series.filter((value) => value !== 0 && !Number.isNaN(value));
  const moves = stepsOf(levels)
    .map(Math.abs)
    .filter((step) => step > 0);
  // A quoted rate can sit still for weeks, and still step down to 0 by its smallest tick.
  const tick = moves.length ? moves.reduce((least, step) => Math.min(least, step)) : 0;
  const nearest = levels.reduce((least, level) => Math.min(least, level * Math.sign(levels[0])), Infinity);
  const stray: number[] = [];
  let seen = 0;
  series.forEach((value, t) => {
    if (value !== 0) return void (seen += Number.isNaN(value) ? 0 : 1);
    const neighbours = levels.subarray(Math.max(0, seen - 1), seen + 1);
    const step = Math.max(
      tick,
      rootMeanSquare(stepsOf(levels.subarray(Math.max(0, seen - NEIGHBOURHOOD), seen + NEIGHBOURHOOD))),
    );
    const far = neighbours.every((level) => level * Math.sign(neighbours[0]) > FAR_STEPS * step);
    const lone = series[t - 1] !== 0 && series[t + 1] !== 0 && neighbours.length > 1;
    if (far || (lone && nearest > LONE_STEPS * step)) stray.push(t);
  });
  return stray;
}

/** Returns of an accruing index differ in their last digits only. */
export function isConstant(series: Float64Array): boolean {
  // Most show at once that they move, by more than the noise around a constant could.
  if (Math.abs(series[1] - series[0]) > 2e-10 * Math.abs(series[0])) return false;
  const noise = 1e-10 * largestMagnitude(series);
  return series.every((value) => Math.abs(value - series[0]) <= noise);
}

export interface Shape {
  readonly mean: number;
  readonly deviation: number;
  /** The root mean square of the change from one value to the next. */
  readonly step: number;
  /** Whether each value stays close to the one before, as prices and rates do and their changes do not. */
  readonly levelLike: boolean;
}

/** Zeros are passed over, since they may be blanks. */
export function shapeOfSeries(series: Float64Array): Shape {
  // Destructured, these would be boxed on every pass of the loop.
  let length = 0;
  let total = 0;
  let squares = 0;
  let steps = 0;
  let positives = 0;
  let first = 0;
  let previous = 0;

  for (let t = 0; t < series.length; t++) {
    const value = series[t];
    if (!value) continue;
    if (length++ === 0) first = previous = value;
    total += value - first;
    squares += (value - first) ** 2;
    steps += (value - previous) ** 2;
    positives += Number(value > 0);
    previous = value;
  }
  const mean = first + total / length;
  const deviation = Math.sqrt(Math.max(0, squares / length - (total / length) ** 2));
  const step = Math.sqrt(steps / (length - 1));
  // Independent changes have steps of 1.4 deviations; a step of 0.4 is an autocorrelation of 0.92.
  const persistent = length >= 30 && step < 0.4 * deviation;
  const steady =
    step < (length >= 30 && step > deviation ? 0.05 : length >= 10 ? 0.25 : 0.12) * mean && (length >= 5 || mean > 0.5);
  const drifting = length >= 15 && step < 0.6 * deviation;
  return {
    mean,
    deviation,
    step,
    levelLike: step > 0 && (persistent || (positives === length && (steady || drifting))),
  };
}

/** The same for several series, of which overlapping changes are no levels. */
export function shapesOf(series: readonly Float64Array[]): Shape[] {
  const shapes = series.map(shapeOfSeries);
  const suspects = indices(0, series.length).filter((m) => shapes[m].levelLike);
  findOverlapping(suspects.map((m) => series[m])).forEach((overlaps, k) => {
    if (overlaps) shapes[suspects[k]] = { ...shapes[suspects[k]], levelLike: false };
  });
  return shapes;
}

/**
 * The first series that looks like a level where changes belong, or −1. A lone small one passes: the daily return on
 * cash is positive and persistent too.
 */
export function findLevels(shapes: readonly Shape[]): number {
  const moving = shapes
    .filter((shape) => !shape.levelLike)
    .map((shape) => shape.deviation || 0)
    .sort((a, b) => a - b);
  const mostly = 2 * moving.length < shapes.length;
  const large = Math.min(1, 5 * moving[moving.length >> 1]);
  return shapes.findIndex((shape) => shape.levelLike && (mostly || Math.abs(shape.mean) > large));
}
