import { checkCovariance } from "../analysis/diagnosis";
import { extrapolationIn } from "../analysis/extrapolation";
import { requireDistance } from "../analysis/inputs/checks";
import type { GivenScenarios } from "../analysis/inputs/scenarios";
import { scenarioPnls } from "../analysis/scenarioPnls";
import { createProblem, type Problem, type ProblemInputs } from "../analysis/problem";
import {
  assessScenarios,
  proofOf,
  radiusOfLevel,
  scaleToLevel,
  scenarioDistances,
  scenarioLevels,
  solverFor,
} from "../analysis/triptych";
import { NOTHING_KNOWN } from "../cells/read/expected";
import { countSolutions, type Solution, type Solver } from "../engine/triptych/solution";
import { indices, row } from "../linalg/matrix";
import { distOf, greeksOf, levelOf, matrixOf, numberOf, scenariosOf } from "./arguments";
import { requireMatchable, resultNaming, type Input } from "./matching";
import { inputsOf, limitsOf, only, requireFit } from "./options";
import { pickNames, type Naming } from "./provenance";
import { namedScenario, namedVector, plain, single } from "./results";
import type {
  Deltas,
  FactorValues,
  Gammas,
  MarketOptions,
  NamedVector,
  OptimumOptions,
  SigmaInput,
  SigmaOrModel,
} from "./types";

/** A scenario with its P&L and its plausibility. */
export interface StressResult {
  /** Negative for a loss. */
  pnl: number;
  /** The Mahalanobis distance, not squared. */
  distance: number;
  /** The probability of a scenario that is no more extreme. */
  level: number;
  /** 1 − level, with its own digits. */
  tail: number;
  /** How many scenarios tie on both P&L and plausibility. Only bounds can leave more than two that are not infinitely many. */
  solutions: number | "infinite";
  scenario: NamedVector;
  /** The same shocks by name, if the factors have names. */
  shocks?: Record<string, number>;
  /** With bounds or a copula model: false if this is only the best scenario that was found. */
  proven?: boolean;
  /** With bounds: a P&L, or from `pnlScenario` a distance, that no admissible scenario beats. */
  bound?: number;
  /** With bounds: true if the search for ties was cut short, so that `solutions` is a least number. */
  moreTies?: boolean;
  /** With a copula model: there if the scenario has a move far beyond the history, where a fitted tail is a guess. */
  warning?: string;
  /** If it was asked for. */
  proof?: ProofResult;
}

/** The optimality conditions, worked out from the inputs. The gap and the residuals are relative, and 0 at an exact optimum. */
export interface ProofResult {
  /** The μ ≥ 0 with (±A + μΣ⁻¹)(S − m) = ∓(B + Am), off any bounds. */
  multiplier: number;
  /** The sign of A and B there: −1 where the P&L is pushed up to a target. */
  side: 1 | -1;
  /** One for each factor: positive where a floor binds, negative where a cap does, and otherwise 0. */
  boundMultipliers: NamedVector;
  /** A P&L, or from `pnlScenario` a distance, that no admissible scenario beats. */
  bound: number;
  /** "search" if the bound is the solver's own, because the multipliers cannot close the gap. */
  source: "multipliers" | "search";
  gap: number;
  stationarity: number;
  feasibility: number;
  complementarity: number;
  definiteness: number;
  holds: boolean;
}

function toResult(problem: Problem, solution: Solution, naming: Naming): StressResult {
  const scenario = solution.scenario();
  const far = extrapolationIn(problem, scenario);
  const [pnl, distance, level, tail] = [solution.pnl, solution.distance, solution.level, solution.tail].map(plain);
  return {
    pnl,
    distance,
    level,
    tail,
    solutions: countSolutions(solution),
    ...namedScenario(scenario, naming),
    ...(far && { warning: far.warning }),
  };
}

