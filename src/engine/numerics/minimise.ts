const GOLDEN = (3 - Math.sqrt(5)) / 2;
const MOST_STEPS = 200;

/** A local minimum between two bounds, by Brent's (1973) parabolas and golden sections. `f` may be infinite. */
export function minimiseBetween(f: (x: number) => number, low: number, high: number, tolerance: number): number {
  let best = low + GOLDEN * (high - low);
  let fBest = f(best);
  let [second, fSecond, third, fThird] = [best, fBest, best, fBest];
  let [step, earlierStep] = [0, 0];
  for (let k = 0; k < MOST_STEPS && Math.max(best - low, high - best) > 2 * tolerance; k++) {
    const r = (best - second) * (fBest - fThird);
    const q = (best - third) * (fBest - fSecond);
    const parabolic = ((best - second) * r - (best - third) * q) / (2 * (q - r));
    const inside = best + parabolic > low + tolerance && best + parabolic < high - tolerance;
    if (inside && Math.abs(parabolic) < Math.abs(earlierStep) / 2) {
      [earlierStep, step] = [step, parabolic];
    } else {
      earlierStep = (best < (low + high) / 2 ? high : low) - best;
      step = GOLDEN * earlierStep;
    }
    const x = best + (Math.abs(step) >= tolerance ? step : best < (low + high) / 2 ? tolerance : -tolerance);
    const fx = f(x);
    if (fx < fBest) {
      [low, high] = x < best ? [low, best] : [best, high];
      [third, fThird, second, fSecond, best, fBest] = [second, fSecond, best, fBest, x, fx];
    } else {
      [low, high] = x < best ? [x, high] : [low, x];
      if (fx <= fSecond || second === best) [third, fThird, second, fSecond] = [second, fSecond, x, fx];
      else if (fx <= fThird || third === best || third === second) [third, fThird] = [x, fx];
    }
  }
  return best;
}

/** The same after a scan of evenly spaced points, so that a second dip or a minimum at a bound is not missed. */
export function minimiseByScan(f: (x: number) => number, low: number, high: number, steps: number, tolerance: number) {
  const points = Array.from({ length: steps + 1 }, (_, k) => (k === steps ? high : low + ((high - low) * k) / steps));
  const values = points.map((x) => f(x));
  const k = values.indexOf(Math.min(...values));
  const refined = minimiseBetween(f, points[Math.max(0, k - 1)], points[Math.min(steps, k + 1)], tolerance);
  return f(refined) < values[k] ? refined : points[k];
}

/** Nelder and Mead's (1965) simplex, which needs no derivative and so copes with kinks. */
export function minimiseSimplex(
  f: (x: number[]) => number,
  start: number[],
  size: number,
  tolerance: number,
): number[] {
  const n = start.length;
  const vertex = (x: number[]) => ({ x, value: f(x) });
  let simplex = [vertex(start), ...start.map((_, i) => vertex(start.map((x, j) => (i === j ? x + size : x))))];
  for (let k = 0; k < MOST_STEPS * n; k++) {
    simplex.sort((a, b) => a.value - b.value);
    const [best, worst] = [simplex[0], simplex[n]];
    if (simplex.every(({ x }) => x.every((value, i) => Math.abs(value - best.x[i]) <= tolerance))) break;
    const centre = start.map((_, i) => simplex.slice(0, n).reduce((total, { x }) => total + x[i], 0) / n);
    const along = (share: number) => vertex(centre.map((value, i) => value + share * (value - worst.x[i])));
    const reflected = along(1);
    const further =
      reflected.value < best.value
        ? along(2)
        : reflected.value < simplex[n - 1].value
          ? reflected
          : along(reflected.value < worst.value ? 0.5 : -0.5);
    const next = further.value < reflected.value ? further : reflected;
    if (next.value < worst.value && (next !== reflected || reflected.value < simplex[n - 1].value)) simplex[n] = next;
    else
      simplex = simplex.map((old) => (old === best ? old : vertex(old.x.map((value, i) => (value + best.x[i]) / 2))));
  }
  return simplex.reduce((a, b) => (b.value < a.value ? b : a)).x;
}
