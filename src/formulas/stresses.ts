// From one Σ to another.
import type { Factors } from "../analysis/inputs/factors";
import { isOmitted, isSingle, type Grid, type Range } from "../cells/grid";
import { groupFactors, readAmounts, readGroups } from "../cells/read/labels";
import { readKeyword, readNumber } from "../cells/read/scalars";
import { alignSquare, readCovariance } from "../cells/read/square";
import { alignVector, locateVector } from "../cells/read/vector";
import { writeColumn, writeSquare } from "../cells/write/grids";
import { correlations, rescale, volatilities } from "../engine/covariance/covariance";
import { requireSemidefinite } from "../engine/covariance/definiteness";
import { fitTheta, NORMS } from "../engine/covariance/fitTheta";
import { MIXINGS } from "../engine/covariance/groups";
import { repair } from "../engine/covariance/repair";
import { stressCorrelations } from "../engine/covariance/stress";
import { refuse } from "../engine/failure";
import { figure, mention, quote } from "../engine/wording";
import { diagonal } from "../linalg/matrix";
import type { Arguments } from "./problem";

const DEFAULT_FLOOR = 1e-8;
/** Ten times the eigenvalue that counts as 0, so that a repaired Σ is always accepted. */
const LOWEST_FLOOR = 1e-10;
/** How far a typed correlation may pass 1 by rounding. */
const ROUNDED_CORRELATION = 1e-6;

export function CORR({ sigma }: Arguments<"sigma">): Grid {
  const covariance = readCovariance(sigma);
  return writeSquare(correlations(covariance), covariance.names);
}

export function VOLS({ sigma }: Arguments<"sigma">): Grid {
  const { matrix, names } = readCovariance(sigma);
  const variances = diagonal(matrix);
  const negative = variances.findIndex((variance) => variance < 0);
  if (negative >= 0)
    refuse(`sigma: ${mention(names, negative)} has a negative variance, ${figure(variances[negative])}.`);
  return writeColumn(variances.map(Math.sqrt), names);
}

function requirePositive(range: Range, values: Float64Array, factors: Factors): void {
  const k = values.findIndex((value) => !(value > 0));
  if (k < 0) return;
  const subject = isSingle(range) ? "it" : `that of ${mention(factors.names, k)}`;
  refuse(`${range.name} must be above 0, and ${subject} is ${values[k] ? figure(values[k]) : "0 or missing"}.`);
}

export function COVFROMCORR(args: Arguments<"corr" | "vols">): Grid {
  const { matrix, names, factors } = readCovariance(args.corr);
  matrix.data.forEach((value, k) => {
    const [i, j] = [Math.floor(k / factors.size), k % factors.size];
    if (Math.abs(value) <= 1 + ROUNDED_CORRELATION && (i !== j || value >= 1 - ROUNDED_CORRELATION)) return;
    const pair = `${mention(names, i)} with ${i === j ? "itself" : mention(names, j)}`;
    refuse(`corr: ${pair} is ${figure(value)}. Correlations lie from -1 to 1, with 1 on the diagonal.`);
  });
  const vols = alignVector(locateVector(args.vols, factors), factors, "refuse");
  requirePositive(args.vols, vols, factors);
  return writeSquare(rescale(matrix, vols), factors.names);
}

export function REPAIR(args: Arguments<"sigma" | "floor">): Grid {
  const floor = isOmitted(args.floor) ? DEFAULT_FLOOR : readNumber(args.floor);
  if (!(floor >= LOWEST_FLOOR && floor < 1))
    refuse(`floor lies from ${LOWEST_FLOOR} to below 1, and this is ${figure(floor)}.`);
  const covariance = readCovariance(args.sigma);
  return writeSquare(repair(covariance, floor), covariance.names);
}

export function STRESSCORR(args: Arguments<"sigma" | "theta" | "blocks" | "mixing">): Grid {
  const mixing = readKeyword(args.mixing, MIXINGS);
  const covariance = readCovariance(args.sigma);
  const blocks = readGroups(args.blocks, covariance.factors);
  if (isOmitted(args.blocks) && !isSingle(args.theta))
    refuse("theta takes one number, unless blocks says which factors each θ is for.");
  const thetas = readAmounts(args.theta, groupFactors("blocks", blocks), 0);
  const wrong = thetas.findIndex((theta) => !(theta >= 0 && theta <= 1));
  if (wrong >= 0) {
    const subject = isSingle(args.theta) ? "this" : `that of ${quote(blocks.labels[wrong])}`;
    refuse(`theta lies from 0 to 1, such as 25% or 0.25, and ${subject} is ${figure(thetas[wrong])}.`);
  }
  requireSemidefinite(covariance);
  return writeSquare(stressCorrelations(covariance, blocks, thetas, mixing), covariance.factors.names);
}

export function STRESSVOL(args: Arguments<"sigma" | "multiplier" | "blocks">): Grid {
  const covariance = readCovariance(args.sigma);
  const blocks = isOmitted(args.blocks) ? undefined : readGroups(args.blocks, covariance.factors);
  const scaled = blocks ? groupFactors("blocks", blocks) : covariance.factors;
  const multipliers = readAmounts(args.multiplier, scaled, 1);
  requirePositive(args.multiplier, multipliers, scaled);
  requireSemidefinite(covariance);
  const perFactor = blocks ? Float64Array.from(blocks.membership, (b) => (b < 0 ? 1 : multipliers[b])) : multipliers;
  return writeSquare(rescale(covariance.matrix, perFactor), covariance.factors.names);
}

export function FITTHETA(args: Arguments<"sigma" | "target" | "blocks" | "norm" | "mixing">): Grid {
  const norm = readKeyword(args.norm, NORMS);
  const mixing = readKeyword(args.mixing, MIXINGS);
  const covariance = readCovariance(args.sigma);
  const { factors } = covariance;
  const given = readCovariance(args.target);
  volatilities(given, "target");
  const target = { matrix: alignSquare("target", given, factors), names: factors.names };
  const missing = diagonal(target.matrix).indexOf(0);
  if (missing >= 0) refuse(`target lacks ${mention(factors.names, missing)}. It needs every factor of sigma.`);
  const blocks = readGroups(args.blocks, factors);
  requireSemidefinite(covariance);
  const thetas = fitTheta(covariance, correlations(target), blocks, norm, mixing);
  return writeColumn(Float64Array.from(thetas), isOmitted(args.blocks) ? undefined : blocks.labels);
}
