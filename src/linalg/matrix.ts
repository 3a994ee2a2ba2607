/** A dense matrix, stored row by row. */
export interface Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly data: Float64Array;
}

export function zeros(rows: number, columns = rows): Matrix {
  return { rows, columns, data: new Float64Array(rows * columns) };
}

export function tabulate(rows: number, columns: number, entry: (i: number, j: number) => number): Matrix {
  const matrix = zeros(rows, columns);
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) matrix.data[i * columns + j] = entry(i, j);
  return matrix;
}

/** Evaluates the lower triangle only and mirrors it, so the result is symmetric to the last bit. */
export function tabulateSymmetric(size: number, entry: (i: number, j: number) => number): Matrix {
  const matrix = zeros(size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) matrix.data[i * size + j] = matrix.data[j * size + i] = entry(i, j);
  }
  return matrix;
}

export function fromRows(rows: readonly ArrayLike<number>[]): Matrix {
  const matrix = zeros(rows.length, rows[0]?.length ?? 0);
  rows.forEach((values, i) => matrix.data.set(values, i * matrix.columns));
  return matrix;
}

export function at(matrix: Matrix, i: number, j: number): number {
  return matrix.data[i * matrix.columns + j];
}

/** A view: writing to it writes to the matrix. */
export function row(matrix: Matrix, i: number): Float64Array {
  return matrix.data.subarray(i * matrix.columns, (i + 1) * matrix.columns);
}

/** A view of the rows from `from` up to, but not including, `to`. */
export function sliceRows({ columns, data }: Matrix, from: number, to: number): Matrix {
  return { rows: to - from, columns, data: data.subarray(from * columns, to * columns) };
}

/** Views of all the rows. */
export function rowsOf(matrix: Matrix): Float64Array[] {
  return Array.from({ length: matrix.rows }, (_, i) => row(matrix, i));
}

export function column(matrix: Matrix, j: number): Float64Array {
  const values = new Float64Array(matrix.rows);
  for (let i = 0; i < values.length; i++) values[i] = matrix.data[i * matrix.columns + j];
  return values;
}

export function diagonal(matrix: Matrix): Float64Array {
  return Float64Array.from({ length: matrix.rows }, (_, i) => at(matrix, i, i));
}

/** The side of the square tiles in which a matrix is walked across its rows, so that both directions stay in cache. */
export const TILE = 32;

function copyDown(data: Float64Array, from: number, stride: number, target: Float64Array, to: number, end: number) {
  for (; to < end; to++, from += stride) target[to] = data[from];
}

/** Writes a matrix's columns as the rows of `target`, `stride` apart; with `isLower`, from the diagonal down only. */
export function transposeInto({ rows, columns, data }: Matrix, target: Float64Array, stride: number, isLower = false) {
  for (let start = 0; start < rows; start += TILE) {
    const end = Math.min(rows, start + TILE);
    for (let j = 0; j < (isLower ? end : columns); j++) {
      const i = isLower ? Math.max(start, j) : start;
      copyDown(data, i * columns + j, columns, target, j * stride + i, j * stride + end);
    }
  }
}

export function transpose(matrix: Matrix): Matrix {
  const result = zeros(matrix.columns, matrix.rows);
  transposeInto(matrix, result.data, matrix.rows);
  return result;
}

/** The rows and columns of a symmetric matrix at the given positions. */
export function submatrix(matrix: Matrix, positions: readonly number[]): Matrix {
  return tabulate(positions.length, positions.length, (i, j) => at(matrix, positions[i], positions[j]));
}

// These two take four entries at a time, as each turn of a loop costs about as much as an entry does.

/** The sum of a[i]·b[i] over the first `length` entries. */
export function dot(a: Float64Array, b: Float64Array, length = a.length): number {
  let even = 0;
  let odd = 0;
  let i = 0;
  for (; i + 3 < length; i += 4) {
    even += a[i] * b[i] + a[i + 2] * b[i + 2];
    odd += a[i + 1] * b[i + 1] + a[i + 3] * b[i + 3];
  }
  for (; i < length; i++) even += a[i] * b[i];
  return even + odd;
}

/** target += scale·source over the first `length` entries. */
export function addScaled(target: Float64Array, scale: number, source: Float64Array, length = source.length): void {
  let i = 0;
  for (; i + 3 < length; i += 4) {
    target[i] += scale * source[i];
    target[i + 1] += scale * source[i + 1];
    target[i + 2] += scale * source[i + 2];
    target[i + 3] += scale * source[i + 3];
  }
  for (; i < length; i++) target[i] += scale * source[i];
}

/** In place. */
export function multiplyBy(values: Float64Array, factor: number): void {
  for (let i = 0; i < values.length; i++) values[i] *= factor;
}

/** In place. A product with the reciprocal would round twice. */
export function divideBy(values: Float64Array, divisor: number): void {
  for (let i = 0; i < values.length; i++) values[i] /= divisor;
}

/** Applies I − u·uᵀ to x in place. A shorter u acts on its first entries. */
export function reflect(x: Float64Array, u: Float64Array): void {
  addScaled(x, -dot(u, x), u);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function isZero(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) return false;
  return true;
}

/** The largest absolute value; NaN if there is one. */
export function largestMagnitude(values: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (size > largest || size !== size) largest = size;
  }
  return largest;
}

/** The Euclidean length, safe from overflow and underflow in the squares. */
export function norm(values: Float64Array): number {
  const largest = largestMagnitude(values);
  if (largest === 0 || largest === Infinity) return largest;
  let total = 0;
  for (let i = 0; i < values.length; i++) total += (values[i] / largest) ** 2;
  return largest * Math.sqrt(total);
}

export function multiplyVector(matrix: Matrix, vector: Float64Array): Float64Array {
  return Float64Array.from({ length: matrix.rows }, (_, i) => dot(row(matrix, i), vector));
}

/** Loadings this close to the largest are tied with it, so that rounding never decides a sign. */
const TIED_LOADING = 1 - 1e-9;

/** The sign of the entry of largest magnitude; of the first such entry in a tie. */
export function leadingSign(vector: Float64Array): 1 | -1 {
  const threshold = largestMagnitude(vector) * TIED_LOADING;
  return (vector.find((value) => Math.abs(value) >= threshold) ?? 0) < 0 ? -1 : 1;
}

export function unitVector(size: number, position: number): Float64Array {
  const vector = new Float64Array(size);
  vector[position] = 1;
  return vector;
}

/** from, from + 1, …, to − 1 */
export function indices(from: number, to: number): number[] {
  const all: number[] = [];
  for (let k = from; k < to; k++) all.push(k);
  return all;
}
