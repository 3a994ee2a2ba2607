// Ledoit and Wolf's (2004) shrinkage, of the standardised series: units do not matter and volatilities are kept.
import { rowsOf, type Matrix } from "../../../linalg/matrix";
import { centredSeries, scatter, standardise } from "../sample";
import { ledoitWolfIntensity, towardIdentity } from "./ledoitWolf";

export function shrinkCorrelations(values: Matrix, intensity?: number): Matrix {
  const series = centredSeries(values);
  const vols = standardise(series);
  const sample = scatter(series, 1);
  const shrunk = towardIdentity(sample, intensity ?? ledoitWolfIntensity(series, sample, 1));
  rowsOf(shrunk).forEach((line, i) => {
    for (let j = 0; j < line.length; j++) line[j] *= vols[i] * vols[j];
  });
  return shrunk;
}
