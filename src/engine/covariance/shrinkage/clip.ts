// Laloux, Cizeau, Bouchaud and Potters (1999), "Noise dressing of financial correlation matrices".
import { linalg } from "../../../linalg";
import { diagonal, sum, type Matrix } from "../../../linalg/matrix";
import { rescale } from "../covariance";
import { recompose } from "../recompose";
import { scatter, standardise } from "../sample";

/** Correlation eigenvalues below the Marchenko–Pastur edge take their mean; volatilities are kept. */
export function clipEigenvalues(series: Matrix): Matrix {
  const vols = standardise(series);
  return clipCorrelations(scatter(series, 1), series.columns, vols);
}

/** The same from correlations that were measured on so many dates. The result has the volatilities `vols`. */
export function clipCorrelations(correlations: Matrix, dates: number, vols: Float64Array): Matrix {
  const { values: eigenvalues, vectors } = linalg.eigensystem(correlations);
  const edge = (1 + Math.sqrt(correlations.rows / dates)) ** 2;
  const noise = eigenvalues.filter((value) => value < edge);
  const level = sum(noise) / noise.length;
  const clipped = recompose(
    vectors,
    eigenvalues.map((value) => (value < edge ? level : value)),
  );
  return rescale(
    clipped,
    diagonal(clipped).map((variance, i) => vols[i] / Math.sqrt(variance)),
  );
}
