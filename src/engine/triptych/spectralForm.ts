// With Σ = L·Lᵀ and Lᵀ·A·L = V·Λ·Vᵀ, the scenario mean + L·V·z lies at distance |z|, and its P&L has no cross terms.
import { linalg } from "../../linalg";
import type { Spectrum, Symmetric } from "../../linalg/backend";
import { spectrumOfFew } from "../../linalg/few";
import { indices, isZero, largestMagnitude, norm, row, type Matrix } from "../../linalg/matrix";
import { multiplyLower, multiplyUpper } from "../../linalg/triangular";
import { factorisations, sameContents } from "../cache";
import type { Factorisation } from "../covariance/definiteness";
import { refuse } from "../failure";
import { deltasAt, pnlOf, type Book } from "./book";
import type { Market } from "./market";

/** P&L(z) = constant + Σ slopes[i]·z[i] + ½·Σ curvatures[i]·z[i]² */
export interface Quadratic {
  readonly constant: number;
  readonly curvatures: Float64Array;
  readonly slopes: Float64Array;
}

export interface SpectralForm extends Quadratic {
  /** The move in the factors that z stands for. */
  toMove(z: Float64Array): Float64Array;
}

/** The relative error left by the fifteen digits of a cell and by the factorisations. */
const ROUNDING = 64 * Number.EPSILON;

/** With fewer factors than this, the whole eigenproblem takes a millisecond. */
const WORTH_NARROWING = 64;

interface WhitenedGammas extends Spectrum {
  /** Eigenvalues closer than this cannot be told apart. */
  readonly noise: number;
}

/** The factors that have gammas, if they are so few that an eigenproblem on them alone is quicker. */
export function fewCurved(gammas: Matrix): number[] | undefined {
  if (gammas.rows < WORTH_NARROWING) return undefined;
  const curved = indices(0, gammas.rows).filter((i) => !isZero(row(gammas, i)));
  return curved.length && 4 * curved.length <= gammas.rows ? curved : undefined;
}

/** Hedged gammas cancel in the whitening, but their rounding errors do not. */
export function sizeBeforeCancelling(gammas: Matrix, vols: Float64Array, curved = indices(0, vols.length)): number {
  return norm(Float64Array.from(curved, (i) => vols[i] * weightedLength(row(gammas, i), vols)));
}

/** Eigenvalues within rounding of 0, or of either end, are made equal to it: floors and ties depend on exactly that. */
export function whitenGammas({ lower, vols }: Factorisation, gammas: Matrix, known?: Symmetric): WhitenedGammas {
  const curved = fewCurved(gammas);
  const spectrum = curved
    ? spectrumOfFew(gammas, lower, curved)
    : (known?.spectrum() ?? linalg.spectrum(gammas, lower));
  const beforeCancelling = sizeBeforeCancelling(gammas, vols, curved);
  const noise = ROUNDING * Math.max(largestMagnitude(spectrum.values) * Math.sqrt(vols.length), beforeCancelling);
  const anchors = [0, spectrum.values[0], spectrum.values[vols.length - 1]];
  const values = spectrum.values.map((value) => anchors.find((anchor) => Math.abs(value - anchor) <= noise) ?? value);
  // A new level brings the same deltas again.
  let last: [given: Float64Array, rotated: Float64Array] | undefined;
  const toEigenbasis = (vector: Float64Array) => {
    if (!last || !sameContents(last[0], vector)) last = [vector, spectrum.toEigenbasis(vector)];
    return last[1].slice();
  };
  return { ...spectrum, values, noise, toEigenbasis };
}

/** Σ |values[i]|·weights[i] / √n: near the Euclidean length when they are alike, and with no squares to overflow. */
function weightedLength(values: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i]) * weights[i];
  return total / Math.sqrt(values.length);
}

export const keyOfBook = (sigma: Factorisation, gammas: Matrix) => [Float64Array.of(sigma.id), gammas.data];
/** The kind of the cache's entries that hold Lᵀ·A·L itself, as `matrix`. */
export const WHITENED = "whitened matrix";

function cachedWhitening(sigma: Factorisation, gammas: Matrix): WhitenedGammas {
  const key = keyOfBook(sigma, gammas);
  return factorisations.obtain("whitened gammas", key, () =>
    whitenGammas(sigma, gammas, factorisations.find<{ matrix: Symmetric }>(WHITENED, key)?.matrix),
  );
}

/** A linear book needs no eigenproblem: any basis will do. */
function withoutGammas(n: number): WhitenedGammas {
  return { values: new Float64Array(n), noise: 0, bytes: 0, toEigenbasis: (x) => x, fromEigenbasis: (z) => z };
}

/** Clears the slopes along one eigenvalue if they are no more than rounding has leaked in from the others. */
function clearLeak(slopes: Float64Array, { values, noise }: WhitenedGammas, eigenvalue: number, slopeNoise: number) {
  const leaked = norm(
    slopes.map((slope, i) => (values[i] === eigenvalue ? 0 : (slope * noise) / (values[i] - eigenvalue))),
  );
  const own = norm(slopes.filter((_, i) => values[i] === eigenvalue));
  // Between close eigenvalues the bound on the leak is loose. Past this share of all slopes, clearing would show.
  const harmless = 1e-9 * norm(slopes);
  if (own > slopeNoise + Math.min(leaked, harmless)) return;
  values.forEach((value, i) => {
    if (value === eigenvalue) slopes[i] = 0;
  });
}

export function spectralForm(
  { sigma, mean }: Pick<Market, "sigma" | "mean">,
  book: Book,
  whiten = cachedWhitening,
): SpectralForm {
  const n = mean.length;
  const whitened = book.gammas ? whiten(sigma, book.gammas) : withoutGammas(n);
  const slopes = whitened.toEigenbasis(multiplyUpper(sigma.lower, deltasAt(book, mean)));
  const constant = pnlOf(book, mean);
  if (!Number.isFinite(constant + norm(slopes) + whitened.noise)) refuse("The book is too large to work with.");

  if (book.gammas) {
    const slopeNoise = ROUNDING * Math.max(norm(slopes), weightedLength(book.deltas, sigma.vols));
    for (const value of new Set([0, whitened.values[0], whitened.values[n - 1]])) {
      clearLeak(slopes, whitened, value, slopeNoise);
    }
  }
  return {
    constant,
    curvatures: whitened.values,
    slopes,
    toMove: (z) => multiplyLower(sigma.lower, whitened.fromEigenbasis(z)),
  };
}

/** The same book, held the other way round. */
export function opposite({ constant, curvatures, slopes }: Quadratic): Quadratic {
  return { constant: -constant, curvatures: curvatures.map((value) => -value), slopes: slopes.map((value) => -value) };
}
