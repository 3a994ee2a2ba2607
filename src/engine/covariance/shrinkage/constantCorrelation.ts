// Ledoit and Wolf (2004), "Honey, I shrunk the sample covariance matrix", with that paper's divisor T.
import { addScaled, at, diagonal, dot, rowsOf, tabulateSymmetric, type Matrix } from "../../../linalg/matrix";
import { scatter } from "../sample";
import { squaredLengths } from "./ledoitWolf";

export function constantCorrelation(series: Matrix): Matrix {
  const { rows: n, columns: days } = series;
  const sample = scatter(series, days);
  const vols = diagonal(sample).map(Math.sqrt);

  // With each date's sum of vol·x at hand, the paper's double sum of ϑ over pairs of series costs O(n·T).
  const weighted = new Float64Array(days);
  const standardised = new Float64Array(days);
  rowsOf(series).forEach((one, i) => {
    addScaled(weighted, vols[i], one);
    addScaled(standardised, 1 / vols[i], one);
  });
  const meanCorrelation = n > 1 ? (dot(standardised, standardised) / days - n) / (n * (n - 1)) : 0;
  const target = tabulateSymmetric(n, (i, j) => (i === j ? at(sample, i, i) : meanCorrelation * vols[i] * vols[j]));

  let onDiagonal = 0;
  let offDiagonal = 0;
  rowsOf(series).forEach((one, i) => {
    for (let t = 0; t < days; t++) {
      const excess = one[t] ** 2 - vols[i] ** 2;
      onDiagonal += excess ** 2 / days;
      offDiagonal += (excess * one[t] * (weighted[t] / vols[i] - one[t])) / days;
    }
  });
  const lengths = squaredLengths(series);
  const pi = dot(lengths, lengths) / days - dot(sample.data, sample.data);
  const rho = onDiagonal + meanCorrelation * offDiagonal;
  const toTarget = target.data.map((value, k) => value - sample.data[k]);
  const gamma = dot(toTarget, toTarget);
  addScaled(sample.data, gamma > 0 ? Math.min(1, Math.max(0, (pi - rho) / gamma / days)) : 0, toTarget);
  return sample;
}
