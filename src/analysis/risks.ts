// Quantiles, simulation and sampling error.
import { fromQuantiles } from "../engine/copula/copula";
import type { History } from "../engine/covariance/sample";
import { refuse } from "../engine/failure";
import type { Law } from "../engine/laws/law";
import { normalLaw } from "../engine/laws/normal";
import { bootstrap, type Interval } from "../engine/risk/bootstrap";
import { covarianceEstimator, forecastEstimator, studentEstimator, type Estimator } from "../engine/risk/estimators";
import { completeScenario } from "../engine/risk/explain";
import { distanceTo, maxLossAt, plausibilityOf } from "../engine/risk/measures";
import { simulate, type Sampling } from "../engine/risk/monteCarlo";
import { TailRisk, type RiskMethod } from "../engine/risk/valueAtRisk";
import { FEWEST_FOR_FORECAST, requireHorizon } from "./forecasts";
import { requireChanges } from "./history/changes";
import { requireTradingDates } from "./history/holidays";
import { seriesOf, type Observations } from "./history/observations";
import { alignBook, type Greeks } from "./inputs/book";
import { requireInteger } from "./inputs/checks";
import { limitResult, MOST_DRAWS } from "./inputs/limits";
import { onlyScenario, type GivenScenarios } from "./inputs/scenarios";
import { alignVector, type ByFactor, type Vector } from "./inputs/vector";
import { createProblem, type Problem, type ProblemInputs } from "./problem";

const MONTE_CARLO_DRAWS = 100_000;
const BOOTSTRAP_DRAWS = 500;
/** With fewer resamples the 5% point would be the smallest of them. */
const FEWEST_BOOTSTRAP_DRAWS = 20;

/** The default seed is 0, so that a blank cell means the same in every build of Excel. */
function samplingOf({ draws, seed = 0 }: Partial<Sampling>, fewest: number, usual = 0): Sampling {
  return {
    draws: requireInteger("draws", draws ?? usual, fewest, MOST_DRAWS),
    seed: requireInteger("seed", seed, -(2 ** 31), 2 ** 31 - 1),
  };
}

/** Prepared once, for VaR and shortfall at any number of levels. */
export function tailRiskOf({ market, book }: Problem, method: RiskMethod, sampling: Partial<Sampling> = {}): TailRisk {
  return new TailRisk(market, book, method, samplingOf(sampling, 1, MONTE_CARLO_DRAWS));
}

/** One scenario per row. A result that would be too large is refused before Σ is factorised. */
export function drawScenarios(inputs: ProblemInputs, given: Partial<Sampling>): History {
  const sampling = samplingOf(given, 1);
  const { size, names } = inputs.sigma.factors;
  limitResult(sampling.draws + (names ? 1 : 0), size);
  const { market, factors } = createProblem(inputs);
  return { values: simulate(market, sampling), names: factors.names };
}

/** `partial` has NaN for each factor that is free. */
export function fillScenario(partial: Vector, inputs: ProblemInputs): ByFactor {
  const {
    market: { mean, margins },
    factors,
  } = createProblem(inputs, partial);
  const given = new Map([...alignVector(partial, factors, NaN).entries()].filter(([, shock]) => !Number.isNaN(shock)));
  const { matrix } = inputs.sigma;
  if (!margins) return { values: completeScenario(matrix, mean, given), names: factors.names };
  const quantiles = completeScenario(
    matrix,
    new Float64Array(mean.length),
    new Map([...given].map(([i, shock]) => [i, margins[i].toQuantile(shock)])),
  );
  return { values: fromQuantiles(margins, quantiles).map((shock, i) => given.get(i) ?? shock), names: factors.names };
}

export const MEASURES = ["plausibility", "maxloss", "pnlscenario"] as const;

/** The starting point whose answer is resampled. */
export type Start = { readonly scenario: GivenScenarios } | { readonly level: number } | { readonly pnl: number };

export const RESAMPLED_MODELS = ["normal", "t", "forecast", "long run"] as const;

/** The fit whose sampling error is measured. "normal" is the sample covariance, which goes with any law. */
export interface ResampledFit {
  readonly model: (typeof RESAMPLED_MODELS)[number];
  readonly law?: Law;
  readonly horizon?: number;
}

function estimatorFor(history: Observations, { model, law, horizon: given }: ResampledFit): [History, Estimator] {
  const horizon = requireHorizon(given);
  if (model === "normal") {
    const changes = requireChanges(history, 2);
    return [changes, covarianceEstimator(changes, horizon)];
  }
  if (law) refuse(`The model "${model}" fits its own distribution. Leave out dist.`);
  const { changes } = requireTradingDates(history, model === "t" ? 2 : FEWEST_FOR_FORECAST);
  if (model === "t") return [changes, studentEstimator(changes, horizon)];
  return [changes, forecastEstimator(changes, horizon, model === "forecast" ? "today" : model)];
}

export function resample(
  history: Observations,
  start: Start,
  greeks: Greeks,
  fit: ResampledFit,
  given: Partial<Sampling>,
): Interval {
  const sampling = samplingOf(given, FEWEST_BOOTSTRAP_DRAWS, BOOTSTRAP_DRAWS);
  const [changes, estimator] = estimatorFor(history, fit);
  const factors = seriesOf(history).namedBy(
    greeks.deltas,
    greeks.gammas,
    "scenario" in start ? start.scenario : undefined,
  );
  const book = alignBook(greeks, factors);
  const measure =
    "scenario" in start
      ? plausibilityOf(onlyScenario(start.scenario, factors))
      : "level" in start
        ? maxLossAt(start.level, book)
        : distanceTo(start.pnl, book);
  return bootstrap(changes, estimator, fit.law ?? normalLaw, measure, sampling);
}
