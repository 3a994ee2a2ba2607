// AssemblyScript. Reduction of a symmetric matrix to tridiagonal form, on its lower triangle, last row first.
import { across, addTimes, dot } from "./products";

/** A row whose squared length is below this, in a matrix scaled to 1, is rounding noise and needs no reflection. */
const NEGLIGIBLE: f64 = 1e-40;

/** Subtracts row i of v·wᵀ + w·vᵀ from `row`, from column `from` up to the diagonal. */
function updateRow(row: usize, i: usize, from: usize, v: usize, w: usize): void {
  const vi = load<f64>(v + (i << 3));
  const wi = load<f64>(w + (i << 3));
  for (let k = from << 3; k <= i << 3; k += 8) {
    store<f64>(row + k, load<f64>(row + k) - (vi * load<f64>(w + k) + wi * load<f64>(v + k)));
  }
}

/** What `updateAndMultiply` does, for the part of one row that does not fill a vector. */
function finishRow(row: usize, i: usize, from: usize, v: usize, w: usize, u: usize, p: usize, soFar: f64): void {
  updateRow(row, i, from, v, w);
  const own = i << 3;
  const ui = load<f64>(u + own);
  let total = soFar + load<f64>(row + own) * ui;
  for (let k = from << 3; k < own; k += 8) {
    const entry = load<f64>(row + k);
    total += entry * load<f64>(u + k);
    store<f64>(p + k, load<f64>(p + k) + entry * ui);
  }
  store<f64>(p + own, total);
}

/** A −= v·wᵀ + w·vᵀ and then p = A·u, fused so that the matrix passes through the cache once per step. */
function updateAndMultiply(a: usize, stride: usize, size: usize, v: usize, w: usize, u: usize, p: usize): void {
  let i: usize = 0;
  for (; i + 1 < size; i += 2) {
    const own = i << 3;
    const row0 = a + i * stride;
    const row1 = row0 + stride;
    const v0 = v128.load64_splat(v + own),
      v1 = v128.load64_splat(v + own + 8);
    const w0 = v128.load64_splat(w + own),
      w1 = v128.load64_splat(w + own + 8);
    const u0 = v128.load64_splat(u + own),
      u1 = v128.load64_splat(u + own + 8);
    let total0 = f64x2.splat(0);
    let total1 = total0;
    for (let k: usize = 0; k < own; k += 16) {
      const vk = v128.load(v + k);
      const wk = v128.load(w + k);
      const x0 = f64x2.sub(v128.load(row0 + k), addTimes(f64x2.mul(v0, wk), w0, vk));
      const x1 = f64x2.sub(v128.load(row1 + k), addTimes(f64x2.mul(v1, wk), w1, vk));
      v128.store(row0 + k, x0);
      v128.store(row1 + k, x1);
      const uk = v128.load(u + k);
      total0 = addTimes(total0, x0, uk);
      total1 = addTimes(total1, x1, uk);
      v128.store(p + k, addTimes(addTimes(v128.load(p + k), x0, u0), x1, u1));
    }
    finishRow(row0, i, i, v, w, u, p, across(total0));
    finishRow(row1, i + 1, i, v, w, u, p, across(total1));
  }
  if (i < size) finishRow(a + i * stride, i, 0, v, w, u, p, 0);
}

/**
 * One step: leaves in row i, before the diagonal, the u whose reflection I − u·uᵀ clears that row, and returns the
 * off-diagonal entry. The previous step's update of the rows above is still owed: its u is row i + 1 (`v`) and its
 * partner is `w`, which this step replaces with its own. `p` is scratch.
 */
export function reduceRow(a: usize, stride: usize, i: usize, v: usize, w: usize, p: usize): f64 {
  const u = a + i * stride;
  updateRow(u, i, 0, v, w);
  if (i == 0) return 0;

  const last = u + ((i - 1) << 3);
  let offDiagonal = load<f64>(last);
  const rest = dot(u, u, i - 1);
  let scale: f64 = 0;
  if (rest > NEGLIGIBLE) {
    const entry = offDiagonal;
    offDiagonal = -copysign<f64>(sqrt<f64>(rest + entry * entry), entry);
    store<f64>(last, entry - offDiagonal);
    scale = 1 / sqrt<f64>(offDiagonal * (offDiagonal - entry));
  }
  for (let k = u; k <= last; k += 8) store<f64>(k, load<f64>(k) * scale);

  updateAndMultiply(a, stride, i, v, w, u, p);
  const half = dot(u, p, i) / 2;
  for (let k: usize = 0; k < i << 3; k += 8) store<f64>(w + k, load<f64>(p + k) - half * load<f64>(u + k));
  return offDiagonal;
}
