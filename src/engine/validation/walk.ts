// Walks forward through a history. At each date, a model that has seen only the earlier dates meets what came next.
import { fromRows, row, sliceRows, zeros, type Matrix } from "../../linalg/matrix";
import { tryFactorise } from "../covariance/definiteness";
import type { History } from "../covariance/sample";
import { attempt, ErstError, refuse } from "../failure";
import { overlappingSums } from "../forecast/horizon";
import { reportProgress, withProgress } from "../progress";
import { pnlsOf, type Book } from "../triptych/book";
import { distancesOf, type Market } from "../triptych/market";
import { count, mention, type Names } from "../wording";
import { LimitFinder, type Limits } from "./limits";
import type { Fitted, Prediction, Walker } from "./walkers";

/** The first fit is to this many dates, and the next date is the first that is judged. */
export const FIRST_FIT = 250;
const MONTH = 21;
/** A fit needs each series to differ from its row before at least this many times. */
const FEWEST_MOVES = 10;

export interface WalkTerms {
  readonly levels: readonly number[];
  readonly horizon: number;
  /** The most rows that a fit is given. Infinite for all the earlier ones. */
  readonly window: number;
}

/** Entry k is for the sum of the `horizon` rows that start at row `FIRST_FIT` + k. */
export interface Walk {
  readonly pnls: Float64Array;
  readonly distances: Float64Array;
  /** These two have a row for each level. */
  readonly valuesAtRisk: Matrix;
  readonly radii: Matrix;
  readonly fits: number;
}

/** The rows before which the model is fitted. Few fits are spaced as the square, since the early ones age fastest. */
function fittingRows({ patience, mostFits = Infinity }: Walker, end: number, window: number): Set<number> {
  const rows = new Set<number>();
  for (let t = FIRST_FIT; t < end;) {
    rows.add(t);
    const share = (rows.size / mostFits) ** (window < end ? 1 : 2);
    const wait = Math.max(MONTH, Math.floor(patience * Math.min(t, window)));
    t = Math.max(t + wait, FIRST_FIT + Math.ceil(share * (end - FIRST_FIT)));
  }
  return rows;
}

/** No model can be fitted to a stretch in which a series stands still. */
function requireMoving(history: History): History {
  const { columns, data } = history.values;
  for (let i = 0; i < columns; i++) {
    let moves = 0;
    for (let k = columns + i; k < data.length && moves < FEWEST_MOVES; k += columns)
      if (data[k] !== data[k - columns]) moves++;
    if (moves < FEWEST_MOVES)
      refuse(`${mention(history.names, i, "series")} hardly moves. Remove it, or use another period.`);
  }
  return history;
}

function marketOf({ matrix, law, margins }: Prediction, names: Names, dates: number, end: number): Market {
  const sigma = tryFactorise({ matrix, names });
  if (typeof sigma !== "number") return { sigma, law, margins, mean: new Float64Array(matrix.rows) };
  return refuse(
    dates <= matrix.rows
      ? `history: this model cannot be fitted to ${count(matrix.rows, "series", "series")} on ${count(dates, "date")}. ` +
          'Use fewer series, or the model "forecast", which shrinks the correlations.'
      : `history: in the ${count(dates, "row")} up to row ${end}, ${mention(names, sigma, "series")} does not move, ` +
          "or is a mix of the others. Remove it, or use another period.",
  );
}

export function walkForward({ values, names }: History, book: Book, walker: Walker, terms: WalkTerms): Walk {
  const { levels, horizon, window } = terms;
  const moves = overlappingSums(sliceRows(values, FIRST_FIT, values.rows), horizon);
  const dates = moves.rows;
  const refits = fittingRows(walker, FIRST_FIT + dates, window);
  const finder = new LimitFinder(book, levels);
  const [valuesAtRisk, radii] = [zeros(levels.length, dates), zeros(levels.length, dates)];
  const distances = new Float64Array(dates);
  const fitBefore = (t: number): Fitted => {
    const past = sliceRows(values, Math.max(0, t - window), t);
    const fit = attempt(() => withProgress(undefined, () => walker.fit(requireMoving({ values: past, names }))));
    if (!(fit instanceof ErstError)) return fit;
    const where = `The model could not be fitted to the ${count(past.rows, "row")} up to row ${t}`;
    throw new ErstError(fit.kind, `${where}: ${fit.message}`, fit.remedy);
  };

  let fitted = fitBefore(FIRST_FIT);
  let last: { prediction: Prediction; market: Market; limits: Limits } | undefined;
  for (let k = 0, t = FIRST_FIT; k < dates; k++, t++) {
    reportProgress(k / dates);
    if (k && refits.has(t)) fitted = fitBefore(t);
    const prediction = fitted.predict();
    if (prediction !== last?.prediction) {
      const market = marketOf(prediction, names, Math.min(t, window), t);
      last = { prediction, market, limits: withProgress(undefined, () => finder.under(market)) };
    }
    distances[k] = distancesOf(last.market, fromRows([row(moves, k)]))[0];
    for (let m = 0; m < levels.length; m++) {
      valuesAtRisk.data[m * dates + k] = last.limits.valuesAtRisk[m];
      radii.data[m * dates + k] = last.limits.radii[m];
    }
    fitted.observe?.(row(values, t), t >= window ? row(values, t - window) : undefined);
  }
  return { pnls: pnlsOf(book, moves), distances, valuesAtRisk, radii, fits: refits.size };
}
