// Ledoit and Wolf's (2004) shrinkage, of the standardised series: units do not matter and volatilities are kept.
import type { Matrix } from "../../../linalg/matrix";
import { rescale } from "../covariance";
import { centredSeries, scatter, standardise } from "../sample";
import { ledoitWolfIntensity, towardIdentity } from "./ledoitWolf";

export function shrinkCorrelations(values: Matrix, intensity?: number): Matrix {
  const series = centredSeries(values);
  const vols = standardise(series);
  const sample = scatter(series, 1);
  return rescale(towardIdentity(sample, intensity ?? ledoitWolfIntensity(series, sample, 1)), vols);
}
