// The forecast at today's volatilities. It takes in one date at a time, so every distance that its tail is fitted to
// was measured before the change was seen.
import { linalg } from "../../linalg";
import { at, row, tabulateSymmetric, zeros, type Matrix } from "../../linalg/matrix";
import { rescale } from "../covariance/covariance";
import { SINGULAR_BELOW } from "../covariance/definiteness";
import {
  advanceFilter,
  inUnitsOf,
  SEED_DATES,
  startFilter,
  volatilitiesOver,
  type VolatilityFilter,
} from "../volatility/filter";
import { MovingMoments } from "../volatility/moments";
import { forecastOf, type Forecast } from "./forecast";
import { measuredSpan } from "./horizon";
import { LARGEST_COUNTED, TrackRecord } from "./record";
import { shrinkIfCrowded } from "./shrinkage";

/** Correlations mix a recent average with a lasting one. The recent one's weight is halved at so many factors. */
const RECENT = { memory: 40, weight: 0.6, halvedAt: 80 };
const LASTING = { memory: 300, morePerFactor: 5 };
/** A peg's small surprises lower its variance to this share of the filter's at most, since pegs break. */
const LEAST_VARIANCE = 0.7;
/** The correlations are renewed after so many dates, or after one for so many factors if that is longer. */
const RENEWAL = { dates: 10, factors: 8 };

/** What is assumed of ν before any distance is seen. Up to a quarter, doubt about volatility keeps a sum's tail heavy. */
const usualDegrees = (horizon: number) => 2 + 3 * Math.max(1, horizon / 63) ** 0.3;

export class TodayForecaster {
  private readonly filter: VolatilityFilter;
  private readonly recent: MovingMoments;
  private readonly lasting: MovingMoments;
  private readonly record: TrackRecord;
  private readonly span: number;
  private readonly surprises: Float64Array;
  private dates = 0;
  /** The covariance of the sums in units of the filter's volatilities, and what follows from it until it is renewed. */
  private shape = zeros(0);
  private lower: Matrix | undefined;
  private degrees: number | undefined;

  /** `changes` are oldest first, with no filled holidays. */
  constructor(
    changes: Matrix,
    private readonly horizon: number,
  ) {
    const n = changes.columns;
    this.span = measuredSpan(horizon, changes.rows);
    this.filter = startFilter(changes);
    this.recent = new MovingMoments(n, RECENT.memory);
    this.lasting = new MovingMoments(n, LASTING.memory + LASTING.morePerFactor * n);
    this.record = new TrackRecord(n, this.span);
    this.surprises = new Float64Array(n);
    for (let t = 0; t < changes.rows; t++) this.observe(row(changes, t));
    if (!this.isRenewalDue()) this.renew();
  }

  /** Volatilities follow at once, and the correlations and ν at their next renewal. */
  observe(changes: Float64Array): void {
    const { surprises, filter } = this;
    for (let i = 0; i < changes.length; i++) surprises[i] = inUnitsOf(changes[i], filter.next[i], LARGEST_COUNTED);
    this.record.expect(volatilitiesOver(filter, this.span), this.lower);
    this.record.observe(changes, surprises);
    this.recent.observe(surprises);
    this.lasting.observe(surprises);
    advanceFilter(filter, changes);
    this.dates++;
    if (this.isRenewalDue()) this.renew();
  }

  forecast(): Forecast {
    this.degrees ??= this.record.degrees(usualDegrees(this.horizon));
    return forecastOf(this.degrees, this.shape, volatilitiesOver(this.filter, this.horizon));
  }

  private isRenewalDue(): boolean {
    const wait = Math.max(RENEWAL.dates, Math.ceil(this.surprises.length / RENEWAL.factors));
    return this.dates >= SEED_DATES && this.dates % wait === 0;
  }

  private meanSquaredSurprise(i: number): number {
    return Math.max(LEAST_VARIANCE, this.lasting.at(i, i));
  }

  private renew(): void {
    const { recent, lasting, record } = this;
    const n = this.surprises.length;
    const weight = RECENT.weight / (1 + n / RECENT.halvedAt);
    const moments = shrinkIfCrowded(
      tabulateSymmetric(n, (i, j) => weight * recent.at(i, j) + (1 - weight) * lasting.at(i, j)),
      this.dates,
    );
    const multipliers = new Float64Array(n);
    for (let i = 0; i < n; i++)
      multipliers[i] = Math.sqrt((this.meanSquaredSurprise(i) * record.varianceRatio(i)) / (at(moments, i, i) || 1));
    this.shape = rescale(moments, multipliers);
    const lower = linalg.cholesky(this.shape, SINGULAR_BELOW);
    this.lower = typeof lower === "number" ? undefined : lower;
    this.degrees = undefined;
  }
}
