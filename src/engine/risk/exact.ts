// Quantiles and shortfalls of a delta-gamma book by numerical inversion, for normal, Student t and Laplace factors.
import { largestMagnitude, norm, sum } from "../../linalg/matrix";
import type { Law, Mixture } from "../laws/law";
import { stirlingError } from "../laws/special";
import { integrate } from "../numerics/quadrature";
import { findRoot } from "../numerics/roots";
import { invertTail, type Order } from "./inversion";
import type { TailModel } from "./tailModel";
import { certainty, floorOf, isLinear, lossGrowth, scaleTerms, type Terms } from "./terms";

/** On the Gauss estimate of the integral over W; the Kronrod value that is used is several digits better. */
const MIXTURE_TOLERANCE = 1e-7;
/** Values of W that add less than this share of the tail probability are left out. */
const NEGLIGIBLE = 1e-13;
const QUANTILE_TOLERANCE = 1e-10;
/** Nearer than this, in the book's own scale, the floor is where the quantile is measured from. */
const NEAR_FLOOR = 100;
/** A probability that comes out as 0 is sought again this much lower, down to the smallest that a cell holds. */
const LOOK_LOWER = 1e-12;
const SMALLEST_PROBABILITY = 1e-300;

/** The tail at x with the factors scaled by √W, as a number and the logarithm of the unit that it is in. */
function scaledTail(terms: Terms, x: number, order: Order, logW: number, degrees?: number, logNegligible = -700) {
  const logUnit = Math.max(
    logW + Math.log(largestMagnitude(terms.curvatures)),
    logW / 2 + Math.log(largestMagnitude(terms.slopes)),
    Math.log(Math.abs(x)),
  );
  const inUnits = (logScale: number, values: Float64Array) =>
    largestMagnitude(values) ? Math.exp(logScale - logUnit) : 0;
  const scaled = scaleTerms(terms, inUnits(logW, terms.curvatures), inUnits(logW / 2, terms.slopes));
  const logFactor = (order - 1) * logUnit;
  const point = Math.sign(x) * Math.exp(Math.log(Math.abs(x)) - logUnit);
  return { value: invertTail(scaled, point, order, degrees, Math.max(-700, logNegligible - logFactor)), logFactor };
}

/** The density of log W, and the width of its peak. A Student scale is in the terms already. */
function logDensityOf(mixture: Mixture): { logDensity: (u: number) => number; width: number } {
  if (mixture.kind !== "student") return { logDensity: (u) => u - Math.exp(u), width: 1 };
  const a = mixture.degrees / 2;
  const logPeak = Math.log(a / (2 * Math.PI)) / 2 - stirlingError(a);
  return { logDensity: (u) => logPeak - a * (u + Math.expm1(-u)), width: Math.min(1, 1 / Math.sqrt(a)) };
}

/** P(Q < x) or E[(x − Q)⁺], to full accuracy when the probability is anywhere near `probability`. */
function lowerTail(terms: Terms, mixture: Mixture, x: number, order: Order, probability: number): number {
  if (mixture.kind === "constant" || (mixture.kind === "student" && order === 1)) {
    const { value, logFactor } = scaledTail(
      terms,
      x,
      order,
      0,
      mixture.kind === "student" ? mixture.degrees : Infinity,
    );
    return value * Math.exp(logFactor);
  }
  // An average over W of the normal tail. With log W = width·sinh(τ), even a power-law tail ends within a few units.
  const { logDensity, width } = logDensityOf(mixture);
  const growth = order === 2 ? lossGrowth(terms) : 0;
  const logNegligible = Math.log(NEGLIGIBLE * probability);
  const matters = (tau: number) => {
    const u = width * Math.sinh(tau);
    return logDensity(u) + growth * Math.max(0, u) + Math.log(width * Math.cosh(tau)) > logNegligible;
  };
  const breaks = [0];
  while (matters(breaks[0])) breaks.unshift(breaks[0] - 1);
  while (matters(breaks[breaks.length - 1])) breaks.push(breaks[breaks.length - 1] + 0.5);

  const integrand = (tau: number) => {
    const u = width * Math.sinh(tau);
    const logWeight = logDensity(u) + Math.log(width * Math.cosh(tau));
    const { value, logFactor } = scaledTail(terms, x, order, u, Infinity, logNegligible - logWeight - 30 * (order - 1));
    return value && value * Math.exp(logWeight + logFactor);
  };
  // A probability far below the one sought only has to steer the root finder, and a shortfall adds to x.
  const scale = order === 1 ? probability : Math.abs(x) * probability;
  // Just above a floor, the rounding of x itself shows in the integrand, and no finer answer would move the quantile.
  const blur = (100 * Number.EPSILON * Math.abs(x)) / Math.abs(x - floorOf(terms)) || 0;
  return integrate(
    integrand,
    breaks,
    (error, value) => error <= (MIXTURE_TOLERANCE + blur) * Math.max(value, scale / 10),
  );
}

function lowerQuantile(terms: Terms, mixture: Mixture, probability: number): number {
  const floor = floorOf(terms);
  const pointAt = floor > -NEAR_FLOOR ? (y: number) => floor + Math.exp(y) : Math.sinh;
  const miss = (y: number) => Math.log(lowerTail(terms, mixture, pointAt(y), 1, probability) / probability);
  return pointAt(findRoot(miss, -1, QUANTILE_TOLERANCE));
}

/** An average over W is accurate only near the probability that it expects, so it is repeated until it finds that. */
function lowerProbability(terms: Terms, mixture: Mixture, x: number): number {
  let expected = 0.1;
  while (expected >= SMALLEST_PROBABILITY) {
    const found = lowerTail(terms, mixture, x, 1, expected);
    if (mixture.kind !== "exponential" || found >= expected / 10) return found;
    expected = found > 0 ? found : expected * LOOK_LOWER;
  }
  return 0;
}

export function exactTail(given: Terms, law: Law, mixture: Mixture): TailModel {
  const scale = mixture.kind === "student" ? mixture.scale : 1;
  const unit = Math.hypot(Math.sqrt(scale) * norm(given.slopes), scale * norm(given.curvatures));
  const terms = scaleTerms(given, scale / unit, Math.sqrt(scale) / unit);
  return {
    quantile(level) {
      if (isLinear(given))
        return level === 0.5 ? 0 : Math.sign(0.5 - level) * norm(given.slopes) * law.radius(Math.abs(2 * level - 1), 1);
      if (level >= 0.5) return unit * lowerQuantile(terms, mixture, 1 - level);
      return -unit * lowerQuantile(scaleTerms(terms, -1, -1), mixture, level);
    },
    probability(x) {
      const certain = certainty(given, x);
      if (certain !== undefined) return certain;
      if (isLinear(given)) {
        const beyond = law.probabilities(Math.abs(x) / norm(given.slopes), 1).tail / 2;
        return x < 0 ? beyond : 1 - beyond;
      }
      // The tail on the far side of x from the mean is the smaller one, or not much the larger.
      if (x / unit <= sum(terms.curvatures) / 2) return lowerProbability(terms, mixture, x / unit);
      return 1 - lowerProbability(scaleTerms(terms, -1, -1), mixture, -x / unit);
    },
    meanExcess: (x, probability) => unit * lowerTail(terms, mixture, x / unit, 2, probability),
  };
}
