import type { Grid } from "../cells/grid";
import { DETAIL_HEADINGS, REPORT_LABELS } from "../cells/write/solutions";
import { refuse } from "../engine/failure";
import { beside, only, run, toNumber, toScalar, toVector } from "./arguments";
import type { Deltas, Gammas, MarketOptions, MatrixInput, VectorInput } from "./types";

export interface StressResult {
  /** Negative for a loss. */
  pnl: number;
  /** The Mahalanobis distance, not squared. */
  distance: number;
  /** The probability of a scenario that is no more extreme. */
  level: number;
  /** 1 − level, with its own digits. */
  tail: number;
  /** How many scenarios tie on both P&L and plausibility. */
  solutions: 1 | 2 | "infinite";
  scenario: number[];
}

function toResult(report: Grid): StressResult {
  if (report[REPORT_LABELS.length - 1][2] !== DETAIL_HEADINGS[0]) refuse("Pass one scenario or one level at a time.");
  const [pnl, distance, level, tail] = report.slice(0, 4).map((row) => toNumber(row[1]));
  const scenario = report.slice(REPORT_LABELS.length).map((row) => toNumber(row[1]));
  return { pnl, distance, level, tail, solutions: report[4][1] as StressResult["solutions"], scenario };
}

function problem(sigma: MatrixInput, A: Gammas, B: Deltas, options: MarketOptions) {
  const { dist, mean } = only(options, "dist", "mean");
  return { sigma, A, B, dist, mean, output: "report" };
}

/** `ERST.MAXLOSS`: the worst P&L within a plausibility level, and the scenario behind it. */
export function maxLoss(
  alpha: number,
  sigma: MatrixInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MarketOptions = {},
): StressResult {
  return toResult(run("MAXLOSS", { alpha, ...problem(sigma, gammas, deltas, options) }));
}

/** `ERST.MAXLOSSRADIUS`: the same within a Mahalanobis distance. */
export function maxLossRadius(
  radius: number,
  sigma: MatrixInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MarketOptions = {},
): StressResult {
  return toResult(run("MAXLOSSRADIUS", { radius, ...problem(sigma, gammas, deltas, options) }));
}

/** `ERST.PNLSCENARIO`: the most plausible scenario with this P&L. */
export function pnlScenario(
  pnl: number,
  sigma: MatrixInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MarketOptions = {},
): StressResult {
  return toResult(run("PNLSCENARIO", { pnl, ...problem(sigma, gammas, deltas, options) }));
}

/** `ERST.SCENARIO`: the P&L and the plausibility of a scenario. */
export function assessScenario(
  scenario: VectorInput,
  sigma: MatrixInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MarketOptions = {},
): StressResult {
  return toResult(run("SCENARIO", { scenario, ...problem(sigma, gammas, deltas, options) }));
}

/** `ERST.MAHA`, of one scenario. */
export function mahalanobis(
  scenario: VectorInput,
  sigma: MatrixInput,
  options: Pick<MarketOptions, "mean"> = {},
): number {
  return toScalar(run("MAHA", { scenarios: scenario, sigma, mean: only(options, "mean").mean }));
}

/** `ERST.PLAUSIBILITY`, of one scenario. */
export function plausibility(scenario: VectorInput, sigma: MatrixInput, options: MarketOptions = {}): number {
  const { dist, mean } = only(options, "dist", "mean");
  return toScalar(run("PLAUSIBILITY", { scenarios: scenario, sigma, dist, mean }));
}

/** `ERST.RADIUS`: the distance at a level. */
export function radius(alpha: number, factors: number, options: Pick<MarketOptions, "dist"> = {}): number {
  return toScalar(run("RADIUS", { alpha, n: factors, dist: only(options, "dist").dist }));
}

/** `ERST.PNL`, of one scenario. */
export function pnl(scenario: VectorInput, gammas?: Gammas, deltas?: Deltas): number {
  return toScalar(run("PNL", { scenarios: scenario, A: gammas, B: deltas }));
}

/** `ERST.FITSCENARIO`: the scenario scaled toward the mean until it is no rarer than `alphaMax`. */
export function fitScenario(
  scenario: VectorInput,
  sigma: MatrixInput,
  alphaMax: number,
  options: MarketOptions = {},
): number[] {
  const { dist, mean } = only(options, "dist", "mean");
  return toVector(run("FITSCENARIO", { scenario, sigma, alphaMax, dist, mean }));
}

export interface Diagnosis {
  definiteness: "positive definite" | "singular" | "indefinite" | "not symmetric";
  rank: number;
  /** Of the correlations. */
  smallestEigenvalue: number;
  advice: string;
}

/** `ERST.CHECK` */
export function check(sigma: MatrixInput): Diagnosis {
  const report = run("CHECK", { sigma });
  return {
    definiteness: beside(report, "Definiteness") as Diagnosis["definiteness"],
    rank: toNumber(beside(report, "Rank")),
    smallestEigenvalue: toNumber(beside(report, "Smallest eigenvalue")),
    advice: String(beside(report, "What to do")),
  };
}
