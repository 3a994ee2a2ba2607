// From one Σ to another.
import { combineCorrelations, correlationsOf, volatilitiesOf } from "../analysis/conversions";
import { groupFactors } from "../analysis/inputs/groups";
import { matchCrisis, raiseCorrelations, repairCovariance, scaleVolatilities } from "../analysis/stresses";
import type { Grid } from "../cells/grid";
import { readLabels } from "../cells/read/labels";
import { readJoint } from "../cells/read/model";
import { readKeyword, readOptionalNumber } from "../cells/read/scalars";
import { readCovariance } from "../cells/read/square";
import { readAmounts, readVector } from "../cells/read/vector";
import { writeColumn, writeSquare } from "../cells/write/grids";
import { writeJoint } from "../cells/write/models";
import { NORMS } from "../engine/covariance/fitTheta";
import { MIXINGS } from "../engine/covariance/groups";
import { openEnded, type Arguments } from "./formula";

export const CORR = ({ sigma }: Arguments<"sigma">): Grid => writeSquare(correlationsOf(readCovariance(sigma)));

export const VOLS = ({ sigma }: Arguments<"sigma">): Grid => writeColumn(volatilitiesOf(readCovariance(sigma)));

export function COVFROMCORR(args: Arguments<"corr" | "vols">): Grid {
  const corr = readCovariance(args.corr);
  return writeSquare(combineCorrelations(corr, readVector(args.vols, corr.factors)));
}

export const REPAIR = openEnded(({ sigma, floor }: Arguments<"sigma" | "floor">) =>
  writeSquare(repairCovariance(readCovariance(sigma), readOptionalNumber(floor))),
);

export function STRESSCORR(args: Arguments<"sigma" | "theta" | "blocks" | "mixing">): Grid {
  const mixing = readKeyword(args.mixing, MIXINGS);
  const { sigma, copula } = readJoint(args.sigma);
  const blocks = readLabels(args.blocks, sigma.factors);
  return writeJoint({
    sigma: raiseCorrelations(sigma, readAmounts(args.theta, groupFactors(blocks)), blocks, mixing),
    copula,
  });
}

export function STRESSVOL(args: Arguments<"sigma" | "multiplier" | "blocks">): Grid {
  const sigma = readCovariance(args.sigma);
  const blocks = readLabels(args.blocks, sigma.factors);
  const multiplier = readAmounts(args.multiplier, blocks ? groupFactors(blocks) : sigma.factors);
  return writeSquare(scaleVolatilities(sigma, multiplier, blocks));
}

export const FITTHETA = openEnded((args: Arguments<"sigma" | "target" | "blocks" | "norm" | "mixing">) => {
  const [norm, mixing] = [readKeyword(args.norm, NORMS), readKeyword(args.mixing, MIXINGS)];
  const [sigma, target] = [args.sigma, args.target].map(readCovariance);
  return writeColumn(matchCrisis(sigma, target, readLabels(args.blocks, sigma.factors), norm, mixing));
});
