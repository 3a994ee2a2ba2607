// How the forecasts of a history turned out, once their horizons had passed.
import { addScaled, type Matrix } from "../../linalg/matrix";
import { inUnitsOf } from "../volatility/filter";
import { believedRatio } from "./horizon";
import { fitTail } from "./tails";

/** A change counts toward a variance or a correlation as this many volatilities at most. */
export const LARGEST_COUNTED = 5;
/** A change counts toward a distance as this many at most, so that the first move of a stale series is finite. */
const LARGEST_DISTANCE = 100;
/** The variance ratios remember about this many windows. */
const RATIO_MEMORY = 100;
/** The tail is fitted to this many of the latest dates. */
const TAIL_DATES = 2500;

/** A sum stays among the extreme ones for about this share of its span, so that many dates count as one. */
const EXTREME_LASTS = 1 / 3;

/** A forecast whose horizon has not yet passed, with the sum of the changes so far. */
interface OpenForecast {
  readonly sum: Float64Array;
  readonly volatilities: Float64Array;
  readonly lower: Matrix | undefined;
}

/** |L⁻¹x|², which overwrites x. */
function squaredDistance({ data }: Matrix, x: Float64Array): number {
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    let rest = x[i];
    for (let j = 0; j < i; j++) rest -= data[i * x.length + j] * x[j];
    x[i] = rest / data[i * x.length + i];
    total += x[i] * x[i];
  }
  return total;
}

export class TrackRecord {
  private readonly open: OpenForecast[] = [];
  private readonly squaredDistances: number[] = [];
  /** For each series, weighted totals of the squared surprises of single changes, and of sums over the span. */
  private readonly singles: Float64Array;
  private readonly sums: Float64Array;
  private dates = 0;

  constructor(
    private readonly size: number,
    private readonly span: number,
  ) {
    [this.singles, this.sums] = [new Float64Array(size), new Float64Array(size)];
  }

  /**
   * Notes a forecast of the sum over the next `span` dates. `lower` is the Cholesky factor of the covariance of that
   * sum in units of `volatilities`, if it has one yet.
   */
  expect(volatilities: Float64Array, lower: Matrix | undefined): void {
    this.open.push({ sum: new Float64Array(this.size), volatilities, lower });
  }

  /** `surprises` are the same changes, in units of the volatilities that were forecast for them. */
  observe(changes: Float64Array, surprises: Float64Array): void {
    this.dates++;
    for (const { sum } of this.open) addScaled(sum, 1, changes);
    if (this.open.length < this.span) return;
    const [{ sum, volatilities, lower }] = this.open;
    this.open.shift();
    const kept = 1 - 1 / (RATIO_MEMORY * this.span);
    for (let i = 0; i < this.size; i++) {
      sum[i] = inUnitsOf(sum[i], volatilities[i], LARGEST_DISTANCE);
      this.singles[i] = kept * this.singles[i] + surprises[i] * surprises[i];
      this.sums[i] = kept * this.sums[i] + Math.min(sum[i] * sum[i], LARGEST_COUNTED * LARGEST_COUNTED);
    }
    if (lower) this.squaredDistances.push(squaredDistance(lower, sum));
  }

  /** The variance of a series' sums over the span, as a multiple of what uncorrelated changes would give. */
  varianceRatio(i: number): number {
    return this.span > 1 ? believedRatio(this.sums[i] / this.singles[i], this.dates / this.span) : 1;
  }

  degrees(usual: number): number {
    const overlap = Math.max(1, this.span * EXTREME_LASTS);
    return fitTail(this.squaredDistances.slice(-TAIL_DATES), this.size, overlap, usual);
  }
}
