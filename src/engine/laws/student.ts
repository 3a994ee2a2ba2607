import { refuse } from "../failure";
import { figure } from "../wording";
import { invertLevel, type Law } from "./law";
import { normalLaw } from "./normal";
import { incompleteBeta } from "./special";

/** With more degrees of freedom, no probability that a cell can hold differs from the normal's by 1e-9. */
const AS_GOOD_AS_NORMAL = 1e16;

/** Student's t with Σ as its scale matrix, where Maha²/n ~ F(n, ν), or as its covariance. */
export function studentLaw(degrees: number, sigmaIs: "scale" | "covariance"): Law {
  const byCovariance = sigmaIs === "covariance";
  const label = `${byCovariance ? "tcov" : "t"}(${figure(degrees)})`;
  if (!(degrees > 0)) refuse(`dist: the degrees of freedom of ${label} must be above 0.`);
  if (byCovariance && degrees <= 2) {
    refuse(`dist: ${label} has no covariance; that needs over 2 degrees of freedom. "t(ν)" takes sigma as the scale.`);
  }
  if (degrees > AS_GOOD_AS_NORMAL) return { ...normalLaw, label };

  const spread = byCovariance ? degrees - 2 : degrees;
  const probabilities: Law["probabilities"] = (distance, n) =>
    incompleteBeta(n / 2, degrees / 2, 2 * Math.log(distance) - Math.log(spread));
  return {
    label,
    mixture: { kind: "student", degrees, scale: spread / degrees },
    probabilities,
    radius: (level, n) => invertLevel(probabilities, level, n),
    moments: () => [
      degrees > 2 ? spread / (degrees - 2) : Infinity,
      degrees > 4 ? spread ** 2 / ((degrees - 2) * (degrees - 4)) : Infinity,
    ],
    drawScale: (random) => Math.sqrt(spread / random.chiSquared(degrees)),
  };
}
