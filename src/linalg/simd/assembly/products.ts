// AssemblyScript. Pointers and strides are in bytes; sizes count doubles.

export function across(lanes: v128): f64 {
  return f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
}

/** total + a·b, in one instruction where the kernels are built for relaxed SIMD. */
export function addTimes(total: v128, a: v128, b: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? f64x2.relaxed_madd(a, b, total) : f64x2.add(total, f64x2.mul(a, b));
}

/** Adds `sign` times the lane sums of `left` and `right` to two neighbouring entries. */
function accumulate(target: usize, sign: v128, left: v128, right: v128): void {
  const sums = f64x2.add(v128.shuffle<f64>(left, right, 0, 2), v128.shuffle<f64>(left, right, 1, 3));
  v128.store(target, f64x2.add(v128.load(target), f64x2.mul(sign, sums)));
}

/**
 * C += sign·A·Bᵀ, where A and B share a stride. Eight dot products run at once, four rows of A by two of B, which
 * fills the sixteen vector registers. `rows` is a multiple of 4; `columns` and `depth` are even.
 */
export function addProduct(
  c: usize,
  cStride: usize,
  a: usize,
  b: usize,
  stride: usize,
  rows: usize,
  columns: usize,
  depth: usize,
  sign: f64,
): void {
  const length = depth << 3;
  for (let i: usize = 0; i < rows; i += 4) {
    const a0 = a + i * stride;
    const end = a0 + length;
    for (let j: usize = 0; j < columns; j += 2) {
      let s00 = f64x2.splat(0);
      let s01 = s00,
        s10 = s00,
        s11 = s00,
        s20 = s00,
        s21 = s00,
        s30 = s00,
        s31 = s00;
      for (let p = a0, q = b + j * stride; p < end; p += 16, q += 16) {
        const b0 = v128.load(q);
        const b1 = v128.load(q + stride);
        let x = v128.load(p);
        s00 = addTimes(s00, x, b0);
        s01 = addTimes(s01, x, b1);
        x = v128.load(p + stride);
        s10 = addTimes(s10, x, b0);
        s11 = addTimes(s11, x, b1);
        x = v128.load(p + 2 * stride);
        s20 = addTimes(s20, x, b0);
        s21 = addTimes(s21, x, b1);
        x = v128.load(p + 3 * stride);
        s30 = addTimes(s30, x, b0);
        s31 = addTimes(s31, x, b1);
      }
      const target = c + i * cStride + (j << 3);
      const signs = f64x2.splat(sign);
      accumulate(target, signs, s00, s01);
      accumulate(target + cStride, signs, s10, s11);
      accumulate(target + 2 * cStride, signs, s20, s21);
      accumulate(target + 3 * cStride, signs, s30, s31);
    }
  }
}

/** The dot product of two vectors of any length. */
export function dot(a: usize, b: usize, size: usize): f64 {
  const paired = (size & ~1) << 3;
  let total = f64x2.splat(0);
  for (let k: usize = 0; k < paired; k += 16) total = f64x2.add(total, f64x2.mul(v128.load(a + k), v128.load(b + k)));
  return across(total) + (size & 1 ? load<f64>(a + paired) * load<f64>(b + paired) : 0);
}

/** y = A·x from the lower triangle of A, two rows at a time. An odd size ends in a row of zeros. */
export function multiplySymmetric(a: usize, stride: usize, size: usize, x: usize, y: usize): void {
  for (let i: usize = 0; i < size; i += 2) {
    const own = i << 3;
    const row0 = a + i * stride;
    const row1 = row0 + stride;
    const x0 = v128.load64_splat(x + own);
    const x1 = v128.load64_splat(x + own + 8);
    let total0 = f64x2.splat(0);
    let total1 = total0;
    for (let k: usize = 0; k < own; k += 16) {
      const a0 = v128.load(row0 + k);
      const a1 = v128.load(row1 + k);
      const xk = v128.load(x + k);
      total0 = f64x2.add(total0, f64x2.mul(a0, xk));
      total1 = f64x2.add(total1, f64x2.mul(a1, xk));
      v128.store(y + k, f64x2.add(v128.load(y + k), f64x2.add(f64x2.mul(a0, x0), f64x2.mul(a1, x1))));
    }
    const first = load<f64>(x + own);
    const second = load<f64>(x + own + 8);
    const between = load<f64>(row1 + own);
    store<f64>(y + own, across(total0) + load<f64>(row0 + own) * first + between * second);
    store<f64>(y + own + 8, across(total1) + between * first + load<f64>(row1 + own + 8) * second);
  }
}

/** Replaces each row x of a panel by L⁻¹·x, for a small triangle L. `rows` is a multiple of 4. */
export function substitute(panel: usize, lower: usize, stride: usize, rows: usize, width: usize): void {
  for (let i: usize = 0; i < rows; i += 4) {
    const x0 = panel + i * stride;
    const x1 = x0 + stride;
    const x2 = x1 + stride;
    const x3 = x2 + stride;
    for (let j: usize = 0; j < width; j++) {
      const coefficients = lower + j * stride;
      const own = j << 3;
      let s0 = load<f64>(x0 + own),
        s1 = load<f64>(x1 + own),
        s2 = load<f64>(x2 + own),
        s3 = load<f64>(x3 + own);
      for (let k: usize = 0; k < own; k += 8) {
        const coefficient = load<f64>(coefficients + k);
        s0 -= coefficient * load<f64>(x0 + k);
        s1 -= coefficient * load<f64>(x1 + k);
        s2 -= coefficient * load<f64>(x2 + k);
        s3 -= coefficient * load<f64>(x3 + k);
      }
      const pivot = load<f64>(coefficients + own);
      store<f64>(x0 + own, s0 / pivot);
      store<f64>(x1 + own, s1 / pivot);
      store<f64>(x2 + own, s2 / pivot);
      store<f64>(x3 + own, s3 / pivot);
    }
  }
}
