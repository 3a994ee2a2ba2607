import { refuse } from "../../engine/failure";
import { figure, quote, type Names } from "../../engine/wording";
import { at, largestMagnitude, row, TILE, type Matrix } from "../../linalg/matrix";

/** Mirrored entries may differ by this share, as when each half was rounded or bumped separately. */
const CLOSE_ENOUGH = 0.01;
/** Differences below this share of the pair's diagonal entries are rounding noise around 0. */
const NOISE_ON_DIAGONAL = 1e-10;
/** The same against the largest entries of the two rows, for gammas with nothing on the diagonal. */
const NOISE_IN_ROW = 1e-14;

/** A mirrored pair that disagrees. */
export interface Asymmetry {
  readonly i: number;
  readonly j: number;
  readonly below: number;
  readonly above: number;
}

/** Makes a matrix symmetric in place: a 0 takes its mirror's value, and a pair its average. Returns the first misfit. */
export function symmetrise(matrix: Matrix): Asymmetry | undefined {
  const { rows: n, data } = matrix;
  const rowSizes: number[] = [];
  const rowSize = (i: number) => (rowSizes[i] ??= largestMagnitude(row(matrix, i)));
  let misfit: Asymmetry | undefined;

  const reconcile = (i: number, j: number, below: number, above: number) => {
    if (below === 0 || above === 0) return below + above;
    const gap = Math.abs(below - above);
    const fits =
      gap <= CLOSE_ENOUGH * Math.max(Math.abs(below), Math.abs(above)) ||
      gap <= NOISE_ON_DIAGONAL * Math.sqrt(Math.abs(at(matrix, i, i))) * Math.sqrt(Math.abs(at(matrix, j, j))) ||
      gap <= NOISE_IN_ROW * Math.min(rowSize(i), rowSize(j));
    if (!fits) misfit ??= { i, j, below, above };
    return below / 2 + above / 2;
  };

  for (let start = 0; start < n; start += TILE) {
    const end = Math.min(n, start + TILE);
    for (let j = 0; j < end; j++) {
      for (let i = Math.max(start, j + 1); i < end; i++) {
        const below = data[i * n + j];
        const above = data[j * n + i];
        if (below !== above) data[i * n + j] = data[j * n + i] = reconcile(i, j, below, above);
      }
    }
  }
  return misfit;
}

export function describeAsymmetry({ i, j, below, above }: Asymmetry, names: Names): string {
  const place = (a: number, b: number) =>
    names ? `${quote(names[a])} with ${quote(names[b])}` : `row ${a + 1}, column ${b + 1}`;
  return `${place(j, i)} is ${figure(above)} but ${place(i, j)} is ${figure(below)}`;
}

export function requireSymmetric(argument: string, matrix: Matrix, names: Names): void {
  const misfit = symmetrise(matrix);
  if (misfit)
    refuse(`${argument} is not symmetric: ${describeAsymmetry(misfit, names)}. Make them agree, or give one only.`);
}