function optimum(start: keyof Solver, amount: number, inputs: ProblemInputs, options: OptimumOptions): StressResult {
  const problem = createProblem({ ...inputs, limits: limitsOf(options.bounds, inputs) });
  const naming = resultNaming(inputs.sigma, problem.factors);
  const solution = solverFor(problem)[start](amount);
  const proof = options.proof && proofOf(problem, start, amount, solution);
  return {
    ...toResult(problem, solution, naming),
    ...((problem.bounds ?? inputs.copula) && {
      proven: solution.proven,
      bound: solution.bound,
      moreTies: Boolean(solution.moreTies),
    }),
    ...(proof && { proof: { ...proof, boundMultipliers: namedVector(proof.boundMultipliers, naming) } }),
  };
}

const OPTIMUM_OPTIONS = ["dist", "mean", "bounds", "proof"] as const;

function withScenario(scenario: FactorValues, inputs: ProblemInputs): [Problem, GivenScenarios & Input, Naming] {
  const given = scenariosOf("scenario", scenario, inputs.sigma.factors);
  requireFit(inputs, given);
  const problem = createProblem(inputs, given);
  return [problem, given, resultNaming(inputs.sigma, problem.factors)];
}

/**
 * The worst P&L within a plausibility level, and the scenario behind it. The optimum is global, unless `proven` is false.
 * @param alpha The level, such as 0.99. Higher is rarer.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options The factors' law and mean, bounds on their shocks, and whether to add a proof.
 * @example
 * maxLoss(0.99, [[0.01, 0.0025], [0.0025, 0.01]], null, [100, -100]).scenario // [-0.18585, 0.18585]
 */
export function maxLoss(
  alpha: number,
  sigma: SigmaOrModel,
  gammas?: Gammas,
  deltas?: Deltas,
  options: OptimumOptions = {},
): StressResult {
  const level = levelOf("alpha", alpha);
  return optimum("fromLevel", level, inputsOf(sigma, gammas, deltas, only(options, ...OPTIMUM_OPTIONS)), options);
}

/**
 * The worst P&L within a Mahalanobis distance. Unlike a level, a distance is not moved by factors that are not held.
 * @param radius The distance, such as that of a past crisis.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options The factors' law and mean, bounds on their shocks, and whether to add a proof.
 * @example
 * maxLossRadius(2, [[1, 0], [0, 1]], null, [3, 4]).pnl // -10
 */
export function maxLossRadius(
  radius: number,
  sigma: SigmaOrModel,
  gammas?: Gammas,
  deltas?: Deltas,
  options: OptimumOptions = {},
): StressResult {
  const distance = requireDistance("radius", numberOf("radius", radius));
  return optimum("fromRadius", distance, inputsOf(sigma, gammas, deltas, only(options, ...OPTIMUM_OPTIONS)), options);
}

/**
 * The most plausible scenario with a given P&L. It throws, stating the bound, if the book cannot reach it.
 * @param pnl The P&L to reach, negative for a loss.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options The factors' law and mean, bounds on their shocks, and whether to add a proof.
 * @example
 * pnlScenario(-10, [[1, 0], [0, 1]], null, [3, 4]).scenario // [-1.2, -1.6]
 */
export function pnlScenario(
  pnl: number,
  sigma: SigmaOrModel,
  gammas?: Gammas,
  deltas?: Deltas,
  options: OptimumOptions = {},
): StressResult {
  const target = numberOf("pnl", pnl);
  return optimum("fromPnl", target, inputsOf(sigma, gammas, deltas, only(options, ...OPTIMUM_OPTIONS)), options);
}

/**
 * The P&L and the plausibility of a scenario.
 * @param scenario The shock to each factor.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options The factors' law and mean.
 * @example
 * assessScenario([-0.1, -0.2], [[0.01, 0.0025], [0.0025, 0.01]], null, [100, 50]).tail // 0.11844
 */
export function assessScenario(
  scenario: FactorValues,
  sigma: SigmaOrModel,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MarketOptions = {},
): StressResult {
  const [problem, given, naming] = withScenario(
    scenario,
    inputsOf(sigma, gammas, deltas, only(options, "dist", "mean")),
  );
  return toResult(problem, single(given, assessScenarios(problem, given)), naming);
}

/**
 * How many standard deviations out a scenario lies, allowing for correlations. The distance is not squared.
 * @param scenario The shock to each factor.
 * @param sigma The factors' covariance.
 * @param options The factors' mean.
 * @example
 * mahalanobis([3, 8], [[1, 0], [0, 4]]) // 5
 */
