// Each quick way to the optimum, against the whole eigenproblem.
import { factorisations } from "../../src/engine/cache";
import { nearestWithPnl, worstWithin } from "../../src/engine/triptych/optimum";
import { SpectralSolver } from "../../src/engine/triptych/spectralSolver";
import { pnlOf } from "../../src/engine/triptych/book";
import { distancesOf } from "../../src/engine/triptych/market";
import { linalg } from "../../src/linalg";
import { spectrumOfFew } from "../../src/linalg/few";
import { fromRows, rowsOf, submatrix, tabulate, transpose } from "../../src/linalg/matrix";
import { multiplyLower, solveUpper } from "../../src/linalg/triangular";
import { bookOf, marketOf } from "../support/engine";
import { randomSource, times } from "../support/random";

const N = 203;
const random = randomSource(18);
const sigma = times(N, (i) => times(N, (j) => 1e-4 * (1 + (i % 5)) * (1 + (j % 5)) * 0.6 ** Math.abs(i - j)));
let market = marketOf(sigma);
const { lower } = market.sigma;
let whitenings, reused, proofs;
const wholeProblems = () => reused + linalg.spectrum.mock.calls.filter(([matrix]) => matrix.rows === N).length;

beforeEach(() => {
  // Factorised anew, so that nothing comes from the cache.
  market = marketOf(sigma);
  whitenings = reused = proofs = 0;
  const { whiten } = linalg;
  jest.spyOn(linalg, "spectrum");
  jest.spyOn(linalg, "whiten").mockImplementation((...given) => {
    const matrix = whiten(...given);
    whitenings++;
    return {
      ...matrix,
      spectrum: () => ++reused && matrix.spectrum(),
      isDefinite: (...shift) => ++proofs && matrix.isDefinite(...shift),
    };
  });
});
afterEach(() => jest.restoreAllMocks());

/** A book that is the given diagonal form in coordinates chosen at random, and the way back from them. */
const axes = linalg.eigensystem(fromRows(random.symmetric(N))).vectors;
const duals = transpose(fromRows(rowsOf(axes).map((axis) => solveUpper(lower, axis))));
function planted(curvature, slope) {
  const form = {
    constant: 0,
    curvatures: Float64Array.from(times(N, curvature)),
    slopes: Float64Array.from(times(N, slope)),
  };
  const weighted = tabulate(N, N, (i, k) => duals.data[i * N + k] * form.curvatures[k]);
  const product = linalg.multiplyTransposed(weighted, duals);
  const gammas = tabulate(N, N, (i, j) => product.data[Math.max(i, j) * N + Math.min(i, j)]);
  const along = (matrix, z) => linalg.multiplyTransposed(fromRows([z]), matrix).data;
  return {
    form,
    book: { gammas, deltas: along(duals, form.slopes) },
    toMove: (z) => multiplyLower(lower, along(transpose(axes), z)),
  };
}

const spread = (k) => (k < 2 ? -30 + 12 * k : k === N - 1 ? 25 : 5 * Math.sin(k * k));
const semicircle = linalg.spectrum(fromRows(random.symmetric(N))).values;
const slope = (k) => 1 + Math.cos(k) / 2;

test.each([
  ["a general book", spread, slope, 1, false],
  ["gammas with no gap, and small deltas", (k) => semicircle[k], (k) => slope(k) / 20, 1, false],
  ["gammas that hardly matter", (k) => 1e-9 * spread(k), slope, 1, false],
  ["three distinct eigenvalues", (k) => (k % 3) - 1, slope, 1, false],
  ["huge amounts", (k) => 1e100 * spread(k), (k) => 1e100 * slope(k), 1, false],
  ["tiny amounts", (k) => 1e-100 * spread(k), (k) => 1e-100 * slope(k), 1, false],
  ["a worst direction with no delta", spread, (k) => (k ? slope(k) : 0), 2, true],
  ["such a direction that the deltas never reach", (k) => (k ? 1 : -30), (k) => (k ? 1 : 0), 2, true],
  ["two such directions", (k) => (k < 2 ? -30 : spread(k)), (k) => (k < 2 ? 0 : slope(k)), Infinity, true],
  ["a worst direction with almost no delta", spread, (k) => (k ? slope(k) : 1e-5), 1, true],
  ["no deltas", spread, () => 0, 2, true],
  ["a floor within reach", (k) => 10 + spread(k) / 5, slope, 1, true],
])("%s", (_, curvature, slopeOf, solutions, needsWhole) => {
  const { form, book, toMove } = planted(curvature, slopeOf);
  const expected = worstWithin(form, 15);
  const solver = new SpectralSolver(market, book);
  for (const found of [solver.fromRadius(15), solver.fromPnl(expected.pnl)]) {
    expect([found.solutions, found.proven]).toEqual([solutions, true]);
    expect(found.pnl).toBeNear(expected.pnl, 1e-11);
    expect(pnlOf(book, found.scenario())).toBeNear(expected.pnl, 1e-11);
    expect(distancesOf(market, fromRows([found.scenario()]))[0]).toBeNear(expected.distance, 1e-6);
  }
  const middle = solver.fromRadius(15).tiedScenarios().slice(0, 2);
  expect(middle[0].map((shock, i) => (shock + middle.at(-1)[i]) / 2)).toBeNear(toMove(expected.centre), 1e-8);
  expect(wholeProblems()).toBe(Number(needsWhole));
  expect(reused).toBe(needsWhole ? whitenings : 0);
});

