// Copula models: fitted, checked, cut down and set beside the elliptical laws.
import type { Copula } from "../engine/copula/copula";
import { fitCopula, type CopulaFit, type FAMILIES } from "../engine/copula/fitCopula";
import { tryFactorise } from "../engine/covariance/definiteness";
import { refuse } from "../engine/failure";
import { figure, labelOf, listOf, mention } from "../engine/wording";
import { diagonal, indices, submatrix } from "../linalg/matrix";
import { holidayNotes, requireTradingDates } from "./history/holidays";
import type { Observations } from "./history/observations";
import { toSigma, type Sigma, type Square } from "./inputs/square";

/** The factors' joint distribution: a Σ alone, or with a copula their correlations in it. */
export interface Joint {
  readonly sigma: Sigma;
  readonly copula?: Copula;
}

export type Model = Required<Joint>;

/** Four numbers for each margin need far more dates than this to be any good, but fewer cannot even fix them. */
export const FEWEST_FOR_COPULA = 30;
/** Shares of a series' dates: with its commonest value, and with any value that is not theirs alone. */
const MANY_TIES = { commonest: 0.1, any: 0.5 };

/** Checks a model that was typed. */
export function toModel(correlations: Square, copula: Copula): Model {
  const { argument, names, matrix } = correlations;
  if (!(copula.degrees > 0)) refuse(`${argument}: a t copula needs its degrees of freedom, above 0, beside its name.`);
  copula.shapes.forEach(({ location, scale, degrees, skew }, i) => {
    const [wrong] = Object.entries({ scale, "degrees of freedom": degrees, skew }).filter(
      ([, value]) => !(value > 0 && value < Infinity),
    );
    if (wrong)
      refuse(
        `${argument}: the ${wrong[0]} of ${mention(names, i)} must be above 0.${wrong[0] === "skew" ? " Write 1 for none." : ""}`,
      );
    if (!Number.isFinite(location)) refuse(`${argument}: the location of ${mention(names, i)} is not a number.`);
  });
  const odd = diagonal(matrix).findIndex((own) => Math.abs(own - 1) > 1e-6);
  if (odd >= 0)
    refuse(
      `${argument}: a model holds correlations, but that of ${mention(names, odd)} with itself is ${figure(diagonal(matrix)[odd])}.`,
    );
  const sigma = toSigma(correlations);
  const fault = tryFactorise(sigma);
  if (typeof fault === "number")
    refuse(
      `${argument}: the model's correlations are not positive definite, from ${mention(names, fault)} on.`,
      "repairCorrelations",
    );
  return { sigma, copula };
}

interface FittedModel extends Model {
  /** What a reader must know of the fit. */
  readonly notes: string[];
  /** How many filled holidays were left out. */
  readonly holidays: number;
  readonly logLikelihood: number;
}

function notesOn({ shapes, ties, repaired }: CopulaFit, names: Observations["names"]): string[] {
  const where = (test: (i: number) => boolean) =>
    listOf(
      indices(0, shapes.length)
        .filter(test)
        .map((i) => labelOf(names, i)),
      4,
    );
  const tied = where((i) => ties[i].commonest >= MANY_TIES.commonest || ties[i].any >= MANY_TIES.any);
  const wild = where((i) => shapes[i].degrees <= 2);
  return [
    tied && `Many tied values, which a smooth margin fits badly: ${tied}.`,
    wild && `A tail with no variance: ${wild}.`,
    repaired && "The rank correlations were not positive definite, and were made so.",
  ].flatMap((note) => note || []);
}

export function fitModel(history: Observations, family: (typeof FAMILIES)[number]): FittedModel {
  const { changes, holidays } = requireTradingDates(history, FEWEST_FOR_COPULA);
  const { names } = changes;
  const fit = fitCopula(changes, family);
  const { degrees, shapes, correlations: matrix, logLikelihood } = fit;
  return {
    sigma: toSigma({ argument: "sigma", matrix, names }),
    copula: { degrees, shapes },
    notes: [...notesOn(fit, names), ...holidayNotes(holidays)],
    holidays,
    logLikelihood,
  };
}

/** The model of some of the factors, by their positions. */
export function cutModel({ sigma, copula }: Model, kept: readonly number[]): Model {
  const names = sigma.names && kept.map((i) => labelOf(sigma.names, i));
  return {
    sigma: toSigma({ ...sigma, matrix: submatrix(sigma.matrix, kept), names }),
    copula: { ...copula, shapes: kept.map((i) => copula.shapes[i]) },
  };
}

export function refuseModel(argument: string, taker: string): never {
  const wanted = argument === "sigma" || argument === "target" ? "takes a covariance matrix" : "takes none here";
  return refuse(`${argument} is a copula model, but ${taker} ${wanted}.`);
}

/** `given` are the names of those of `dist` and `mean` that were passed. */
export function requireAlone({ sigma, copula }: Joint, given: readonly string[]): void {
  if (sigma.degrees && given.includes("dist"))
    refuse("sigma is a Student t model, which has its own distribution. Leave out dist.");
  if (copula && given.length)
    refuse(`sigma is a copula model, which has its own distribution and locations. Leave out ${given.join(" and ")}.`);
}
