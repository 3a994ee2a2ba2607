// The margins first, then the correlations from ranks, and last the copula's degrees of freedom.
import { linalg } from "../../linalg";
import { diagonal, rowsOf, sum, transpose, type Matrix } from "../../linalg/matrix";
import { factorise, tryFactorise, type Factorisation } from "../covariance/definiteness";
import { repair } from "../covariance/repair";
import type { History } from "../covariance/sample";
import { refuse } from "../failure";
import { MOST_DEGREES } from "../laws/fitStudent";
import { logGammaRatio } from "../laws/special";
import { minimiseByScan } from "../numerics/minimise";
import { reportProgress } from "../progress";
import { distancesOf } from "../triptych/market";
import { mention, type Names } from "../wording";
import { marginsOf, toQuantiles, type Copula } from "./copula";
import { fitMargin } from "./fitMargin";
import { kendallTaus, rank } from "./kendall";
import { Margin } from "./margin";
import { Symmetric } from "./symmetric";

export const FAMILIES = ["t", "normal"] as const;

export interface CopulaFit extends Copula {
  readonly correlations: Matrix;
  /** Whether those from the ranks were not positive definite, and were replaced by the nearest that are. */
  readonly repaired: boolean;
  /** For each series, the share of its dates that have its commonest value, and that have a value which another has too. */
  readonly ties: readonly { readonly commonest: number; readonly any: number }[];
  readonly logLikelihood: number;
}

const FEWEST_DEGREES = 1;
/** Shares of the work that are done after the margins, and after the correlations. */
const STAGES = [0.5, 0.8];
/** The smallest eigenvalue of a repaired matrix is raised as far above 0 as it was below, which is the size of the noise; within these. */
const FLOORS = [1e-6, 0.05];

function correlationsFrom(taus: Matrix, names: Names): { matrix: Matrix; repaired: boolean } {
  const n = taus.rows;
  const twin = taus.data.findIndex((tau, k) => k % (n + 1) !== 0 && Math.abs(tau) > 1 - 1e-12);
  if (twin >= 0)
    refuse(
      `history: ${mention(names, twin % n, "series")} moves in step with ${mention(names, Math.floor(twin / n), "series")}. Remove one.`,
    );
  const matrix = { ...taus, data: taus.data.map((tau) => Math.sin((Math.PI * tau) / 2)) };
  if (typeof tryFactorise({ matrix, names }) !== "number") return { matrix, repaired: false };
  const floor = Math.min(FLOORS[1], Math.max(FLOORS[0], -linalg.spectrum(matrix).values[0]));
  return { matrix: repair({ matrix, names }, floor), repaired: true };
}

/** The copula's own part of the log-likelihood, at quantiles that are in its t or normal already. */
function copulaLikelihood(quantiles: Matrix, sigma: Factorisation, degrees: number): number {
  const { rows, columns: n } = quantiles;
  const squared = distancesOf({ sigma, mean: new Float64Array(n) }, quantiles).map((distance) => distance ** 2);
  const joint =
    degrees === Infinity
      ? -sum(squared) / 2 - (rows * n * Math.log(2 * Math.PI)) / 2
      : rows * (logGammaRatio(degrees / 2, n / 2) - (n / 2) * Math.log(degrees * Math.PI)) -
        ((degrees + n) / 2) * sum(squared.map((d) => Math.log1p(d / degrees)));
  const one = new Symmetric(degrees);
  return (
    joint -
    rows * sum(diagonal(sigma.lower).map(Math.log)) -
    sum(quantiles.data.map((quantile) => one.logDensity(quantile)))
  );
}

const marginLikelihood = (margins: readonly Margin[], { data, columns }: Matrix) =>
  sum(data.map((shock, k) => margins[k % columns].logDensity(shock)));

export function fitCopula({ values, names }: History, family: (typeof FAMILIES)[number]): CopulaFit {
  const series = rowsOf(transpose(values));
  const ranked = series.map(rank);
  const ties = ranked.map(({ runs }) => ({
    commonest: runs.reduce((most, run) => Math.max(most, run)) / values.rows,
    any: sum(runs.filter((run) => run > 1)) / values.rows,
  }));
  const shapes = series.map((one, i) => {
    reportProgress((STAGES[0] * i) / series.length);
    return fitMargin(one, ties[i].commonest);
  });
  const taus = kendallTaus(ranked, (share) => reportProgress(STAGES[0] + (STAGES[1] - STAGES[0]) * share));
  const { matrix, repaired } = correlationsFrom(taus, names);
  const sigma = factorise({ matrix, names });

  const margins = marginsOf({ degrees: Infinity, shapes });
  const scores = toQuantiles(margins, values);
  const likelihoodAt = (degrees: number) => {
    const toT = new Margin({ location: 0, scale: 1, degrees, skew: 1 }, new Symmetric(Infinity));
    return copulaLikelihood(
      degrees === Infinity ? scores : { ...scores, data: scores.data.map((score) => toT.fromQuantileQuickly(score)) },
      sigma,
      degrees,
    );
  };
  // One factor has no dependence for the degrees of freedom to describe.
  const logDegrees = () =>
    series.length > 1
      ? minimiseByScan((x) => -likelihoodAt(Math.exp(x)), Math.log(FEWEST_DEGREES), Math.log(MOST_DEGREES), 5, 1e-5)
      : Infinity;
  const degrees =
    family === "normal" ? Infinity : Math.min(MOST_DEGREES, Number(Math.exp(logDegrees()).toPrecision(12)));
  return {
    degrees,
    shapes,
    correlations: matrix,
    repaired,
    ties,
    logLikelihood: likelihoodAt(degrees) + marginLikelihood(margins, values),
  };
}
