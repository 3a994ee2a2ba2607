// The standard t, and the normal as its limit. Tails are kept as logarithms, so they have their digits where they would underflow.
import { logGammaRatio, logIncompleteBeta, logUpperGamma } from "../laws/special";

const LOG_HALF = -Math.LN2;
/** Beyond this the two agree to the last digit that matters, and the t's own formulas start to lose some. */
const AS_GOOD_AS_NORMAL = 1e12;
const MOST_STEPS = 100;

export class Symmetric {
  private readonly isNormal: boolean;
  private readonly logPeak: number;

  /** Infinite degrees of freedom give the normal. */
  constructor(readonly degrees: number) {
    this.isNormal = degrees > AS_GOOD_AS_NORMAL;
    this.logPeak = this.isNormal
      ? -Math.log(2 * Math.PI) / 2
      : logGammaRatio(degrees / 2, 0.5) - Math.log(degrees * Math.PI) / 2;
  }

  logDensity(x: number): number {
    const { degrees, logPeak } = this;
    if (this.isNormal) return logPeak - (x * x) / 2;
    const ratio = (x * x) / degrees;
    return (
      logPeak -
      ((degrees + 1) / 2) * (ratio < Infinity ? Math.log1p(ratio) : 2 * Math.log(Math.abs(x)) - Math.log(degrees))
    );
  }

  /** The slope of that. */
  score(x: number): number {
    return this.isNormal ? -x : (-(this.degrees + 1) * x) / (this.degrees + x * x);
  }

  /** log P(X > x), for x ≥ 0. */
  logTail(x: number): number {
    const { degrees } = this;
    return (
      LOG_HALF +
      (this.isNormal
        ? logUpperGamma(0.5, (x * x) / 2)
        : logIncompleteBeta(degrees / 2, 0.5, Math.log(degrees) - 2 * Math.log(x)))
    );
  }

  /** Its inverse, by Newton's method on log(1 + x), in which a t's tail is nearly straight. */
  quantile(logTail: number): number {
    if (!(logTail < LOG_HALF)) return 0;
    if (logTail === -Infinity) return Infinity;
    const squared = -1.6 * (logTail + Math.LN2 + Math.log1p(-Math.exp(logTail)) + Math.LN2);
    const guess = this.isNormal ? squared : this.degrees * Math.expm1(Math.min(700, squared / this.degrees));
    let [y, low, high] = [Math.log1p(Math.sqrt(Math.max(0, guess))), 0, Math.log(Number.MAX_VALUE)];
    for (let k = 0; k < MOST_STEPS; k++) {
      const x = Math.expm1(y);
      const found = this.logTail(x);
      if (found > logTail) low = y;
      else high = y;
      const step = (found - logTail) * Math.exp(found - this.logDensity(x) - y);
      // What is left after a step is of the order of its square.
      if (Math.abs(step) < 1e-9) return Math.expm1(y + step);
      y = y + step > low && y + step < high ? y + step : (low + high) / 2;
    }
    return Infinity;
  }
}
