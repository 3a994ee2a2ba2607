import type { Spectrum, Symmetric } from "./backend";
import { linalg } from "./index";
import { addScaled, dot, norm, tabulateSymmetric } from "./matrix";

/** A symmetric M seen within the span of v, M·v, M²·v and so on. */
export interface Subspace {
  /** Of M's projection, in a basis that starts with v / |v|. */
  readonly spectrum: Spectrum;
  /** The length of the part of M·x that lies outside, for the x with these coordinates. */
  escape(coordinates: Float64Array): number;
  toVector(coordinates: Float64Array): Float64Array;
}

/** Lanczos's iteration, taken as far as it is asked to go. A subspace does not depend on what was asked before. */
export class Lanczos {
  private readonly basis: Float64Array[] = [];
  private readonly diagonal: number[] = [];
  private readonly beside: number[] = [];
  private readonly subspaces: Subspace[] = [];

  /** `start` is not 0. */
  constructor(
    private readonly matrix: Symmetric,
    readonly start: Float64Array,
  ) {
    const length = norm(start);
    this.basis.push(start.map((entry) => entry / length));
  }

  /** Of this size, or smaller if M maps a smaller one into itself. */
  subspace(wanted: number): Subspace {
    const { basis, diagonal, beside } = this;
    while (diagonal.length < Math.min(wanted, basis.length)) this.step();
    const size = Math.min(wanted, diagonal.length);
    return (this.subspaces[size] ??= {
      spectrum: linalg.spectrum(
        tabulateSymmetric(size, (i, j) => (i === j ? diagonal[i] : i === j + 1 ? beside[j] : 0)),
      ),
      escape: (coordinates) => Math.abs(beside[size - 1] * coordinates[size - 1]),
      toVector(coordinates) {
        const vector = new Float64Array(basis[0].length);
        coordinates.forEach((weight, k) => addScaled(vector, weight, basis[k]));
        return vector;
      },
    });
  }

  private step(): void {
    const last = this.basis[this.basis.length - 1];
    const next = this.matrix.multiply(last);
    const before = norm(next);
    this.diagonal.push(dot(last, next));
    // All but rounding lies along the last two. A pass that cancels most of the rest is made again (Parlett, 1980).
    const lengthWithout = (vectors: Float64Array[]) => {
      for (const earlier of vectors) addScaled(next, -dot(earlier, next), earlier);
      return norm(next);
    };
    const rough = lengthWithout(this.basis.slice(-2));
    let length = lengthWithout(this.basis);
    if (length < rough / Math.SQRT2) length = lengthWithout(this.basis);
    this.beside.push(length);
    if (length > 4 * Number.EPSILON * before) this.basis.push(next.map((entry) => entry / length));
  }
}
