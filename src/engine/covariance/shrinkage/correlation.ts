// Ledoit and Wolf's (2004) shrinkage, of the standardised series: units do not matter and volatilities are kept.
import { rowsOf, type Matrix } from "../../../linalg/matrix";
import { scatter, standardise } from "../sample";
import { ledoitWolfIntensity, towardIdentity } from "./ledoitWolf";

function rescaleRow(line: Float64Array, vol: number, vols: Float64Array): void {
  for (let j = 0; j < line.length; j++) line[j] *= vol * vols[j];
}

/** No eigenvalue of the result's correlations is below the intensity. */
export function shrinkCorrelations(series: Matrix, given?: number): { matrix: Matrix; intensity: number } {
  const vols = standardise(series);
  const sample = scatter(series, 1);
  const intensity = given ?? ledoitWolfIntensity(series, sample, 1);
  const matrix = towardIdentity(sample, intensity);
  rowsOf(matrix).forEach((line, i) => rescaleRow(line, vols[i], vols));
  return { matrix, intensity };
}
