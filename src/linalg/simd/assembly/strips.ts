// AssemblyScript. Orthogonal transforms of a strip: eight vectors side by side, 64 bytes for each component.

/** Applies I − u·uᵀ to the first `size` components. */
export function reflectStrip(strip: usize, u: usize, size: usize): void {
  const end = u + (size << 3);
  let d0 = f64x2.splat(0);
  let d1 = d0,
    d2 = d0,
    d3 = d0;
  for (let k = u, x = strip; k < end; k += 8, x += 64) {
    const weight = v128.load64_splat(k);
    d0 = f64x2.add(d0, f64x2.mul(weight, v128.load(x)));
    d1 = f64x2.add(d1, f64x2.mul(weight, v128.load(x, 16)));
    d2 = f64x2.add(d2, f64x2.mul(weight, v128.load(x, 32)));
    d3 = f64x2.add(d3, f64x2.mul(weight, v128.load(x, 48)));
  }
  for (let k = u, x = strip; k < end; k += 8, x += 64) {
    const weight = v128.load64_splat(k);
    v128.store(x, f64x2.sub(v128.load(x), f64x2.mul(weight, d0)));
    v128.store(x, f64x2.sub(v128.load(x, 16), f64x2.mul(weight, d1)), 16);
    v128.store(x, f64x2.sub(v128.load(x, 32), f64x2.mul(weight, d2)), 32);
    v128.store(x, f64x2.sub(v128.load(x, 48), f64x2.mul(weight, d3)), 48);
  }
}

/** Rotates the pair at `x` with the one carried from the component after it, and returns the next to carry. */
function rotate(x: usize, carried: v128, cosine: v128, sine: v128): v128 {
  const own = v128.load(x);
  v128.store(x, f64x2.add(f64x2.mul(sine, own), f64x2.mul(cosine, carried)), 64);
  return f64x2.sub(f64x2.mul(cosine, own), f64x2.mul(sine, carried));
}

/** Applies one sweep of plane rotations (cosine, sine, cosine…), from components `last` − 1 and `last` downward. */
export function rotateStrip(strip: usize, rotations: usize, last: usize, count: usize): void {
  let x = strip + (last << 6);
  let c0 = v128.load(x),
    c1 = v128.load(x, 16),
    c2 = v128.load(x, 32),
    c3 = v128.load(x, 48);
  for (let k = rotations, end = rotations + (count << 4); k < end; k += 16) {
    const cosine = v128.load64_splat(k);
    const sine = v128.load64_splat(k, 8);
    x -= 64;
    c0 = rotate(x, c0, cosine, sine);
    c1 = rotate(x + 16, c1, cosine, sine);
    c2 = rotate(x + 32, c2, cosine, sine);
    c3 = rotate(x + 48, c3, cosine, sine);
  }
  v128.store(x, c0);
  v128.store(x, c1, 16);
  v128.store(x, c2, 32);
  v128.store(x, c3, 48);
}
