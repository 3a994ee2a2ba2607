// From a history of changes to a t model of the change over a horizon.
import type { Covariance } from "../engine/covariance/covariance";
import { tryFactorise } from "../engine/covariance/definiteness";
import { refuse } from "../engine/failure";
import { fitForecast, type Basis } from "../engine/forecast/fit";
import { measuredSpan } from "../engine/forecast/horizon";
import { longRunVolatilities } from "../engine/forecast/longRun";
import { shrinkageFor } from "../engine/forecast/shrinkage";
import { volatilityPath } from "../engine/volatility/path";
import { count, labelOf, listOf, mention, type Names } from "../engine/wording";
import { at, dot, indices, rowsOf, sum, transpose, type Matrix } from "../linalg/matrix";
import { holidayNotes, requireTradingDates } from "./history/holidays";
import type { Observations } from "./history/observations";
import { requireInteger } from "./inputs/checks";
import { limitFactors } from "./inputs/limits";

export const FEWEST_FOR_FORECAST = 60;
/** Ten years of trading days. */
const LONGEST_HORIZON = 2520;
/** A series is stale if it moved on fewer than this share of its last `FEWEST_FOR_FORECAST` dates. */
const STALE_BELOW = 0.5;
/** A change of this many times its forecast volatility is a peg that broke, or an error in the data. */
const JUMP = 20;

/** A trend is noted where its square over the measured span is more than this share of the span's variance. */
const MUCH_DRIFT = 0.25;

export const requireHorizon = (horizon = 1): number => requireInteger("horizon", horizon, 1, LONGEST_HORIZON);

/** What is known of a forecast besides its scale matrix. It is plain data. */
export interface ForecastSummary {
  readonly basis: Basis;
  readonly horizon: number;
  readonly degrees: number;
  /** How many dates it was fitted to. */
  readonly dates: number;
  /** How many filled holidays were left out. */
  readonly holidays: number;
  /** How far the correlations were shrunk, from 0 for not at all to 1. */
  readonly shrinkage: number;
  readonly names: Names;
  /** For each series, the volatility of its next change over its long-run volatility, whichever the basis. */
  readonly volatilityRatios: number[];
  /** What a reader must know of the fit, in whole sentences. */
  readonly notes: string[];
  /** Those of the notes that put the fit in doubt. */
  readonly cautions: string[];
}

function isStale(values: Matrix, series: number): boolean {
  const moves = indices(values.rows - FEWEST_FOR_FORECAST, values.rows).filter((t) => at(values, t, series));
  return moves.length < STALE_BELOW * FEWEST_FOR_FORECAST;
}

function hasJumped({ data, columns }: Matrix, { data: volatilities }: Matrix, series: number): boolean {
  for (let k = series; k < data.length; k += columns)
    if (volatilities[k] && Math.abs(data[k]) > JUMP * volatilities[k]) return true;
  return false;
}

function cautionsOn({ values, names }: Observations, horizon: number, volatilities: Matrix): string[] {
  const { rows: dates, columns: n } = values;
  const where = (test: (i: number) => boolean) =>
    listOf(
      indices(0, n)
        .filter(test)
        .map((i) => labelOf(names, i)),
      4,
    );
  const [stale, jumped] = [where((i) => isStale(values, i)), where((i) => hasJumped(values, volatilities, i))];
  const span = measuredSpan(horizon, dates);
  const series = rowsOf(transpose(values));
  const trending = where((i) => (span * sum(series[i]) ** 2) / dates > MUCH_DRIFT * dot(series[i], series[i]));
  return [
    span < horizon &&
      `The history is too short to measure changes over more than ${count(span, "row")}, so the horizon is extrapolated.`,
    trending && `The mean is 0, so a past trend counts as risk both ways, and much widens the model of: ${trending}.`,
    stale && `Unchanged on most of the last ${FEWEST_FOR_FORECAST} dates, so perhaps stale or pegged: ${stale}.`,
    jumped && `Has jumped by over ${JUMP} times its volatility, which the model does not foresee: ${jumped}.`,
  ].flatMap((note) => note || []);
}

export function forecastModel(
  history: Observations,
  givenHorizon: number | undefined,
  basis: Basis,
): { model: Covariance; summary: ForecastSummary } {
  const horizon = requireHorizon(givenHorizon);
  limitFactors(history.argument, history.values.columns);
  const { changes, holidays } = requireTradingDates(history, FEWEST_FOR_FORECAST);
  const { argument, values, names } = changes;
  const { degrees, scale } = fitForecast(values, horizon, basis);
  const model = { matrix: scale, names, degrees };
  const fault = tryFactorise(model);
  if (typeof fault === "number")
    refuse(`${argument}: ${mention(names, fault, "series")} is a mix of the others, or has stopped moving. Remove it.`);
  const volatilities = volatilityPath(values);
  const longRun = longRunVolatilities(values);
  const [shrinkage, cautions] = [shrinkageFor(values.columns, values.rows), cautionsOn(changes, horizon, volatilities)];
  const shrunk = `The correlations were shrunk, as ${count(values.rows, "date")} are few for ${count(values.columns, "factor")}.`;
  return {
    model,
    summary: {
      ...{ basis, horizon, degrees, holidays, names, shrinkage, cautions },
      dates: values.rows,

      volatilityRatios: Array.from(longRun, (volatility, i) => at(volatilities, values.rows, i) / volatility),
      notes: [...(shrinkage > 0 ? [shrunk] : []), ...cautions, ...holidayNotes(holidays)],
    },
  };
}