test("gains, a mean and a radius of 0 need no eigenproblem either", () => {
  const { form, book, toMove } = planted(spread, slope);
  const expected = nearestWithPnl(form, 900);
  expect(new SpectralSolver(market, book).fromPnl(900).scenario()).toBeNear(toMove(expected.centre), 1e-11);

  const shift = Float64Array.from(random.vector(N));
  const slopes = form.slopes.map((own, k) => own + form.curvatures[k] * shift[k]);
  const mean = toMove(shift);
  const solver = new SpectralSolver({ ...market, mean }, book);
  expect(solver.fromRadius(4).pnl).toBeNear(
    worstWithin({ ...form, slopes, constant: pnlOf(book, mean) }, 4).pnl,
    1e-11,
  );
  expect(solver.fromRadius(0).scenario()).toEqual(mean);
  expect(wholeProblems()).toBe(0);
});

test("a loss beyond the floor is refused with the true floor", () => {
  const { book } = planted(
    () => 2,
    () => 1,
  );
  expect(() => new SpectralSolver(market, book).fromPnl(-60)).toThrow(`lowest is -${N / 4}`);
});

test("a hundred levels share a few proofs, and no answer depends on what was asked before", () => {
  const { book } = planted((k) => 1.5 * spread(k), slope);
  const radii = times(100, (k) => 0.2 * (k + 1));
  const ask = (radius) => new SpectralSolver(market, book).fromRadius(radius).scenario();
  const rising = radii.map(ask);
  expect(proofs).toBeLessThan(6);
  jest.spyOn(factorisations, "obtain").mockImplementation((_kind, _key, compute) => compute());
  for (const k of [0, 37, 99]) expect(ask(radii[k])).toEqual(rising[k]);
});

describe("gammas on a few factors", () => {
  const embed = (positions, small) =>
    times(N, (i) => times(N, (j) => small[positions.indexOf(i)]?.[positions.indexOf(j)] ?? 0));

  test.each([[[0]], [[N - 1]], [[0, 1, 2]], [times(50, (k) => 4 * k + 3)]])(
    "have the same spectrum: %#",
    (positions) => {
      const gammas = fromRows(embed(positions, random.symmetric(positions.length)));
      const [few, whole] = [spectrumOfFew(gammas, lower, positions), linalg.spectrum(gammas, lower)];
      const vector = Float64Array.from(random.vector(N));
      const apply = ({ values, toEigenbasis, fromEigenbasis }) =>
        fromEigenbasis(toEigenbasis(vector).map((z, i) => z * values[i]));
      expect(few.values).toBeNear(whole.values, 1e-13);
      expect(apply(few)).toBeNear(apply(whole), 1e-12);
      expect(few.fromEigenbasis(few.toEigenbasis(vector))).toBeNear(vector, 1e-13);
    },
  );

  const positions = [5, 90, 91, 200];
  const own = rowsOf(submatrix(fromRows(sigma), positions)).map((line) => [...line]);
  const inverse = rowsOf(
    linalg.gram(
      linalg.solveRows(
        marketOf(own).sigma.lower,
        tabulate(4, 4, (i, j) => +(i === j)),
      ),
    ),
  );
  test.each([
    ["mixed", random.symmetric(4), [0.01, 0, -0.02, 0.01]],
    ["short, with no deltas", times(4, (i) => times(4, (j) => -(i === j) * (i + 1))), [0, 0, 0, 0]],
    ["short alike in every direction", inverse.map((line) => Array.from(line, (x) => -x)), [0, 0, 0, 0]],
    ["long, with a floor", inverse.map((line) => [...line]), [1, 2, 3, 4]],
    ["of rank one", times(4, () => [1, 1, 1, 1]), [0.01, 0.01, 0.01, 0.01]],
  ])("%s, give the answer of those factors alone", (_, gammas, deltas) => {
    const all = bookOf(
      embed(positions, gammas),
      times(N, (i) => deltas[positions.indexOf(i)] ?? 0),
    );
    const found = new SpectralSolver(market, all).fromRadius(3);
    const expected = new SpectralSolver(marketOf(own), bookOf(gammas, deltas)).fromRadius(3);
    expect([found.solutions, found.freedom]).toEqual([expected.solutions, expected.freedom]);
    expect(found.distance).toBeNear(expected.distance, 1e-11);
    for (const pnl of [found.pnl, pnlOf(all, found.scenario())]) expect(pnl).toBeNear(expected.pnl, 1e-11);
    expect(wholeProblems()).toBe(0);
  });
});
