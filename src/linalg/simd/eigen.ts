// Symmetric eigenproblems: Householder reflections down to a tridiagonal matrix, then plane rotations.
import { balancingScale, type Eigensystem, type Spectrum } from "../backend";
import { divideBy, largestMagnitude, reflect, zeros, type Matrix } from "../matrix";
import { congruence } from "./blocked";
import { diagonalise, rotate, rotateBack } from "./tridiagonal";
import type { Block, Workspace } from "./workspace";

/** Vectors that the strip kernels transform at once. */
const STRIP = 8;
/** Sweeps applied to each strip while it is in cache. */
const SWEEPS_AT_ONCE = 32;

/** Leaves the reflections in the rows of `a`, which holds a lower triangle. `scratch` has three rows of zeros. */
function decompose(space: Workspace, a: Block, scratch: Block) {
  const n = a.rows;
  let largest = 0;
  for (let i = 0; i < n; i++) largest = Math.max(largest, largestMagnitude(a.row(i, i + 1)));
  const scale = balancingScale(largest);
  for (let i = 0; i < n; i++) divideBy(a.row(i, i + 1), scale);

  const d = new Float64Array(n);
  const e = new Float64Array(n);
  for (let i = n - 1; i >= 0; i--) {
    const previous = i === n - 1 ? scratch.pointer(2) : a.pointer(i + 1);
    const offDiagonal = space.kernels.reduceRow(
      a.pointer(),
      a.strideBytes,
      i,
      previous,
      scratch.pointer(0),
      scratch.pointer(1),
    );
    if (i > 0) e[i - 1] = offDiagonal;
    d[i] = a.data[i * a.stride + i];
  }
  const sweeps = diagonalise(d, e);
  const order = Array.from(d.keys()).sort((i, j) => d[i] - d[j]);
  return { sweeps, order, values: Float64Array.from(order, (i) => d[i] * scale) };
}

export function spectrum(space: Workspace, matrix: Matrix, lower?: Matrix): Spectrum {
  const n = matrix.rows;
  const spare = [lower ? n : 0, n] as const;
  const [a, scratch, upper, partial] = space.allocate([n, n], [3, n], spare, spare);
  a.loadLower(matrix);
  if (lower) congruence(space, a, lower, upper, partial);
  return spectrumInPlace(space, a, scratch);
}

/** Of the lower triangle in `a`, which it overwrites. `scratch` has three rows of zeros. */
export function spectrumInPlace(space: Workspace, a: Block, scratch: Block): Spectrum {
  const n = a.rows;
  const { sweeps, order, values } = decompose(space, a, scratch);

  const packed = new Float64Array((n * (n - 1)) / 2);
  const reflections = Array.from({ length: n }, (_, i) => packed.subarray((i * (i - 1)) / 2, (i * (i + 1)) / 2));
  reflections.forEach((u, i) => u.set(a.row(i, i)));

  return {
    values,
    bytes: sweeps.reduce((total, { rotations }) => total + rotations.byteLength, packed.byteLength),
    toEigenbasis(vector) {
      const x = vector.slice();
      for (let i = n - 1; i > 1; i--) reflect(x, reflections[i]);
      for (const sweep of sweeps) rotate(x, sweep);
      return Float64Array.from(order, (i) => x[i]);
    },
    fromEigenbasis(coordinates) {
      const x = new Float64Array(n);
      order.forEach((i, k) => (x[i] = coordinates[k]));
      for (let k = sweeps.length - 1; k >= 0; k--) rotateBack(x, sweeps[k]);
      for (let i = 2; i < n; i++) reflect(x, reflections[i]);
      return x;
    },
  };
}

/** Takes the columns of the identity to the eigenbasis, a strip at a time, which leaves the eigenvectors as rows. */
export function eigensystem(space: Workspace, matrix: Matrix): Eigensystem {
  const n = matrix.rows;
  const count = Math.ceil(n / STRIP);
  const [a, scratch, strips, batch] = space.allocate([n, n], [3, n], [count, STRIP * n], [SWEEPS_AT_ONCE, 2 * n]);
  const { reflectStrip, rotateStrip } = space.kernels;
  a.loadLower(matrix);
  const { sweeps, order, values } = decompose(space, a, scratch);
  const position = (i: number, j: number) => Math.floor(j / STRIP) * strips.stride + STRIP * i + (j % STRIP);

  for (let j = 0; j < n; j++) strips.data[position(j, j)] = 1;
  for (let s = 0; s < count; s++) for (let i = n - 1; i > 1; i--) reflectStrip(strips.pointer(s), a.pointer(i), i);
  for (let start = 0; start < sweeps.length; start += SWEEPS_AT_ONCE) {
    const some = sweeps.slice(start, start + SWEEPS_AT_ONCE);
    some.forEach(({ rotations }, k) => batch.row(k).set(rotations));
    for (let s = 0; s < count; s++) {
      some.forEach(({ last, rotations }, k) =>
        rotateStrip(strips.pointer(s), batch.pointer(k), last, rotations.length / 2),
      );
    }
  }

  const vectors = zeros(n);
  for (let k = 0; k < n; k++) for (let j = 0; j < n; j++) vectors.data[k * n + j] = strips.data[position(order[k], j)];
  return { values, vectors };
}
