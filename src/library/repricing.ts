import { bumpsOf, fitGreeksTo } from "../analysis/greeks";
import { modelOfPrices } from "../analysis/priceFunction";
import { createProblem } from "../analysis/problem";
import { searchRepriced, type Question } from "../analysis/repricing";
import { refuse } from "../engine/failure";
import { Pricing } from "../engine/search/pricing";
import { levelOf, numberOf, optionalNumberOf, pricedOf, sigmaOf } from "./arguments";
import { resultNaming } from "./matching";
import { nameEntries } from "./namedArrays";
import { inputsOf, limitsOf, only } from "./options";
import { namedColumns, namedScenario, namedSquare, namedVector, plain } from "./results";
import type {
  BoundsInput,
  MarketOptions,
  MatrixInput,
  NamedMatrix,
  NamedVector,
  SigmaInput,
  VectorInput,
} from "./types";

/** The book's value under a scenario. To say that it has none, it throws or gives NaN. It is called for many at once. */
export type Price = (scenario: NamedVector) => number | PromiseLike<number>;

export interface RepricingOptions extends MarketOptions {
  /** No scenario outside them is ever priced, but for the one with no shock. */
  bounds?: BoundsInput;
  /** The most calls of `price`. By default 300 + 150n for a worst case, and three times that for a P&L. */
  budget?: number;
  seed?: number;
  /** Stops the search, which then rejects with its reason. */
  signal?: { throwIfAborted(): void };
}

/** The best scenario that a search found. */
export interface RepricedResult {
  /** As `price` gave it, less the value with no shock. */
  pnl: number;
  distance: number;
  level: number;
  tail: number;
  scenario: NamedVector;
  /** The same shocks by name, if the factors have names. */
  shocks?: Record<string, number>;
  /** The calls of `price`, and how many of them gave no value. A worse case may lie among those. */
  evaluations: number;
  unpriced: number;
  proven: false;
}

async function search(
  question: Question,
  sigma: SigmaInput,
  price: Price,
  options: RepricingOptions,
): Promise<RepricedResult> {
  const inputs = inputsOf(sigma, null, null, only(options, "dist", "mean", "bounds", "budget", "seed", "signal"));
  const problem = createProblem({ ...inputs, limits: limitsOf(options.bounds, inputs) });
  const naming = resultNaming(inputs.sigma, problem.factors);
  if (typeof price !== "function") refuse("price must be a function from a scenario to the book's value.");
  const { model, why } = modelOfPrices((scenario) => price(nameEntries(Array.from(scenario), naming)), options.signal);
  const pricing = await Pricing.start(model, problem.factors.size, why);
  const choices = { budget: optionalNumberOf("budget", options.budget), seed: optionalNumberOf("seed", options.seed) };
  const found = await searchRepriced(problem, pricing, question, choices);
  const [pnl, distance, level, tail] = [found.pnl, found.distance, found.level, found.tail].map(plain);
  const { evaluations, unpriced } = pricing;
  return { pnl, distance, level, tail, ...namedScenario(found.scenario, naming), evaluations, unpriced, proven: false };
}

/**
 * Searches for the worst P&L within a level, pricing the book in full. The answer is the best found, and is not proven.
 * @param alpha The level, such as 0.99.
 * @param sigma The factors' covariance.
 * @param price The book's value under a scenario, or a promise of it.
 * @param options The factors' law, mean and bounds; a budget, a seed and an abort signal.
 * @example
 * (await maxLossRepriced(0.95, [[1]], ([move]) => Math.min(0, move + 1))).pnl // -0.96
 */
export async function maxLossRepriced(
  alpha: number,
  sigma: SigmaInput,
  price: Price,
  options: RepricingOptions = {},
): Promise<RepricedResult> {
  return search({ level: levelOf("alpha", alpha) }, sigma, price, options);
}

/**
 * Searches for the most plausible scenario with a loss or a profit, pricing the book in full. Where prices are rounded
 * or jump, its P&L is the first beyond the one asked for.
 * @param pnl Negative for a loss.
 * @param sigma The factors' covariance.
 * @param price The book's value under a scenario, or a promise of it.
 * @param options The factors' law, mean and bounds; a budget, a seed and an abort signal.
 * @example
 * (await pnlScenarioRepriced(-2, [[1]], ([move]) => Math.min(0, move + 1))).scenario // [-3]
 */
export async function pnlScenarioRepriced(
  pnl: number,
  sigma: SigmaInput,
  price: Price,
  options: RepricingOptions = {},
): Promise<RepricedResult> {
  return search({ pnl: numberOf("pnl", pnl) }, sigma, price, options);
}

/**
 * Scenarios to reprice, one per row, that fix every delta and gamma: each factor and each pair, up and down.
 * @param sigma The factors' covariance.
 * @param size In standard deviations; 1 by default.
 * @example
 * bumps([[4]], 0.5) // [[1], [-1]]
 */
export function bumps(sigma: SigmaInput, size?: number): NamedMatrix {
  const given = sigmaOf(sigma);
  return namedColumns(bumpsOf(given, optionalNumberOf("size", size)), resultNaming(given));
}

/**
 * The deltas and gammas that fit some P&Ls best, by least squares with no constant, and what they leave unexplained.
 * @param scenarios One per row. A plain list is the shocks of a single factor.
 * @param pnls One for each, measured from the value with no shock.
 * @example
 * greeks([[1, 0], [-1, 0], [0, 1], [0, -1]], [4, -2, 1, 1]).deltas // [3, 0]
 */
export function greeks(
  scenarios: MatrixInput | VectorInput,
  pnls: VectorInput,
): { deltas: NamedVector; gammas: NamedMatrix; misfit: number; largestMisfit: number } {
  const given = pricedOf(scenarios, pnls);
  const fit = fitGreeksTo(given.scenarios, given.pnls);
  const naming = resultNaming(given.scenarios);
  return {
    deltas: namedVector(fit.deltas, naming),
    gammas: namedSquare(fit.gammas, naming),
    misfit: plain(fit.misfit),
    largestMisfit: plain(fit.largestMisfit),
  };
}
