// Different ways to lose within one distance: the worst case, the other side of a straddle, and one led by each block.
import { linalg } from "../../linalg";
import {
  addScaled,
  dot,
  fromRows,
  largestMagnitude,
  norm,
  row,
  rowsOf,
  submatrix,
  tabulate,
  tabulateSymmetric,
  type Matrix,
} from "../../linalg/matrix";
import { membersOf, type Groups } from "../covariance/groups";
import { noAnswer } from "../failure";
import { reportProgress } from "../progress";
import { deltasAt, type Book } from "./book";
import type { Market } from "./market";
import { worstWithin, type Optimum } from "./optimum";
import { secondWorstWithin } from "./secondMinimum";
import { spectralForm, whitenGammas, type SpectralForm } from "./spectralForm";
import { tiedScenarios } from "./ties";

export interface Alternative {
  readonly pnl: number;
  readonly distance: number;
  readonly scenario: Float64Array;
}

export interface BlockAlternative extends Alternative {
  readonly label: string;
}

export interface Alternatives {
  readonly worst: Alternative;
  /** A tie with the worst case, or else the second local minimum, if there is either. */
  readonly second: Alternative | undefined;
  /** Worst first. Only that block is shocked, and the other factors take their conditional mean. */
  readonly blocks: BlockAlternative[];
}

/** A block's exposure this small beside the whole book's is what rounding leaves of a hedge. */
const ROUNDING = 64 * Number.EPSILON;

/** Moves of all the factors, one per row, that are orthonormal in Σ's metric and span what the block can lead. */
function movesLedBy(covariance: Matrix, members: number[]): Float64Array[] {
  const lower = linalg.cholesky(submatrix(covariance, members), 0);
  if (typeof lower === "number") return noAnswer("sigma is too near singular to shock its blocks one at a time.");
  const moves = members.map((i) => row(covariance, i).slice());
  moves.forEach((move, a) => {
    const coefficients = row(lower, a);
    for (let b = 0; b < a; b++) addScaled(move, -coefficients[b], moves[b]);
    for (let i = 0; i < move.length; i++) move[i] /= coefficients[a];
  });
  return moves;
}

/** The book along some orthonormal moves. `curved` holds A times each of them. */
function formAlong(
  whole: SpectralForm,
  deltas: Float64Array,
  moves: Float64Array[],
  curved?: Float64Array[],
): SpectralForm {
  const k = moves.length;
  const unlessRounding = (value: number, size: number) => (Math.abs(value) > ROUNDING * size ? value : 0);
  const [curvature, slope] = [largestMagnitude(whole.curvatures), norm(whole.slopes)];
  const book = {
    gammas: curved && tabulateSymmetric(k, (a, b) => unlessRounding(dot(moves[a], curved[b]), curvature)),
    deltas: Float64Array.from(moves, (move) => unlessRounding(dot(move, deltas), slope)),
  };
  const lower = tabulate(k, k, (a, b) => (a === b ? 1 : 0));
  const sigma = { lower, vols: new Float64Array(k).fill(1), id: NaN, bytes: 0 };
  const form = spectralForm({ sigma, mean: new Float64Array(k) }, book, whitenGammas);
  const toMove = (z: Float64Array) => {
    const total = new Float64Array(deltas.length);
    form.toMove(z).forEach((weight, a) => addScaled(total, weight, moves[a]));
    return total;
  };
  return { ...form, constant: whole.constant, toMove };
}

export function alternativesWithin(market: Market, book: Book, radius: number, groups: Groups): Alternatives {
  const { mean, sigma } = market;
  /** The scenario of an optimum, and a second that ties with it if there is one. */
  const describe = (form: SpectralForm, optimum: Optimum): [Alternative, Alternative | undefined] => {
    const [scenario, tie] = tiedScenarios(form, optimum, mean, sigma.vols);
    const { pnl, distance } = optimum;
    return [{ pnl, distance, scenario }, tie && { pnl, distance, scenario: tie }];
  };
  const whole = spectralForm(market, book);
  const [worst, tie] = describe(whole, worstWithin(whole, radius));
  const local = secondWorstWithin(whole, radius);

  const covariance = linalg.gram(sigma.lower);
  const moves = membersOf(groups).map((members) => movesLedBy(covariance, members));
  const all = moves.flat();
  // One product serves all the blocks, which keeps hundreds of small ones quick.
  const curved = book.gammas && all.length ? rowsOf(linalg.multiplyTransposed(fromRows(all), book.gammas)) : undefined;
  const deltas = deltasAt(book, mean);
  const blocks = moves.map((own, b) => {
    reportProgress(b / moves.length);
    const form = formAlong(whole, deltas, own, curved?.splice(0, own.length));
    return { label: groups.labels[b], ...describe(form, worstWithin(form, radius))[0] };
  });
  return { worst, second: tie ?? (local && describe(whole, local)[0]), blocks: blocks.sort((a, b) => a.pnl - b.pnl) };
}
