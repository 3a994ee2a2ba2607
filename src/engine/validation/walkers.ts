// Each model as it is walked through a history: fitted now and then, and brought up to date in between.
import { at, rowsOf, sum, tabulateSymmetric, transpose, type Matrix } from "../../linalg/matrix";
import { lawOfQuantiles, marginsOf } from "../copula/copula";
import { fitCopula } from "../copula/fitCopula";
import { rescale } from "../covariance/covariance";
import { centredSeries, scatter, type History } from "../covariance/sample";
import type { Forecast } from "../forecast/forecast";
import { bySquareRootOfTime, overlappingSums } from "../forecast/horizon";
import { forecastLongRun, longRunVolatilities } from "../forecast/longRun";
import { TodayForecaster } from "../forecast/today";
import { fitStudent } from "../laws/fitStudent";
import { isFilledHoliday, withoutHolidays } from "../laws/holidays";
import type { Law } from "../laws/law";
import { refitStudent, type Student } from "../laws/refitStudent";
import { studentLaw } from "../laws/student";
import type { Market } from "../triptych/market";

/** What a model says of the sum of the next changes. Its Σ is not yet factorised, and its mean is 0 without margins. */
export interface Prediction extends Pick<Market, "law" | "margins"> {
  readonly matrix: Matrix;
}

/** A model that has been fitted to some rows, and is then shown the later ones in turn. */
export interface Fitted {
  /** Gives the same object again for as long as the prediction is unchanged. */
  predict(): Prediction;
  /** `leaving` is the row that falls out of the window, if there is one. */
  observe?(arriving: Float64Array, leaving: Float64Array | undefined): void;
}

export interface Walker {
  fit(history: History): Fitted;
  /** A fit is kept for a month, or for this share of the rows that it was fitted to if that is longer. */
  readonly patience: number;
  /** A costly model is fitted this many times at most. */
  readonly mostFits?: number;
}

/** Makes predictions from forecasts, with one law for as long as ν is unchanged, so that its radii can be kept. */
function predictor(): (forecast: Forecast) => Prediction {
  let [last, law] = [NaN, studentLaw(1, "scale")];
  return ({ degrees, scale }) => {
    if (degrees !== last) [last, law] = [degrees, studentLaw(degrees, "scale")];
    return { matrix: scale, law };
  };
}

export const todayWalker = (horizon: number): Walker => ({
  patience: 0.1,
  fit({ values }) {
    const [forecaster, toPrediction] = [new TodayForecaster(withoutHolidays(values), horizon), predictor()];
    return {
      predict: () => toPrediction(forecaster.forecast()),
      observe(arriving) {
        if (!isFilledHoliday(arriving)) forecaster.observe(arriving);
      },
    };
  },
});

export const longRunWalker = (horizon: number): Walker => ({
  patience: 0.03,
  fit({ values }) {
    const changes = withoutHolidays(values);
    const [{ degrees, scale }, toPrediction] = [forecastLongRun(changes, horizon), predictor()];
    const atFit = longRunVolatilities(changes);
    let dates = changes.rows;
    const squares = atFit.map((volatility) => volatility ** 2 * dates);
    const count = (change: Float64Array | undefined, sign: number) => {
      if (!change || isFilledHoliday(change)) return;
      dates += sign;
      for (let i = 0; i < change.length; i++) squares[i] += sign * change[i] ** 2;
    };
    const growth = () => squares.map((square, i) => Math.sqrt(Math.max(0, square) / dates) / atFit[i] || 0);
    return {
      predict: () => toPrediction({ degrees, scale: rescale(scale, growth()) }),
      observe(arriving, leaving) {
        count(arriving, 1);
        count(leaving, -1);
      },
    };
  },
});

/** The sample covariance under a law, at the square root of time. It is updated as Welford (1962) did. */
export const covarianceWalker = (horizon: number, law: Law): Walker => ({
  patience: 1,
  fit({ values }) {
    const n = values.columns;
    const products = scatter(centredSeries(values), 1);
    const mean = meansOf(values);
    let dates = values.rows;
    const count = (change: Float64Array, sign: number) => {
      const gaps = change.map((value, i) => value - mean[i]);
      const weight = (sign * dates) / (dates + sign);
      dates += sign;
      for (let i = 0; i < n; i++) {
        mean[i] += (sign * gaps[i]) / dates;
        for (let j = 0; j <= i; j++) products.data[i * n + j] += weight * gaps[i] * gaps[j];
      }
    };
    return {
      predict: () => ({ law, matrix: tabulateSymmetric(n, (i, j) => (at(products, i, j) * horizon) / (dates - 1)) }),
      observe(arriving, leaving) {
        count(arriving, 1);
        if (leaving) count(leaving, -1);
      },
    };
  },
});

const meansOf = (values: Matrix) => Float64Array.from(rowsOf(transpose(values)), (series) => sum(series) / values.rows);

/** The maximum-likelihood t about zero, at the square root of time. Each fit starts from the one before. */
export function studentWalker(horizon: number): Walker {
  let last: Student | undefined;
  return {
    patience: 0.03,
    fit({ values, names }) {
      const history = { values: withoutHolidays(values), names };
      last = last ? refitStudent(history, last) : fitStudent(history);
      const prediction = { matrix: bySquareRootOfTime(last.scale, horizon), law: studentLaw(last.degrees, "scale") };
      return { predict: () => prediction };
    },
  };
}

/** A copula's margins cannot be scaled by time, so it is fitted to overlapping sums over the horizon. */
export const copulaWalker = (horizon: number): Walker => ({
  patience: 0.1,
  mostFits: 6,
  fit({ values, names }) {
    const fit = fitCopula({ values: withoutHolidays(overlappingSums(values, horizon)), names }, "t");
    const prediction = { matrix: fit.correlations, law: lawOfQuantiles(fit), margins: marginsOf(fit) };
    return { predict: () => prediction };
  },
});

/** The same model, but unchanged between so many fits. */
export const heldBetweenFits = (walker: Walker, mostFits: number): Walker => ({
  patience: 0,
  mostFits,
  fit(history) {
    const prediction = walker.fit(history).predict();
    return { predict: () => prediction };
  },
});