export function mahalanobis(
  scenario: FactorValues,
  sigma: SigmaOrModel,
  options: Pick<MarketOptions, "mean"> = {},
): number {
  const [problem, given] = withScenario(scenario, inputsOf(sigma, null, null, only(options, "mean")));
  return plain(single(given, scenarioDistances(problem, given)));
}

/**
 * The probability of a scenario that is no more extreme than this one. Higher is rarer.
 * @param scenario The shock to each factor.
 * @param sigma The factors' covariance.
 * @param options The factors' law and mean.
 * @example
 * plausibility([-0.1, -0.2], [[0.01, 0.0025], [0.0025, 0.01]]) // 0.88156
 */
export function plausibility(scenario: FactorValues, sigma: SigmaOrModel, options: MarketOptions = {}): number {
  const [problem, given] = withScenario(scenario, inputsOf(sigma, null, null, only(options, "dist", "mean")));
  return plain(single(given, scenarioLevels(problem, given)));
}

/**
 * The Mahalanobis distance that marks a plausibility level.
 * @param alpha The level, such as 0.99.
 * @param factors The number of factors.
 * @param options The factors' law.
 * @example
 * radius(0.95, 2) // 2.4477
 */
export function radius(alpha: number, factors: number, options: Pick<MarketOptions, "dist"> = {}): number {
  return radiusOfLevel(distOf(only(options, "dist").dist), numberOf("n", factors))(levelOf("alpha", alpha));
}

/**
 * The book's P&L in a scenario: ½·SᵀAS + BᵀS.
 * @param scenario The shock to each factor.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @example
 * pnl([-0.1, -0.2], [-200, 0], [100, 50]) // -21
 */
export function pnl(scenario: FactorValues, gammas?: Gammas, deltas?: Deltas): number {
  const given = scenariosOf("scenario", scenario, NOTHING_KNOWN);
  const greeks = greeksOf(gammas, deltas, NOTHING_KNOWN);
  requireMatchable(given, greeks.deltas, greeks.gammas);
  return plain(single(given, scenarioPnls(given, greeks)));
}

/**
 * A scenario scaled toward the mean until it is no rarer than a level. One that is inside comes back unchanged.
 * @param scenario The shock to each factor.
 * @param sigma The factors' covariance.
 * @param alphaMax The rarest level to allow.
 * @param options The factors' law and mean.
 * @example
 * fitScenario([-0.1, -0.2], [[0.01, 0.0025], [0.0025, 0.01]], 0.5) // [-0.057, -0.114]
 */
export function fitScenario(
  scenario: FactorValues,
  sigma: SigmaOrModel,
  alphaMax: number,
  options: MarketOptions = {},
): NamedVector {
  const level = levelOf("alphaMax", alphaMax);
  const [problem, given, naming] = withScenario(scenario, inputsOf(sigma, null, null, only(options, "dist", "mean")));
  const { shocks, places } = scaleToLevel(problem, given, level);
  // An array comes back in its own order. An object has none, so it comes back whole and in the order of Σ.
  const order = given.unordered ? indices(0, shocks.columns) : places;
  const values = Float64Array.from(indices(0, shocks.rows).flatMap((k) => order.map((i) => row(shocks, k)[i])));
  return namedVector(values, shocks.rows === 1 ? pickNames(naming, order) : {});
}

/** What `check` finds. */
export interface Diagnosis {
  definiteness: "positive definite" | "singular" | "indefinite" | "not symmetric";
  rank: number;
  /** Of the correlations. */
  smallestEigenvalue: number;
  advice: string;
}

/**
 * Diagnoses a covariance matrix, even one that the other functions refuse.
 * @param sigma The matrix.
 * @example
 * check([[1, 2], [2, 1]]).definiteness // "indefinite"
 */
export function check(sigma: SigmaInput): Diagnosis {
  const { definiteness, rank, smallestEigenvalue, advice } = checkCovariance(matrixOf("sigma", sigma));
  return { definiteness, rank, smallestEigenvalue: plain(smallestEigenvalue), advice };
}
