// The P&L under a copula, by Monte Carlo.
import { linalg } from "../../linalg";
import { at, indices, norm, submatrix, sum } from "../../linalg/matrix";
import { factorisations } from "../cache";
import { factorise } from "../covariance/definiteness";
import { seededRandom } from "../laws/random";
import { reportProgress } from "../progress";
import { drawFrom, type Sampling } from "../risk/monteCarlo";
import { heldIn, pnlsOf, type Book } from "../triptych/book";
import type { Market } from "../triptych/market";
import type { Margin } from "./margin";

/** Scenarios are drawn this many at a time, so that memory is one number for each draw. */
const BATCH = 4096;

/** In order. Only the held factors are drawn, so the others do not even change the noise. VaR, shortfall and probability share it. */
export function sampledPnls(
  { sigma, law }: Market,
  all: readonly Margin[],
  whole: Book,
  { draws, seed }: Sampling,
): Float64Array {
  const held = heldIn(whole);
  if (!held.length) return new Float64Array(draws);
  const book = {
    gammas: whole.gammas && submatrix(whole.gammas, held),
    deltas: Float64Array.from(held, (i) => whole.deltas[i]),
  };
  const margins = held.map((i) => all[i]);
  const matrix = submatrix(linalg.gram(sigma.lower), held);
  const terms = Float64Array.of(
    draws,
    seed,
    law.mixture?.kind === "student" ? law.mixture.degrees : 0,
    ...margins.flatMap(({ shape }) => Object.values(shape)),
  );
  return factorisations.obtain(
    "copula P&Ls",
    [terms, matrix.data, book.deltas, book.gammas?.data ?? new Float64Array()],
    () => {
      const market = {
        sigma: factorise({ matrix, names: undefined }),
        mean: new Float64Array(held.length),
        law,
        margins,
      };
      const random = seededRandom(seed);
      const pnls = new Float64Array(draws);
      for (let done = 0; done < draws; done += BATCH) {
        reportProgress(done / draws);
        pnls.set(pnlsOf(book, drawFrom(market, random, Math.min(BATCH, draws - done))), done);
      }
      return { pnls: pnls.sort(), bytes: pnls.byteLength };
    },
  ).pnls;
}

/** A factor whose tail is so heavy that the book's loss has no mean (moment 1) or no variance (2), if there is one. */
export function tooHeavyFor(moment: 1 | 2, margins: readonly Margin[], { gammas, deltas }: Book): number | undefined {
  const gamma = (i: number, j: number) => (gammas ? at(gammas, i, j) : 0);
  const weight = (i: number) => moment / margins[i].shape.degrees;
  const all = indices(0, margins.length);
  const canLoseOn = (i: number, j: number) =>
    i === j ? gamma(i, i) < 0 : gamma(i, j) ** 2 > Math.max(0, gamma(i, i) * gamma(j, j));
  return all.find(
    (i) =>
      (deltas[i] && !gamma(i, i) && weight(i) >= 1) ||
      all.some((j) => canLoseOn(i, j) && weight(i) >= weight(j) && weight(i) + weight(j) >= 1),
  );
}

/** The standard error of the mean of the sorted P&Ls beyond a level, as a share of that mean's distance from their median. */
export function shortfallError(pnls: Float64Array, level: number): number {
  const tail = pnls.subarray(0, Math.ceil((1 - level) * pnls.length));
  const mean = sum(tail) / tail.length;
  return norm(tail.map((pnl) => pnl - mean)) / tail.length / (pnls[pnls.length >> 1] - mean);
}
