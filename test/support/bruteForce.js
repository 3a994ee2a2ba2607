// Small bounded problems, and their worst P&L from every stationary point of every face. Nothing is pruned, and the
// algebra owes nothing to the code under test.
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { times } from "./random";

const dot = (a, b) => a.reduce((total, value, i) => total + value * b[i], 0);
const apply = (matrix, x) => matrix.map((row) => dot(row, x));
const symmetric = (matrix) => Matrix.add(matrix, matrix.transpose()).div(2);

export const pnlAt = ({ A, B }, x) => dot(B, x) + (A ? dot(x, apply(A, x)) / 2 : 0);

export function distanceAt({ sigma, mean }, x) {
  const move = Array.from(x, (shock, i) => shock - mean[i]);
  return Math.sqrt(dot(move, apply(inverse(new Matrix(sigma)).to2DArray(), move)));
}

/** Where `isBefore` stops holding on the way from one number to another. */
function bisect(from, to, isBefore) {
  for (let k = 0; k < 70; k++) [from, to] = isBefore((from + to) / 2) ? [(from + to) / 2, to] : [from, (from + to) / 2];
  return from;
}

/** All the z with (λ + μ)·z = −β that are on the sphere, and the one for μ = 0. A nudge to β resolves the hard case. */
function stationaryPoints(values, given, radius) {
  const size = Math.hypot(...given) + Math.hypot(...values) * radius || 1;
  const slopes = given.map((slope, i) => slope + 1e-10 * size * (1 + i / 7));
  const found = [given.map((slope, i) => -slope / values[i])];
  values.forEach((pole) => {
    for (const side of [1, -1]) {
      const gaps = values.map((value) => side * (value - pole));
      const far = Math.min((4 * size) / radius, ...gaps.filter((gap) => gap < 0).map((gap) => -gap));
      const point = (t) => slopes.map((slope, i) => (-side * slope) / (gaps[i] + t));
      const turn = bisect(0, far, (t) => point(t).reduce((total, z, i) => total + z ** 2 / (gaps[i] + t), 0) > 0);
      const z = point(Math.exp(bisect(-90, Math.log(turn), (y) => Math.hypot(...point(Math.exp(y))) > radius)));
      found.push(z.map((value) => (value * radius) / Math.hypot(...z)));
    }
  });
  return found.filter((z) => Math.hypot(...z) <= radius * (1 + 1e-12));
}

function candidatesOn(problem, precision, held, radius) {
  const { A, B, mean } = problem;
  const free = times(B.length, (i) => i).filter((i) => held[i] === undefined);
  const move = held.map((value, i) => (value === undefined ? 0 : value - mean[i]));
  const covariance = free.length && symmetric(inverse(new Matrix(precision).selection(free, free)));
  const pull = free.map((i) => dot(precision[i], move));
  free.forEach((i, a) => (move[i] = -dot(covariance.getRow(a), pull)));
  const left = radius ** 2 - dot(move, apply(precision, move));
  const centre = move.map((value, i) => held[i] ?? value + mean[i]);
  if (left < 0) return [];
  if (!free.length) return [centre];
  const root = new CholeskyDecomposition(covariance).lowerTriangularMatrix;
  const gammas = A ? new Matrix(A).selection(free, free) : Matrix.zeros(free.length, free.length);
  const eigen = new EigenvalueDecomposition(symmetric(root.transpose().mmul(gammas).mmul(root)));
  const basis = root.mmul(eigen.eigenvectorMatrix);
  const deltas = free.map((i) => B[i] + (A ? dot(A[i], centre) : 0));
  const slopes = apply(basis.transpose().to2DArray(), deltas);
  const points = stationaryPoints(eigen.realEigenvalues, slopes, Math.sqrt(left)).map((z) =>
    centre.map((value, i) => value + (held[i] === undefined ? dot(basis.getRow(free.indexOf(i)), z) : 0)),
  );
  return [centre, ...points];
}

/** Infinite if no scenario is admissible. */
export function worstByBruteForce(problem, radius) {
  const { sigma, lower, upper } = problem;
  const precision = inverse(new Matrix(sigma)).to2DArray();
  const choices = lower.map((low, i) => (low === upper[i] ? [low] : [undefined, ...[low, upper[i]].filter(isFinite)]));
  return choices
    .reduce((faces, options) => faces.flatMap((held) => options.map((option) => [...held, option])), [[]])
    .flatMap((held) => candidatesOn(problem, precision, held, radius))
    .filter((x) => x.every((shock, i) => shock >= lower[i] - 1e-10 && shock <= upper[i] + 1e-10))
    .reduce((worst, x) => Math.min(worst, pnlAt(problem, x)), Infinity);
}

/** The whitened curvatures and slopes of each kind of book, from those drawn at random. */
const KINDS = {
  mixed: (values, slopes) => [values, slopes],
  concave: (values, slopes) => [values.map((value) => -Math.abs(value)), slopes],
  convex: (values, slopes) => [values.map(Math.abs), slopes],
  linear: (values, slopes) => [values.map(() => 0), slopes],
  "flat convex": (values, slopes) => [values, slopes].map((all) => all.map((value, i) => (i % 2) * Math.abs(value))),
  "pure gamma": (values, slopes) => [values, slopes.map(() => 0)],
  hard: (values, slopes) => [values.with(0, -4), slopes.with(0, 0)],
  "nearly hard": (values, slopes) => [values.with(0, -4), slopes.with(0, 1e-6)],
  "doubly hard": (values, slopes) => [values.with(0, -4).with(1, -4), slopes.with(0, 0).with(1, 0)],
};
export const BOOK_KINDS = Object.keys(KINDS);

/** Floors, caps, both or a fixed value on most factors. Some of them exclude the mean, and some are at it. */
export function boundedProblem(random, kind, n) {
  const { sigma, A, B } = random.disguise(...KINDS[kind](random.vector(n), random.vector(n)));
  const centred = kind.includes("hard") || kind.includes(" ") || random.uniform() < 0.5;
  const mean = times(n, () => (centred ? 0 : 0.3 * random.normal()));
  const offset = () => (random.uniform() < 0.1 ? 0 : 2 * random.uniform() - 0.2);
  const pairs = mean.map((centre) => {
    const [low, high] = [centre - offset(), centre + offset()].sort((a, b) => a - b);
    const shape = random.uniform();
    if (shape < 0.07) return [low / 2, low / 2];
    return [shape < 0.65 ? low : -Infinity, shape > 0.3 && shape < 0.85 ? high : Infinity];
  });
  const [lower, upper] = [0, 1].map((side) => pairs.map((pair) => pair[side]));
  return { sigma, mean, A: kind === "linear" ? undefined : A, B: B.flat(), lower, upper };
}
