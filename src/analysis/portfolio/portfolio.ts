// A book row by row. Its deltas and gammas by factor are sums over these rows, and so is its P&L by any label.
import { sum, zeros, type Matrix } from "../../linalg/matrix";
import { keyOf } from "../inputs/factors";

export interface Position {
  /** The position's row in its table, from 0. */
  readonly row: number;
  /** Its entry under each of the portfolio's headings, such as its desk and its trade. Null for a blank. */
  readonly labels: readonly (string | number | null)[];
  /** A vega is a delta to a volatility factor. */
  readonly deltas: readonly { readonly factor: string; readonly amount: number }[];
  /** A cross gamma is listed once, and stands on both sides of the diagonal of A. */
  readonly gammas: readonly { readonly factors: readonly [string, string]; readonly amount: number }[];
}

export interface Portfolio {
  /** The headings of the columns that hold no Greeks. */
  readonly headings: readonly string[];
  readonly positions: readonly Position[];
}

/** Finds a factor among `names`, which must have every factor that the portfolio holds. */
function placeAmong(names: readonly string[]): (name: string) => number {
  const places = new Map(names.map((name, i) => [keyOf(name), i]));
  return (name) => places.get(keyOf(name)) ?? NaN;
}

export function totalDeltas({ positions }: Portfolio, names: readonly string[]): Float64Array {
  const [totals, placeOf] = [new Float64Array(names.length), placeAmong(names)];
  for (const { deltas } of positions) for (const { factor, amount } of deltas) totals[placeOf(factor)] += amount;
  return totals;
}

export function totalGammas({ positions }: Portfolio, names: readonly string[]): Matrix {
  const [totals, placeOf, n] = [zeros(names.length), placeAmong(names), names.length];
  for (const { factors, amount } of positions.flatMap(({ gammas }) => gammas)) {
    const [i, j] = factors.map(placeOf);
    totals.data[j * n + i] = totals.data[i * n + j] += amount;
  }
  return totals;
}

/** A factor's shock, as a multiple of the move that its deltas are quoted for, and of that of its gammas. */
export type QuotedShock = (factor: string) => { readonly forDeltas: number; readonly forGammas: number };

export function pnlOfPosition({ deltas, gammas }: Position, shockOf: QuotedShock): number {
  const linear = deltas.map(({ factor, amount }) => amount * shockOf(factor).forDeltas);
  const curved = gammas.map(({ factors: [one, other], amount }) => {
    const share = keyOf(one) === keyOf(other) ? 1 / 2 : 1;
    return share * amount * shockOf(one).forGammas * shockOf(other).forGammas;
  });
  return sum([...linear, ...curved]);
}
