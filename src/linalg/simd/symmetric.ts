import type { Symmetric } from "../backend";
import { multiplyBy, type Matrix } from "../matrix";
import { congruence, factoriseInPlace } from "./blocked";
import { spectrumInPlace } from "./eigen";
import type { Workspace } from "./workspace";

const startOf = (i: number) => (i * (i + 1)) / 2;

/** Lᵀ·A·L, kept as its lower triangle, row after row. It stays in the kernels' memory until other work takes that. */
export function whiten(space: Workspace, matrix: Matrix, lower: Matrix): Symmetric {
  const n = matrix.rows;
  let loaded = space.allocate([n, n], [2, n], [n, n], [n, n]);
  const [whitened, , upper, partial] = loaded;
  whitened.loadLower(matrix);
  congruence(space, whitened, lower, upper, partial);
  const packed = new Float64Array(startOf(n));
  for (let i = 0; i < n; i++) packed.set(whitened.row(i, i + 1), startOf(i));

  const load = () => {
    const blocks = space.allocate([n, n], [3, n]);
    for (let i = 0; i < n; i++) blocks[0].row(i).set(packed.subarray(startOf(i), startOf(i + 1)));
    return blocks;
  };
  return {
    bytes: packed.byteLength,
    multiply(vector) {
      if (!space.holds(loaded)) loaded = load();
      const [a, vectors] = loaded;
      vectors.row(0).set(vector);
      space.kernels.multiplySymmetric(a.pointer(), a.strideBytes, n, vectors.pointer(0), vectors.pointer(1));
      return vectors.row(1).slice();
    },
    spectrum() {
      const [a, scratch] = load();
      return spectrumInPlace(space, a, scratch);
    },
    isDefinite(side, shift) {
      const [a] = load();
      for (let i = 0; i < n; i++) {
        const own = a.row(i, i + 1);
        if (side < 0) multiplyBy(own, -1);
        own[i] += shift;
      }
      return factoriseInPlace(space, a, () => 0) === undefined;
    },
  };
}
