// From one Σ to another.
import { correlations, rescale, volatilities, type Covariance } from "../engine/covariance/covariance";
import { requireSemidefinite } from "../engine/covariance/definiteness";
import { fitTheta, type Norm } from "../engine/covariance/fitTheta";
import type { Mixing } from "../engine/covariance/groups";
import { repair } from "../engine/covariance/repair";
import { stressCorrelations } from "../engine/covariance/stress";
import { refuse } from "../engine/failure";
import { figure, mention, quote } from "../engine/wording";
import { diagonal } from "../linalg/matrix";
import { requirePositive } from "./inputs/checks";
import { groupFactors, toGroups, type GivenLabels } from "./inputs/groups";
import { alignSquare, settleNames, type Sigma } from "./inputs/square";
import { alignAmounts, givenAmounts, type Amounts, type ByFactor } from "./inputs/vector";

const DEFAULT_FLOOR = 1e-8;
/** Ten times the eigenvalue that counts as 0, so that a repaired Σ is always accepted. */
const LOWEST_FLOOR = 1e-10;

export function repairCovariance(sigma: Sigma, floor = DEFAULT_FLOOR): Covariance {
  if (!(floor >= LOWEST_FLOOR && floor < 1))
    refuse(`floor lies from ${LOWEST_FLOOR} to below 1, and this is ${figure(floor)}.`);
  return { matrix: repair(sigma, floor), names: sigma.names, degrees: sigma.degrees };
}

/** The single-factor stress. `theta` is matched to `groupFactors(blocks)`. */
export function raiseCorrelations(
  given: Sigma,
  theta: Amounts,
  blocks: GivenLabels | undefined,
  mixing: Mixing,
): Covariance {
  const sigma = settleNames(given, blocks);
  const groups = toGroups(blocks, sigma.factors);
  if (!blocks && typeof theta !== "number")
    refuse("theta takes one number, unless blocks says which factors each θ is for.");
  const thetas = alignAmounts(theta, groupFactors(blocks), 0);
  const wrong = thetas.findIndex((one) => !(one >= 0 && one <= 1));
  if (wrong >= 0) {
    const subject = typeof theta === "number" ? "this" : `that of ${quote(groups.labels[wrong])}`;
    refuse(`theta lies from 0 to 1, such as 25% or 0.25, and ${subject} is ${figure(thetas[wrong])}.`);
  }
  requireSemidefinite(sigma);
  return { matrix: stressCorrelations(sigma, groups, thetas, mixing), names: sigma.names, degrees: sigma.degrees };
}

/** `multiplier` is matched to `groupFactors(blocks)`, or without blocks to the factors. */
export function scaleVolatilities(given: Sigma, multiplier: Amounts, blocks?: GivenLabels): Covariance {
  const sigma = settleNames(given, blocks ?? givenAmounts(multiplier));
  const groups = blocks && toGroups(blocks, sigma.factors);
  const scaled = blocks ? groupFactors(blocks) : sigma.factors;
  if (typeof multiplier === "number" && !(multiplier > 0))
    refuse(`multiplier must be above 0, and it is ${multiplier ? figure(multiplier) : "0 or missing"}.`);
  const multipliers = requirePositive(
    "multiplier",
    alignAmounts(multiplier, scaled, 1),
    scaled.names,
    " Write 1 to keep it as it is.",
  );
  requireSemidefinite(sigma);
  const perFactor = groups ? Float64Array.from(groups.membership, (b) => (b < 0 ? 1 : multipliers[b])) : multipliers;
  return { matrix: rescale(sigma.matrix, perFactor), names: sigma.names, degrees: sigma.degrees };
}

/** The θ of each block, named by its label if there are blocks. */
export function matchCrisis(
  given: Sigma,
  crisis: Sigma,
  blocks: GivenLabels | undefined,
  norm: Norm,
  mixing: Mixing,
): ByFactor {
  const sigma = settleNames(given, crisis, blocks);
  const { factors, names } = sigma;
  volatilities(crisis, "target");
  const target = { matrix: alignSquare(crisis, factors), names };
  const missing = diagonal(target.matrix).indexOf(0);
  if (missing >= 0) refuse(`target lacks ${mention(names, missing)}. It needs every factor of sigma.`);
  const groups = toGroups(blocks, factors);
  requireSemidefinite(sigma);
  const thetas = fitTheta(sigma, correlations(target), groups, norm, mixing);
  return { values: Float64Array.from(thetas), names: blocks && groups.labels };
}
