// A two-piece t by maximum likelihood.
import { MOST_DEGREES } from "../laws/fitStudent";
import { minimiseSimplex } from "../numerics/minimise";
import { percentile } from "../numerics/percentile";
import type { Shape } from "./margin";
import { Symmetric } from "./symmetric";

const FEWEST_DEGREES = 0.5;
const MOST_SKEW = 10;

const within = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));

/**
 * `tiedShare` is that of the commonest value. With fewer degrees of freedom than its odds, the likelihood would grow
 * without end as the scale shrank onto that value, so they are kept at twice that or more.
 */
export function fitMargin(series: Float64Array, tiedShare: number): Shape {
  const sorted = series.slice().sort();
  const centre = percentile(sorted, 0.5);
  const spread =
    (percentile(sorted, 0.75) - percentile(sorted, 0.25)) / 1.5 || (sorted[sorted.length - 1] - sorted[0]) / 10;
  const standard = series.map((value) => (value - centre) / spread);
  const fewest = Math.min(MOST_DEGREES, Math.max(FEWEST_DEGREES, (2 * tiedShare) / (1 - tiedShare)));
  const shapeAt = ([location, logScale, logDegrees, logSkew]: number[]): Shape => ({
    location,
    scale: Math.exp(logScale),
    degrees: within(Math.exp(logDegrees), fewest, MOST_DEGREES),
    skew: within(Math.exp(logSkew), 1 / MOST_SKEW, MOST_SKEW),
  });
  const cost = (point: number[]) => {
    const { location, scale, degrees, skew } = shapeAt(point);
    const [below, above] = [skew, 1 / skew].map((stretch) => (stretch / scale) ** 2 / degrees);
    let total = 0;
    for (let t = 0; t < standard.length; t++) {
      const move = standard[t] - location;
      total += Math.log(1 + move * move * (move < 0 ? below : above));
    }
    // Beyond a limit the likelihood is flat, and a slope leads back to it.
    const outside = Math.abs(point[2] - Math.log(degrees)) + Math.abs(point[3] - Math.log(skew));
    return (
      ((degrees + 1) / 2) * (total / standard.length) +
      Math.log(scale * (skew + 1 / skew)) -
      new Symmetric(degrees).logDensity(0) +
      1e-3 * outside
    );
  };
  // A simplex can collapse before it arrives, so a second one starts from where the first stopped.
  const rough = minimiseSimplex(cost, [0, 0, Math.log(Math.max(4, fewest)), 0], 0.3, 1e-3);
  const { location, scale, degrees, skew } = shapeAt(minimiseSimplex(cost, rough, 0.02, 1e-6));
  return { location: centre + spread * location, scale: spread * scale, degrees, skew };
}
