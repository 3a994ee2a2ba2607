import { invertLevel, type Law } from "./law";
import { logGamma } from "./special";

/** Reaches the far end of the widest integrand: one factor and the smallest distance. */
const MOST_NODES = 20_000;
/** A tail beyond this distance underflows for any number of factors. */
const OUT_OF_SIGHT = 1e4;

/** The trapezoid rule, outward from near the peak of a smooth log-concave function, where it converges geometrically. */
function integratePeak(f: (u: number) => number, start: number, curvature: number): number {
  const step = Math.min(0.2, 0.5 / Math.sqrt(curvature));
  let total = f(start);
  for (const direction of [step, -step]) {
    for (let k = 1, term = total; k < MOST_NODES && term > total * 1e-18; k++) total += term = f(start + k * direction);
  }
  return total * step;
}

/** Maha² = W·χ²(n), so the tail is E[exp(−distance²/χ²(n))]. The integral runs over u = log(χ²/2). */
const probabilities: Law["probabilities"] = (distance, n) => {
  if (distance > OUT_OF_SIGHT) return { level: 1, tail: 0 };
  const a = n / 2;
  const s = distance ** 2 / 2;
  const logNormaliser = logGamma(a);
  const logDensity = (u: number) => a * u - Math.exp(u) - logNormaliser;
  if (s > a) {
    const curvature = Math.sqrt(a * a + 4 * s);
    const tail = integratePeak(
      (u) => Math.exp(logDensity(u) - s * Math.exp(-u)),
      Math.log((a + curvature) / 2),
      curvature,
    );
    return { level: 1 - tail, tail };
  }
  const level = integratePeak(
    (u) => -Math.exp(logDensity(u)) * Math.expm1(-Math.exp(Math.log(s) - u)),
    Math.log(a),
    a + 2,
  );
  return { level, tail: 1 - level };
};

/** A normal scaled by √W, W ~ Exp(1). Σ is its covariance. */
export const laplaceLaw: Law = {
  label: "laplace",
  mixture: { kind: "exponential" },
  probabilities,
  radius: (level, n) => invertLevel(probabilities, level, n),
  moments: () => [1, 2],
  drawScale: (random) => Math.sqrt(-Math.log1p(-random.uniform())),
};
