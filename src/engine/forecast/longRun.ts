// The forecast over all of a history's regimes, in which every date counts alike.
import { linalg } from "../../linalg";
import {
  addScaled,
  at,
  diagonal,
  dot,
  indices,
  multiplyBy,
  rowsOf,
  sliceRows,
  transpose,
  zeros,
  type Matrix,
} from "../../linalg/matrix";
import { rescale } from "../covariance/covariance";
import { SINGULAR_BELOW } from "../covariance/definiteness";
import { squaredDistances } from "../covariance/distances";
import { forecastOf, type Forecast } from "./forecast";
import { believedRatio, measuredSpan, overlappingSums } from "./horizon";
import { shrinkIfCrowded } from "./shrinkage";
import { fitTail } from "./tails";

/** The history is cut into this many periods, and each one's distances are measured under the others' covariance. */
const PERIODS = { most: 10, fewest: 3 };
/** Each period costs a factorisation, so with many factors the periods times the factors are kept within this. */
const PERIOD_BUDGET = 1500;
/** What is assumed of one date's ν before any distance is seen. */
const USUAL_DEGREES = 4;
/** A sum's tail is thinner than one date's, but only slowly so, since crises last: ν − 2 grows as this power. */
const THINNING = 0.3;
/** With this many windows for each factor, the sums' own correlations count for half. */
const WINDOWS_PER_FACTOR = 5;

const productsOf = (changes: Matrix) => linalg.gram(transpose(changes));

/** The second moments of single changes in all periods but one, with that period's first and last row. */
interface HeldOut {
  readonly from: number;
  readonly to: number;
  readonly moments: Matrix;
}

function momentsFrom(products: Matrix, dates: number): Matrix {
  return shrinkIfCrowded({ ...products, data: products.data.map((product) => product / dates) }, dates);
}

function secondMoments(changes: Matrix): { whole: Matrix; heldOut: HeldOut[] } {
  const periods = Math.max(PERIODS.fewest, Math.min(PERIODS.most, Math.floor(PERIOD_BUDGET / changes.columns)));
  const edges = indices(0, periods + 1).map((k) => Math.round((k * changes.rows) / periods));
  const products = indices(0, periods).map((k) => productsOf(sliceRows(changes, edges[k], edges[k + 1])));
  const totalWithout = (left?: Matrix) => {
    const total = zeros(changes.columns);
    for (const part of products) if (part !== left) addScaled(total.data, 1, part.data);
    return total;
  };
  return {
    whole: momentsFrom(totalWithout(), changes.rows),
    heldOut: products.map((left, k) => ({
      from: edges[k],
      to: edges[k + 1],
      moments: momentsFrom(totalWithout(left), changes.rows - (edges[k + 1] - edges[k])),
    })),
  };
}

/** The squared distances of sums whose volatilities are `multipliers` times those of single changes. */
function heldOutDistances(sums: Matrix, heldOut: readonly HeldOut[], multipliers: Float64Array): number[] {
  return heldOut.flatMap(({ from, to, moments }) => {
    const lower = linalg.cholesky(rescale(moments, multipliers), SINGULAR_BELOW);
    if (typeof lower === "number" || from >= sums.rows) return [];
    return Array.from(squaredDistances(lower, sliceRows(sums, from, Math.min(to, sums.rows))));
  });
}

/** Markets that close at different hours move together more over a week than over a day. Variances are kept. */
function withCorrelationsOf(sums: Matrix, span: number, moments: Matrix): Matrix {
  const products = productsOf(sums);
  const mixed = rescale(
    products,
    diagonal(products).map((square, i) => square && Math.sqrt(at(moments, i, i) / square)),
  );
  const weight = sums.rows / (sums.rows + WINDOWS_PER_FACTOR * sums.columns * span);
  multiplyBy(mixed.data, weight);
  addScaled(mixed.data, 1 - weight, moments.data);
  return mixed;
}

/** The root mean square of each series. */
export const longRunVolatilities = (changes: Matrix): Float64Array =>
  Float64Array.from(rowsOf(transpose(changes)), (series) => Math.sqrt(dot(series, series) / series.length));

/** `changes` are oldest first, with no filled holidays. */
export function forecastLongRun(changes: Matrix, horizon: number): Forecast {
  const n = changes.columns;
  const { whole, heldOut } = secondMoments(changes);
  const ones = new Float64Array(n).fill(1);
  const single = fitTail(heldOutDistances(changes, heldOut, ones), n, 1, USUAL_DEGREES);
  if (horizon === 1) return forecastOf(single, whole, ones);

  const span = measuredSpan(horizon, changes.rows);
  const sums = overlappingSums(changes, span);
  const ratios = longRunVolatilities(sums).map((volatility, i) =>
    believedRatio(volatility ** 2 / (span * at(whole, i, i)), changes.rows / span),
  );
  const over = (dates: number) => ratios.map((ratio) => Math.sqrt(ratio * dates));
  const usual = 2 + (single - 2) * horizon ** THINNING;
  const degrees = span > 1 ? fitTail(heldOutDistances(sums, heldOut, over(span)), n, span, usual) : usual;
  return forecastOf(degrees, span > 1 ? withCorrelationsOf(sums, span, whole) : whole, over(horizon));
}
