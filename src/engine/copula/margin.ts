// One factor's own distribution, and the map between its shock and its quantile in the copula's t or normal.
import { Symmetric } from "./symmetric";

/** Fernández and Steel's two-piece t: with u = (x − location) / scale, the density goes as t(u·skew) below 0 and t(u/skew) above. */
export interface Shape {
  readonly location: number;
  readonly scale: number;
  readonly degrees: number;
  readonly skew: number;
}

/** The table of `fromQuantileQuickly` has this many intervals, evenly spaced in asinh of the quantile. */
const INTERVALS = 400;
/** It reaches as far as a probability of 1e-9 on each side. */
const TABLE_TAIL = Math.log(1e-9);

const logRest = (logProbability: number) => Math.log1p(-Math.exp(logProbability));

export class Margin {
  private readonly own: Symmetric;
  /** The logarithm of twice the probability below the location, and above it. */
  private readonly logMasses: readonly [number, number];
  private table: { readonly reach: number; readonly values: Float64Array; readonly slopes: Float64Array } | undefined;

  constructor(
    readonly shape: Shape,
    private readonly copula: Symmetric,
  ) {
    this.own = new Symmetric(shape.degrees);
    this.logMasses = [Math.log(2 / (1 + shape.skew ** 2)), Math.log(2 / (1 + shape.skew ** -2))];
  }

  logDensity(shock: number): number {
    const { scale, skew } = this.shape;
    return (
      Math.log(2 / (skew + 1 / skew) / scale) +
      this.own.logDensity((shock - this.shape.location) / this.width(shock - this.shape.location))
    );
  }

  toQuantile(shock: number): number {
    if (!Number.isFinite(shock)) return shock;
    const move = shock - this.shape.location;
    const side = move < 0 ? -1 : 1;
    const beyond = this.logMass(side) + this.own.logTail(Math.abs(move) / this.width(side));
    return beyond < -Math.LN2 ? side * this.copula.quantile(beyond) : -side * this.copula.quantile(logRest(beyond));
  }

  fromQuantile(quantile: number): number {
    const first = quantile < 0 ? -1 : 1;
    const tail = this.copula.logTail(Math.abs(quantile));
    // The median is not the location, so a quantile on one side of it can be a shock on the other.
    const [side, beyond] = tail <= this.logMass(first) - Math.LN2 ? [first, tail] : [-first, logRest(tail)];
    return this.shape.location + side * this.width(side) * this.own.quantile(beyond - this.logMass(side));
  }

  /** The first and second derivatives of the shock by the quantile, at a pair that belong together. */
  derivatives(quantile: number, shock: number): [slope: number, bend: number] {
    const slope = Math.exp(this.copula.logDensity(quantile) - this.logDensity(shock));
    const move = shock - this.shape.location;
    const width = this.width(move);
    return [slope, slope * (this.copula.score(quantile) - (slope * this.own.score(move / width)) / width)];
  }

  /** For draws, of which there are millions: by cubic interpolation, to about six digits. */
  fromQuantileQuickly(quantile: number): number {
    const { reach, values, slopes } = (this.table ??= this.tabulate());
    const place = ((Math.asinh(quantile) / reach + 1) * INTERVALS) / 2;
    if (!(place >= 0 && place < INTERVALS)) return this.fromQuantile(quantile);
    const k = Math.floor(place);
    const t = place - k;
    const rise = values[k + 1] - values[k];
    const value = values[k] + t * (rise + (1 - t) * ((1 - t) * (slopes[k] - rise) - t * (slopes[k + 1] - rise)));
    return this.shape.location + this.shape.scale * Math.sinh(value);
  }

  private tabulate() {
    const { location, scale } = this.shape;
    const reach = Math.asinh(this.copula.quantile(TABLE_TAIL));
    const [values, slopes] = [new Float64Array(INTERVALS + 1), new Float64Array(INTERVALS + 1)];
    for (let k = 0; k <= INTERVALS; k++) {
      const at = reach * ((2 * k) / INTERVALS - 1);
      const shock = this.fromQuantile(Math.sinh(at));
      values[k] = Math.asinh((shock - location) / scale);
      slopes[k] =
        (((this.derivatives(Math.sinh(at), shock)[0] / scale) * Math.cosh(at)) / Math.cosh(values[k])) *
        ((2 * reach) / INTERVALS);
    }
    return { reach, values, slopes };
  }

  private width(side: number): number {
    return side < 0 ? this.shape.scale / this.shape.skew : this.shape.scale * this.shape.skew;
  }

  private logMass(side: number): number {
    return this.logMasses[side < 0 ? 0 : 1];
  }
}
