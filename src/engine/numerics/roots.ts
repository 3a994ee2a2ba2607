import { noAnswer } from "../failure";

/** Doubling steps cross the whole range of a logarithm well within this. */
const MOST_EXPANSIONS = 14;
/** Enough for bisection alone to reach the last bit. */
const MOST_STEPS = 200;

/**
 * The root of an increasing function, by Chandrupatla's (1997) mix of bisection and inverse quadratic interpolation.
 * The function may be infinite away from the root. `tolerance` bounds its value, or else the width of the bracket.
 */
export function findRoot(f: (x: number) => number, start: number, tolerance = Number.EPSILON): number {
  let a = start;
  let fa = f(a);
  if (Math.abs(fa) <= tolerance) return a;

  let b = a;
  let fb = fa;
  for (let k = 0, step = fa > 0 ? -0.5 : 0.5; Math.sign(fa) === Math.sign(fb); k++, step *= 2) {
    if (k === MOST_EXPANSIONS) noAnswer("The answer lies beyond the range of numbers that can be calculated with.");
    [b, fb] = [a, fa];
    a += step;
    fa = f(a);
  }

  let fraction = Number.isFinite(fa - fb) ? Math.min(0.99, Math.max(0.01, fa / (fa - fb))) : 0.5;
  for (let k = 0; k < MOST_STEPS && !Number.isNaN(fa) && !Number.isNaN(fb); k++) {
    const x = a + fraction * (b - a);
    const fx = f(x);
    const sameSide = Math.sign(fx) === Math.sign(fa);
    const [c, fc] = sameSide ? [a, fa] : [b, fb];
    if (!sameSide) [b, fb] = [a, fa];
    [a, fa] = [x, fx];

    const [best, residual] = Math.abs(fa) < Math.abs(fb) ? [a, fa] : [b, fb];
    const margin = (2 * Number.EPSILON * Math.abs(best) + tolerance) / Math.abs(b - a);
    if (Math.abs(residual) <= tolerance || margin > 0.5) return best;

    const xi = (a - b) / (c - b);
    const phi = (fa - fb) / (fc - fb);
    const smooth = phi * phi < xi && (1 - phi) ** 2 < 1 - xi;
    fraction = smooth
      ? ((fa / (fb - fa)) * fc) / (fb - fc) + ((((c - a) / (b - a)) * fa) / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
    fraction = Math.min(1 - margin, Math.max(margin, fraction));
  }
  return noAnswer("The solver did not converge. Check the inputs for extreme values.");
}
