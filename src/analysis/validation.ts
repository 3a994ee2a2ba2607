// Whether a model's probabilities came true, out of sample.
import { refuse } from "../engine/failure";
import type { Law } from "../engine/laws/law";
import { heldIn, type Book } from "../engine/triptych/book";
import {
  clusteringPValue,
  coverageOf,
  pinballLoss,
  trafficLight,
  withoutOverlap,
  type Coverage,
  type TrafficLight,
} from "../engine/validation/coverage";
import { FIRST_FIT, walkForward, type Walk } from "../engine/validation/walk";
import {
  copulaWalker,
  covarianceWalker,
  heldBetweenFits,
  longRunWalker,
  studentWalker,
  todayWalker,
  type Walker,
} from "../engine/validation/walkers";
import { count } from "../engine/wording";
import { indices, row, rowsOf } from "../linalg/matrix";
import { FEWEST_FOR_COPULA } from "./copulas";
import { FEWEST_EXPECTED, SIGNIFICANT } from "./evidence";
import { FEWEST_FOR_FORECAST, requireHorizon } from "./forecasts";
import { requireChanges } from "./history/changes";
import { seriesOf, type Observations } from "./history/observations";
import { alignBook, type Greeks } from "./inputs/book";
import { requireInteger } from "./inputs/checks";
import { limitFactors, limitResult, MOST_DRAWS } from "./inputs/limits";

const WALKERS = { forecast: todayWalker, "long run": longRunWalker, t: studentWalker, copula: copulaWalker };
export type FittedModelName = keyof typeof WALKERS;
export const FITTED_MODELS = Object.keys(WALKERS) as FittedModelName[];

/** A model that is fitted whole, or a law that goes with the sample covariance. */
export type ValidatedModel = FittedModelName | Law;

export type LossVerdict = "too many losses" | "too cautious" | "consistent" | "too few dates to tell";
export type EllipsoidVerdict = "too many outside" | "too cautious" | "consistent" | "too few dates to tell";

/** With thousands of dates every model fails a test, so a count within this factor of the promise is consistent. */
const TOLERATED_RATIO = 1.3;
/** A count that is off by more than this factor is not called consistent, even where chance could explain it. */
const DOUBTFUL_RATIO = 2;
/** A Laplace VaR with gammas takes hundreds of inversions, so its Σ is renewed only this many times. */
const MOST_LAPLACE_FITS = 40;

export interface LossTest extends Coverage {
  readonly clusteringPValue: number;
  readonly trafficLight: TrafficLight;
  /** In the book's currency. Of two models on the same dates and at the same level, the lower is the better. */
  readonly pinballLoss: number;
  readonly verdict: LossVerdict;
}

export interface LevelValidation {
  readonly level: number;
  readonly dates: number;
  /** How many of those have windows that do not overlap. */
  readonly independentDates: number;
  readonly expected: number;
  /** The dates with a P&L under the VaR. Undefined without a book. */
  readonly losses: LossTest | undefined;
  /** The dates outside the ellipsoid. */
  readonly ellipsoid: Coverage & { readonly verdict: EllipsoidVerdict };
}

/** Each entry is for the sum of the changes over the horizon that starts at that row. */
export interface ValidationPath {
  /** Places among the rows of the history, oldest first and from 0, gaps included. */
  readonly rows: number[];
  readonly dates: number[] | undefined;
  readonly pnls: Float64Array;
  /** One array for each level. */
  readonly valuesAtRisk: Float64Array[];
}

export interface Validation {
  readonly model: string;
  readonly horizon: number;
  /** How many times the model was fitted afresh. */
  readonly fits: number;
  readonly levels: LevelValidation[];
  readonly path: ValidationPath;
}

export interface ValidationChoices {
  readonly model: ValidatedModel;
  readonly levels: readonly number[];
  readonly horizon?: number;
  readonly window?: number;
}

function verdictOn<TooMany extends string>({ ratio, pValue }: Coverage, independentExpected: number, tooMany: TooMany) {
  const factor = Math.max(ratio, 1 / ratio);
  if (pValue < SIGNIFICANT && factor > TOLERATED_RATIO) return ratio > 1 ? tooMany : "too cautious";
  return independentExpected < FEWEST_EXPECTED || factor > DOUBTFUL_RATIO ? "too few dates to tell" : "consistent";
}

function judge(walk: Walk, m: number, level: number, horizon: number, hasBook: boolean): LevelValidation {
  const { pnls, distances } = walk;
  const [valuesAtRisk, radii] = [row(walk.valuesAtRisk, m), row(walk.radii, m)];
  const exceeded = Array.from(pnls, (pnl, k) => pnl < valuesAtRisk[k]);
  const outside = Array.from(distances, (distance, k) => distance > radii[k]);
  const [losses, ellipsoid] = [exceeded, outside].map((hits) => coverageOf(hits, level, horizon));
  const separate = withoutOverlap(exceeded, horizon);
  const expected = pnls.length * (1 - level);
  return {
    ...{ level, expected, dates: pnls.length, independentDates: separate.length },
    losses: hasBook
      ? {
          ...losses,
          clusteringPValue: clusteringPValue(separate),
          trafficLight: trafficLight(separate, level),
          pinballLoss: pinballLoss(pnls, valuesAtRisk, level),
          verdict: verdictOn(losses, expected / horizon, "too many losses"),
        }
      : undefined,
    ellipsoid: { ...ellipsoid, verdict: verdictOn(ellipsoid, expected / horizon, "too many outside") },
  };
}

function walkerFor(model: ValidatedModel, horizon: number, window: number, { gammas }: Book): Walker {
  if (model === "copula" && Math.min(window, FIRST_FIT) - horizon + 1 < FEWEST_FOR_COPULA)
    refuse(
      `horizon: the first fit of a copula is to ${count(Math.min(window, FIRST_FIT), "row")}, which hold fewer than ` +
        `${FEWEST_FOR_COPULA} changes over ${count(horizon, "row")}. Use a shorter horizon or another model.`,
    );
  if (typeof model === "string") return WALKERS[model](horizon);
  const walker = covarianceWalker(horizon, model);
  return gammas && model.mixture?.kind === "exponential" ? heldBetweenFits(walker, MOST_LAPLACE_FITS) : walker;
}

export function validateModel(history: Observations, greeks: Greeks, choices: ValidationChoices): Validation {
  const { model, levels } = choices;
  const horizon = requireHorizon(choices.horizon);
  const window =
    choices.window === undefined ? Infinity : requireInteger("window", choices.window, FEWEST_FOR_FORECAST, MOST_DRAWS);
  limitFactors(history.argument, history.values.columns);
  limitResult(history.values.rows, levels.length);
  const book = alignBook(greeks, seriesOf(history).namedBy(greeks.deltas, greeks.gammas));
  const changes = requireChanges(history, FIRST_FIT + horizon);
  const walk = walkForward(changes, book, walkerFor(model, horizon, window, book), { levels, horizon, window });
  const judged = indices(FIRST_FIT, FIRST_FIT + walk.pnls.length);
  return {
    model: typeof model === "string" ? model : model.label,
    horizon,
    fits: walk.fits,
    levels: levels.map((level, m) => judge(walk, m, level, horizon, heldIn(book).length > 0)),
    path: {
      rows: judged.map((t) => changes.positions?.[t] ?? t),
      dates: changes.dates?.slice(FIRST_FIT, FIRST_FIT + judged.length),
      pnls: walk.pnls,
      valuesAtRisk: rowsOf(walk.valuesAtRisk),
    },
  };
}
