// Simulated changes whose true law is known at every date.
import { randomSource, times } from "./random";

/** Rows from a multivariate t with whole degrees of freedom, a variance of 1 and a correlation of ½. */
export function studentRows(seed, dates, series, degrees) {
  const random = randomSource(seed);
  return times(dates, () => {
    const chiSquared = degrees && random.vector(degrees).reduce((total, z) => total + z * z, 0);
    const [size, common] = [degrees ? Math.sqrt((degrees - 2) / chiSquared) : 1, random.normal()];
    return random.vector(series).map((own) => (size * (common + own)) / Math.SQRT2);
  });
}

/** The same with t(6) shocks, times a GARCH volatility that all the series share. `volatilities` has the true one. */
export function clusteredRows(seed, dates, series) {
  let variance = 1;
  const volatilities = [];
  const rows = studentRows(seed, dates, series, 6).map((shocks) => {
    volatilities.push(Math.sqrt(variance));
    const row = shocks.map((shock) => shock * Math.sqrt(variance));
    variance = 0.015 + (0.1 * row.reduce((total, x) => total + x * x, 0)) / series + 0.885 * variance;
    return row;
  });
  return { rows, volatilities };
}

/** A t model in cells. */
export function studentCells(degrees, matrix, names = matrix.map((_, i) => `Factor ${i + 1}`), blank = null) {
  const rows = [["Student t", degrees], ["Factor", ...names], ...matrix.map((row, i) => [names[i], ...row])];
  return rows.map((row) => [...row, ...Array(Math.max(3, names.length + 1) - row.length).fill(blank)]);
}

export const scaleOf = (model) => model.slice(2).map((row) => row.slice(1, model.length - 1));
export const covarianceOf = (model) =>
  scaleOf(model).map((row) => row.map((x) => (x * model[0][1]) / (model[0][1] - 2)));
