// The lower tail of a quadratic form in normals, from its moment generating function M:
//
//   P(Q < x) = 1/(2πi) ∫ M(s)·e^(−sx) / (−s) ds,     E[(x − Q)⁺] = the same with (−s)²,
//
// along any path that crosses the real axis just left of 0. On a vertical line the integrand of a book with few factors
// oscillates and hardly decays. So the path starts at the saddle point, where nothing cancels however small the tail,
// and leans to whichever side the integrand falls. All its singularities are real, so the path may wander above them.
//
// For Student t factors, multiplying Q < x through by χ²/ν gives an event whose M is known too (Glasserman,
// Heidelberger and Shahabuddin, 2002).
import { noAnswer } from "../failure";
import { minimiseBetween } from "../numerics/minimise";
import { integratePanel } from "../numerics/quadrature";
import { floorOf, type Terms } from "./terms";

/** 1 for the probability, 2 for the mean shortfall below x. */
export type Order = 1 | 2;

/** Angles from the real axis. Within 45° of the vertical, terms that behave like a normal still decay. */
const HEADINGS = [90, 55, 125].map((degrees) => (degrees * Math.PI) / 180);
/** The saddle is sought for log |s| within this. The terms and x are scaled to 1 at most. */
const LOG_REACH = 200;
/** On the Gauss estimate of each leg. The Kronrod value that is used is some three digits better. */
const LEG_TOLERANCE = 1e-8;
const REMAINDER_TOLERANCE = 1e-13;
const MOST_LEGS = 2000;

/** The logarithm of the integrand, left in two fields so that nothing is allocated for each point. */
class LogIntegrand {
  real = 0;
  imaginary = 0;

  constructor(
    private readonly terms: Terms,
    private readonly x: number,
    private readonly order: Order,
    private readonly degrees: number,
  ) {}

  /** On the real axis, infinite where M does not exist. */
  evaluate(re: number, im: number): number {
    const { curvatures, slopes } = this.terms;
    const size = Math.sqrt(re * re + im * im);
    // Π(1 − sλ) as a running product, with its turns around 0 counted, spares a logarithm for each term.
    let productRe = 1,
      productIm = 0,
      logScale = 0,
      turns = 0;
    let nearRe = 0,
      nearIm = 0,
      farRe = 0,
      farIm = 0,
      drift = this.x;
    for (let i = 0; i < curvatures.length; i++) {
      const curvature = curvatures[i];
      const wRe = 1 - re * curvature;
      const wIm = -im * curvature;
      if (im === 0 && wRe <= 0) return (this.real = Infinity);
      const nextIm = productRe * wIm + productIm * wRe;
      if (wIm > 0 ? productIm >= 0 && nextIm < 0 : productIm < 0 && nextIm >= 0) turns++;
      productRe = productRe * wRe - productIm * wIm;
      productIm = nextIm;
      const magnitude = Math.abs(productRe) + Math.abs(productIm);
      if (magnitude > 1e50 || magnitude < 1e-50) {
        productRe /= magnitude;
        productIm /= magnitude;
        logScale += Math.log(magnitude);
      }
      // s²β²/(2w) tends to −sβ²/(2λ). Far out that part joins x exactly, or it would cancel against it near the floor.
      const halfSquare = (slopes[i] * slopes[i]) / 2;
      const inverse = 1 / (wRe * wRe + wIm * wIm);
      if (size * Math.abs(curvature) > 1) {
        const shift = halfSquare / curvature;
        drift += shift;
        farRe += shift * wRe * inverse;
        farIm -= shift * wIm * inverse;
      } else {
        nearRe += halfSquare * wRe * inverse;
        nearIm -= halfSquare * wIm * inverse;
      }
    }
    const innerRe = farRe - drift + re * nearRe - im * nearIm;
    const innerIm = farIm + re * nearIm + im * nearRe;
    let exponentRe = re * innerRe - im * innerIm;
    let exponentIm = re * innerIm + im * innerRe;
    if (this.degrees < Infinity) {
      const [uRe, uIm] = [(-2 * exponentRe) / this.degrees, (-2 * exponentIm) / this.degrees];
      if (im === 0 && uRe <= -1) return (this.real = Infinity);
      const logModulus =
        Math.abs(uRe) + Math.abs(uIm) < 0.5
          ? Math.log1p(uRe * (2 + uRe) + uIm * uIm) / 2
          : Math.log(Math.hypot(1 + uRe, uIm));
      exponentRe = (-this.degrees / 2) * logModulus;
      exponentIm = (-this.degrees / 2) * Math.atan2(uIm, 1 + uRe);
    }
    const logProduct = logScale + Math.log(productRe * productRe + productIm * productIm) / 2;
    // Adding 0 turns −0, which atan2 would put below the axis, into 0, as the count of turns has it.
    this.imaginary =
      exponentIm - Math.atan2(productIm + 0, productRe) / 2 + Math.PI * (turns % 2) - this.order * Math.atan2(-im, -re);
    return (this.real = exponentRe - logProduct / 2 - this.order * Math.log(size));
  }
}

/** Returns 0 for anything that is sure to be below e^`logNegligible`. Order 2 is for normal factors only. */
export function invertTail(terms: Terms, x: number, order: Order, degrees = Infinity, logNegligible = -700): number {
  if (x <= floorOf(terms)) return 0;
  const integrand = new LogIntegrand(terms, x, order, degrees);
  const logSaddle = minimiseBetween((y) => integrand.evaluate(-Math.exp(y), 0), -LOG_REACH, LOG_REACH, 1e-4);
  let re = -Math.exp(logSaddle);
  let im = 0;
  const peak = integrand.evaluate(re, im);
  if (peak + logSaddle < logNegligible) return 0; // Chernoff's bound.

  let total = 0;
  let length = -re / 2;
  for (let leg = 0; leg < MOST_LEGS; leg++) {
    const heights = HEADINGS.map((angle) =>
      integrand.evaluate(re + length * Math.cos(angle), im + length * Math.sin(angle)),
    );
    const height = Math.min(...heights);
    const heading = HEADINGS[heights.indexOf(height)];
    const [cosine, sine] = [Math.cos(heading), Math.sin(heading)];
    const { value, error } = integratePanel(
      (t) =>
        Math.exp(integrand.evaluate(re + t * cosine, im + t * sine) - peak) * Math.sin(integrand.imaginary + heading),
      0,
      length,
    );
    const allowed = LEG_TOLERANCE * Math.max(Math.abs(total), Math.min(length, Math.abs(value)));
    if (!(error <= allowed)) {
      length /= 2;
      continue;
    }
    total += value;
    re += length * cosine;
    im += length * sine;
    if (Math.exp(height - peak) * Math.hypot(re, im) < REMAINDER_TOLERANCE * total)
      return (Math.exp(peak) * total) / Math.PI;
    // A leg no longer than its height above the axis cannot pass a singularity unnoticed.
    length = Math.min(1.5 * im, length * (error < allowed / 1000 ? 2 : 1));
  }
  return noAnswer('The exact method did not converge for this book. Use "montecarlo".');
}
