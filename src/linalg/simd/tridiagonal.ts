// The implicit QL iteration (Bowdler, Martin, Reinsch and Wilkinson, 1968). It logs its plane rotations, so that a
// vector can follow them later in O(n²), where accumulating them into eigenvectors would take O(n³).

/** A run of rotations: the first acts on components `last` − 1 and `last`, the next one place lower, and so on. */
export interface Sweep {
  readonly last: number;
  /** Cosine, sine, cosine, sine… */
  readonly rotations: Float64Array;
}

/** An eigenvalue takes two or three sweeps; LAPACK gives up at the same count. */
const MOST_SWEEPS = 30;

/** One sweep over rows `first` to `last` with Wilkinson's shift. Returns how many rotations it wrote. */
function sweep(d: Float64Array, e: Float64Array, first: number, last: number, rotations: Float64Array): number {
  const gap = (d[first + 1] - d[first]) / (2 * e[first]);
  let g = d[last] - d[first] + e[first] / (gap + (gap < 0 ? -1 : 1) * Math.sqrt(gap * gap + 1));
  let sine = 1;
  let cosine = 1;
  let shift = 0;
  let count = 0;
  for (let i = last - 1; i >= first; i--) {
    const f = sine * e[i];
    const b = cosine * e[i];
    const length = Math.sqrt(f * f + g * g);
    e[i + 1] = length;
    if (length === 0) {
      d[i + 1] -= shift;
      e[last] = 0;
      return count;
    }
    sine = f / length;
    cosine = g / length;
    g = d[i + 1] - shift;
    const r = (d[i] - g) * sine + 2 * cosine * b;
    shift = sine * r;
    d[i + 1] = g + shift;
    g = cosine * r - b;
    rotations[2 * count] = cosine;
    rotations[2 * count++ + 1] = sine;
  }
  d[first] -= shift;
  e[first] = g;
  e[last] = 0;
  return count;
}

/** Turns the diagonal `d` into the eigenvalues, unsorted. e[i] joins rows i and i + 1; the matrix is scaled near 1. */
export function diagonalise(d: Float64Array, e: Float64Array): Sweep[] {
  const n = d.length;
  const negligible = (Number.EPSILON / 2) * d.reduce((most, x, i) => Math.max(most, Math.abs(x) + Math.abs(e[i])), 0);
  const sweeps: Sweep[] = [];
  let store = new Float64Array(0);
  for (let first = 0; first < n; first++) {
    for (;;) {
      let last = first;
      while (last < n - 1 && Math.abs(e[last]) > negligible) last++;
      if (last === first) break;
      if (sweeps.length > MOST_SWEEPS * n) throw new RangeError("The eigenvalues did not converge.");
      if (store.length < 2 * n) store = new Float64Array(2 * n * Math.min(n, 64));
      const used = 2 * sweep(d, e, first, last, store);
      sweeps.push({ last, rotations: store.subarray(0, used) });
      store = store.subarray(used);
    }
  }
  return sweeps;
}

export function rotate(x: Float64Array, { last, rotations }: Sweep): void {
  let i = last;
  let carried = x[i];
  for (let k = 0; k < rotations.length; k += 2, i--) {
    const own = x[i - 1];
    x[i] = rotations[k + 1] * own + rotations[k] * carried;
    carried = rotations[k] * own - rotations[k + 1] * carried;
  }
  x[i] = carried;
}

export function rotateBack(x: Float64Array, { last, rotations }: Sweep): void {
  let i = last - rotations.length / 2;
  let carried = x[i];
  for (let k = rotations.length - 2; k >= 0; k -= 2, i++) {
    const next = x[i + 1];
    x[i] = rotations[k] * carried + rotations[k + 1] * next;
    carried = rotations[k] * next - rotations[k + 1] * carried;
  }
  x[i] = carried;
}
