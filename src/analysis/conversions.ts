// Between a Σ, its correlations and its volatilities.
import { correlations, rescale, type Covariance } from "../engine/covariance/covariance";
import { refuse } from "../engine/failure";
import { figure, mention } from "../engine/wording";
import { diagonal } from "../linalg/matrix";
import { requirePositive } from "./inputs/checks";
import { settleNames, type Sigma } from "./inputs/square";
import { alignVector, type ByFactor, type Vector } from "./inputs/vector";

/** How far a typed correlation may pass 1 by rounding. */
const ROUNDED_CORRELATION = 1e-6;

export function correlationsOf(sigma: Sigma): Covariance {
  return { matrix: correlations(sigma), names: sigma.names };
}

/** A t model gives its scales. Unlike elsewhere, a variance of 0 is allowed. */
export function volatilitiesOf({ matrix, names }: Sigma): ByFactor {
  const variances = diagonal(matrix);
  const negative = variances.findIndex((variance) => variance < 0);
  if (negative >= 0)
    refuse(`sigma: ${mention(names, negative)} has a negative variance, ${figure(variances[negative])}.`);
  return { values: variances.map(Math.sqrt), names };
}

export function combineCorrelations(corr: Sigma, vols: Vector): Covariance {
  const { matrix, names, factors, degrees } = settleNames(corr, vols);
  matrix.data.forEach((value, k) => {
    const [i, j] = [Math.floor(k / factors.size), k % factors.size];
    if (Math.abs(value) <= 1 + ROUNDED_CORRELATION && (i !== j || value >= 1 - ROUNDED_CORRELATION)) return;
    const pair = `${mention(names, i)} with ${i === j ? "itself" : mention(names, j)}`;
    refuse(`corr: ${pair} is ${figure(value)}. Correlations lie from -1 to 1, with 1 on the diagonal.`);
  });
  return { matrix: rescale(matrix, requirePositive("vols", alignVector(vols, factors), names)), names, degrees };
}
