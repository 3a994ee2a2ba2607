// In an array a number is a number: never a blank, a date or a name.
import { covariance as sampleCovariance, Matrix, solve } from "ml-matrix";
import * as library from "../../src";
import { linalg } from "../../src/linalg";
import { named } from "../support/erst";
import { identity, randomSource, times } from "../support/random";

afterEach(() => jest.restoreAllMocks());

test("0 is a label like any other, and null leaves a factor out", () => {
  expect(library.reduce([0, 0, 1], identity(3), null, [1, 2, 4])).toMatchObject({ deltas: [3, 4], betas: [1, 1, 1] });
  expect(library.reduce([null, 0, 1], identity(3), null, [1, 2, 4]).deltas).toEqual([2, 4]);
  expect(library.stressCorrelations(identity(3), 0.5, { blocks: [0, 0, 1] })[0]).toBeNear([1, 0.6, 0]);
});

test("index levels near 40,000 are levels, even if they step like dates", () => {
  const levels = times(12, (t) => [40000 + t, 50 + (t % 3)]);
  expect(library.returns(levels, "diff")).toEqual(times(11, (t) => [1, t % 3 === 2 ? -2 : 1]));
});

test("a row of zeros is an observation, among changes and among rates", () => {
  const history = [...randomSource(1).matrix(6, 2), [0, 0]];
  expect(library.covariance(history)).toBeNear(sampleCovariance(new Matrix(history)).to2DArray());
  const rates = [2, 2.01, 0, 2.02].map((rate) => [rate, rate]);
  expect(library.returns(rates, "diff").map(([change]) => change)).toBeNear([0.01, -2.01, 2.02]);
});

test("a linear book's worst case is its closed form, with a mean", () => {
  const random = randomSource(2);
  const [sigma, deltas, mean] = [random.covariance(4), random.vector(4), random.vector(4)];
  const dot = (a, b) => a.reduce((total, x, i) => total + x * b[i], 0);
  const push = sigma.map((row) => dot(row, deltas));
  const deviation = Math.sqrt(dot(push, deltas));
  const { pnl, scenario } = library.maxLossRadius(3, sigma, null, deltas, { mean });
  expect(pnl).toBeNear(dot(deltas, mean) - 3 * deviation);
  expect(scenario).toBeNear(mean.map((centre, i) => centre - (3 * push[i]) / deviation));
  expect(library.mahalanobis(mean, sigma) ** 2).toBeNear(
    dot(mean, solve(sigma, Matrix.columnVector(mean)).to1DArray()),
  );
});

test("an array with text in it is still matched by name", () => {
  const sigma = named(["a", "b"], identity(2));
  expect(library.maxLossRadius(1, sigma, null, [["b", 2]]).scenario).toBeNear([0, -1]);
  const prices = [
    ["Date", "a"],
    ["2018-02-06", 110],
    ["2018-02-05", 100],
  ];
  expect(library.returns(prices)).toBeNear([[43137, 0.1]]);
});

test("a result with several parts is worked out once", () => {
  const random = randomSource(3);
  const sigma = random.covariance(5);
  const [spectrum, eigensystem] = [jest.spyOn(linalg, "spectrum"), jest.spyOn(linalg, "eigensystem")];
  const decompositions = (work) => {
    for (const spy of [spectrum, eigensystem]) spy.mockClear();
    work();
    return spectrum.mock.calls.length + eigensystem.mock.calls.length;
  };
  expect(decompositions(() => library.principalComponents(sigma))).toBe(1);
  expect(decompositions(() => library.selectFactors(random.matrix(20, 5), 2, null, random.vector(5)))).toBe(1);
  // Signed mixing decomposes each group.
  expect(decompositions(() => library.reduce([0, 0, 1, 1, 1], sigma, null, null, { mixing: "signed" }))).toBe(2);
});
