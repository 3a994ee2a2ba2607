import { mlMatrixBackend } from "../../src/linalg/mlMatrix";
import {
  dot,
  fromRows,
  largestMagnitude,
  multiplyVector,
  row,
  rowsOf,
  tabulateSymmetric,
  transpose,
} from "../../src/linalg/matrix";
import { createSimdBackend } from "../../src/linalg/simd/backend";
import { multiplyLower, multiplyUpper } from "../../src/linalg/triangular";
import { diagonal, identity, randomSource, times } from "../support/random";

const simd = createSimdBackend();
const BACKENDS = [
  ["SIMD", simd],
  ["ml-matrix", mlMatrixBackend],
];
/** Around every block size: 4 rows, 8 to a strip, 16 to a pivot block, 32 to a panel. */
const SIZES = [1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 65, 101];

describe.each(SIZES)("at size %i", (n) => {
  const random = randomSource(n);
  const [sigma, gammas] = [fromRows(random.covariance(n)), fromRows(random.symmetric(n))];
  const [wide, other] = [fromRows(random.matrix(n, n + 6)), fromRows(random.matrix(n + 1, n + 6))];
  const vector = Float64Array.from(random.vector(n));

  test("the two back ends agree", () => {
    const results = (backend) => {
      const lower = backend.cholesky(sigma, 0);
      const spectrum = backend.spectrum(gammas, lower);
      return [
        backend.multiplyTransposed(wide, other).data,
        backend.gram(wide).data,
        lower.data,
        backend.solveRows(lower, transpose(wide)).data,
        spectrum.values,
        spectrum.toEigenbasis(vector).map(Math.abs),
        backend.eigensystem(gammas).vectors.data.map(Math.abs),
      ];
    };
    const expected = results(mlMatrixBackend);
    results(simd).forEach((result, k) => expect(result).toBeNear(expected[k], 1e-10));
  });

  test.each(BACKENDS)("%s multiplies by Lᵀ·A·L, and knows where a shift makes it definite", (_, backend) => {
    const lower = backend.cholesky(sigma, 0);
    const whitened = backend.whiten(gammas, lower);
    const expected = multiplyUpper(lower, multiplyVector(gammas, multiplyLower(lower, vector)));
    expect(whitened.multiply(vector)).toBeNear(expected, 1e-12);
    const { values } = mlMatrixBackend.spectrum(gammas, lower);
    const hair = 1e-9 * largestMagnitude(values);
    const shifts = [-hair, hair].flatMap((by) => [
      whitened.isDefinite(1, by - values[0]),
      whitened.isDefinite(-1, by + values[n - 1]),
    ]);
    expect(shifts).toEqual([false, false, true, true]);
    expect(whitened.spectrum().values).toEqual(backend.spectrum(gammas, lower).values);
    expect(whitened.multiply(vector)).toBeNear(expected, 1e-12);
  });

  test.each(BACKENDS)("%s gives L·Lᵀ = Σ, and a basis that makes A diagonal", (_, backend) => {
    expect(backend.gram(backend.cholesky(sigma, 0)).data).toBeNear(sigma.data, 1e-13);
    const { values, toEigenbasis, fromEigenbasis } = backend.spectrum(gammas);
    expect(fromEigenbasis(toEigenbasis(vector).map((z, i) => z * values[i]))).toBeNear(
      multiplyVector(gammas, vector),
      1e-12,
    );
  });
});

test("products longer than one block of depth agree", () => {
  const [a, b] = [5, 3].map((rows) => fromRows(randomSource(rows).matrix(rows, 1301)));
  expect(simd.multiplyTransposed(a, b).data).toBeNear(
    rowsOf(a).map((x) => rowsOf(b).map((y) => dot(x, y))),
    1e-13,
  );
});

describe.each(BACKENDS)("%s", (_, backend) => {
  test.each([
    ["zero", times(40, () => times(40, () => 0))],
    ["the identity", identity(40)],
    ["rank one", times(40, () => times(40, () => 1))],
    ["graded", diagonal(times(40, (i) => 10 ** -i))],
    [
      "Wilkinson's, with close pairs",
      times(41, (i) => times(41, (j) => (i === j ? Math.abs(i - 20) : +(Math.abs(i - j) === 1)))),
    ],
    [
      "huge",
      randomSource(1)
        .symmetric(9)
        .map((line) => line.map((value) => value * 1e200)),
    ],
    [
      "tiny",
      randomSource(1)
        .symmetric(9)
        .map((line) => line.map((value) => value * 1e-200)),
    ],
  ])("finds orthonormal eigenvectors of a matrix that is %s", (_name, rows) => {
    const matrix = fromRows(rows);
    const { values, vectors } = backend.eigensystem(matrix);
    expect(backend.gram(vectors).data).toBeNear(identity(rows.length), 1e-13);
    expect(rowsOf(vectors).map((v) => multiplyVector(matrix, v))).toBeNear(
      times(rows.length, (k) => row(vectors, k).map((x) => x * values[k])),
      1e-13,
    );
  });

  test("names the first row at which Cholesky fails", () => {
    const repeated = (i) => (i === 37 ? 20 : i);
    expect(
      backend.cholesky(
        tabulateSymmetric(50, (i, j) => 0.5 ** Math.abs(repeated(i) - repeated(j))),
        1e-12,
      ),
    ).toBe(37);
    expect(
      backend.cholesky(
        fromRows([
          [1, 2],
          [2, 1],
        ]),
        0,
      ),
    ).toBe(1);
  });

  test("refuses NaN rather than hang", () => {
    expect(() =>
      backend.spectrum(
        fromRows([
          [1, NaN],
          [NaN, 1],
        ]),
      ),
    ).toThrow(RangeError);
  });
});
