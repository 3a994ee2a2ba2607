// Products, Cholesky and whitening, cut into blocks that fit the cache and handed to the kernels.
import { at, transposeInto, type Matrix } from "../matrix";
import { padded, type Block, type Workspace } from "./workspace";

/** Rows of the second operand that are reused while the first streams past. */
const PANEL = 64;
/** Rows of a triangle that share a first column. The zeros before their own are multiplied too. */
const STEP = 8;
/** Dot products run in pieces of this length, so that a panel (128 kB) stays in the second-level cache. */
const DEPTH = 256;
/** Columns that Cholesky finishes at a time. The scalar work within them grows with it. */
const PIVOT_BLOCK = 16;

type Span = readonly [from: number, to: number];

/** C[rows, columns] += sign·A[rows, depth]·B[columns, depth]ᵀ */
function addProduct(space: Workspace, c: Block, a: Block, b: Block, rows: Span, columns: Span, depth: Span, sign = 1) {
  const [i, j] = [rows[0], columns[0]];
  for (let k = depth[0]; k < depth[1]; k += DEPTH) {
    space.kernels.addProduct(
      c.pointer(i, j),
      c.strideBytes,
      a.pointer(i, k),
      b.pointer(j, k),
      a.strideBytes,
      padded(rows[1] - i),
      padded(columns[1] - j),
      padded(Math.min(DEPTH, depth[1] - k)),
      sign,
    );
  }
}

function spans(end: number, width: number, start = 0): Span[] {
  const list: Span[] = [];
  for (let from = start; from < end; from += width) list.push([from, Math.min(end, from + width)]);
  return list;
}

export function multiplyTransposed(space: Workspace, a: Matrix, b: Matrix): Matrix {
  const [left, right, product] = space.allocate([a.rows, a.columns], [b.rows, b.columns], [a.rows, b.rows]);
  left.load(a);
  right.load(b);
  for (const panel of spans(b.rows, PANEL)) addProduct(space, product, left, right, [0, a.rows], panel, [0, a.columns]);
  return product.toMatrix();
}

export function gram(space: Workspace, a: Matrix): Matrix {
  const n = a.rows;
  const [factor, product] = space.allocate([n, a.columns], [n, n]);
  factor.load(a);
  for (const panel of spans(n, PANEL)) addProduct(space, product, factor, factor, [panel[0], n], panel, [0, a.columns]);
  const result = product.toMatrix("lower");
  transposeInto(result, result.data, n, true);
  return result;
}

/** Factorises one block on the diagonal in place, and returns the row of a failed pivot, if any. */
function factoriseDiagonal({ data, stride }: Block, [from, to]: Span, least: (i: number) => number) {
  for (let i = from; i < to; i++) {
    for (let j = from; j <= i; j++) {
      let rest = data[i * stride + j];
      for (let k = from; k < j; k++) rest -= data[i * stride + k] * data[j * stride + k];
      if (j === i && !(rest > least(i))) return i;
      data[i * stride + j] = j === i ? Math.sqrt(rest) : rest / data[j * stride + j];
    }
  }
  return undefined;
}

function substitute(space: Workspace, rows: Block, firstRow: number, lower: Block, [from, to]: Span) {
  const count = padded(rows.rows - firstRow);
  space.kernels.substitute(rows.pointer(firstRow, from), lower.pointer(from, from), rows.strideBytes, count, to - from);
}

/** Replaces a lower triangle by its Cholesky factor, or returns the first row whose squared pivot is not above `least`. */
export function factoriseInPlace(space: Workspace, lower: Block, least: (i: number) => number): number | undefined {
  const n = lower.rows;
  for (const block of spans(n, PIVOT_BLOCK)) {
    addProduct(space, lower, lower, lower, [block[0], n], block, [0, block[0]], -1);
    const failed = factoriseDiagonal(lower, block, least);
    if (failed !== undefined) return failed;
    substitute(space, lower, block[1], lower, block);
  }
  return undefined;
}

export function cholesky(space: Workspace, a: Matrix, tolerance: number): Matrix | number {
  const [lower] = space.allocate([a.rows, a.rows]);
  lower.loadLower(a);
  return factoriseInPlace(space, lower, (i) => Math.max(0, tolerance * at(a, i, i))) ?? lower.toMatrix("lower");
}

export function solveRows(space: Workspace, factor: Matrix, given: Matrix): Matrix {
  const n = factor.rows;
  const [lower, rows] = space.allocate([n, n], [given.rows, n]);
  lower.load(factor);
  rows.load(given);
  for (const block of spans(n, PIVOT_BLOCK)) {
    addProduct(space, rows, rows, lower, [0, given.rows], block, [0, block[0]], -1);
    substitute(space, rows, 0, lower, block);
  }
  return rows.toMatrix();
}

/**
 * Replaces the lower triangle of the symmetric A, all that `a` holds, by that of Lᵀ·A·L. With A = H + Hᵀ and H lower
 * triangular, P = H·L is triangular too and the result is Lᵀ·P + Pᵀ·L: n³ operations, a quarter of two full products.
 */
export function congruence(space: Workspace, a: Block, lower: Matrix, upper: Block, partial: Block): void {
  const n = lower.rows;
  const blocks = spans(n, PANEL);
  transposeInto(lower, upper.data, upper.stride, true);
  for (let i = 0; i < n; i++) a.data[i * a.stride + i] /= 2;

  for (const columns of blocks) {
    for (const rows of spans(columns[1], STEP))
      addProduct(space, partial, upper, a, rows, columns, [rows[0], columns[1]]);
  }
  a.data.fill(0);
  for (const [from, to] of blocks) {
    for (const [left, right] of [
      [upper, partial],
      [partial, upper],
    ]) {
      for (const rows of spans(n, STEP, from))
        addProduct(space, a, left, right, rows, [from, Math.min(to, rows[1])], [rows[0], n]);
    }
  }
}
