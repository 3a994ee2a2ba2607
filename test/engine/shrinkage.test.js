import { covariance, EigenvalueDecomposition, inverse, Matrix } from "ml-matrix";
import { tryFactorise } from "../../src/engine/covariance/definiteness";
import { SHRINK_METHODS } from "../../src/engine/covariance/shrinkage";
import { attempt, ErstError } from "../../src/engine/failure";
import { fromRows } from "../../src/linalg/matrix";
import { beside, erst } from "../support/erst";
import { randomSource, times } from "../support/random";

const total = (values) => values.reduce((a, b) => a + b, 0);
const mean = (values) => total(values) / values.length;
const eigen = (matrix) => new EigenvalueDecomposition(matrix, { assumeSymmetric: true });

/** Made up. The expected values for it are from scikit-learn 1.2.1. */
const HISTORY = [
  [2.34, 3.32, 1.92],
  [-2.24, 0.49, -3.09],
  [1.68, -0.24, 4.13],
  [-0.73, 0.66, -2.74],
  [-1.09, -1.48, -2.12],
  [0.39, 1.89, 4.16],
  [-0.39, -0.58, 2.39],
  [-0.27, 0.25, -2.25],
  [-2.03, -3.36, -4.07],
  [-1.19, -2.43, -3.68],
  [0.97, -0.23, -3.0],
  [-0.27, -1.49, -2.78],
];
const SAMPLE = covariance(new Matrix(HISTORY)).to2DArray();

test("COV is the sample covariance, or with a decay the weighted one about 0", () => {
  expect(erst.COV(HISTORY)).toBeNear(SAMPLE, 1e-14);
  expect(erst.COV([[1], [-2], [3]], 0.5)).toBeNear((0.25 * 1 + 0.5 * 4 + 9) / 1.75);
  expect(() => erst.COV(HISTORY, 94)).toThrow("such as 0.94");
});

test("Ledoit–Wolf and OAS agree with scikit-learn", () => {
  expect(erst.SHRINK(HISTORY, "ledoit-wolf")[0]).toBeNear(
    [2.3846397570214215, 1.1363423737890455, 2.0741409312818297],
    1e-13,
  );
  expect(erst.SHRINK(HISTORY, "OAS")[2]).toBeNear([1.6572421996107392, 1.8538656120817327, 7.282799722632607], 1e-13);
});

test("the default shrinks correlations by scikit-learn's intensity for the standardised series, and a number by itself", () => {
  const shrunk = (intensity) =>
    SAMPLE.map((row, i) => row.map((value, j) => (i === j ? value : value * (1 - intensity))));
  expect(erst.SHRINK(HISTORY)).toBeNear(shrunk(0.3621743181313207), 1e-13);
  expect(erst.SHRINK(HISTORY, 0.3)).toBeNear(shrunk(0.3), 1e-13);
});

test("constant correlation agrees with the paper's sums, written out", () => {
  const history = randomSource(1).sample(randomSource(2).covariance(5), 60);
  const x = new Matrix(history).center("column").to2DArray();
  const s = times(5, (i) => times(5, (j) => mean(x.map((day) => day[i] * day[j]))));
  const pairs = times(25, (k) => [Math.floor(k / 5), k % 5]);
  const apart = pairs.filter(([i, j]) => i !== j);
  const r = mean(apart.map(([i, j]) => s[i][j] / Math.sqrt(s[i][i] * s[j][j])));
  const target = (i, j) => (i === j ? s[i][i] : r * Math.sqrt(s[i][i] * s[j][j]));
  const comoment = (a, b, i, j) => mean(x.map((day) => (day[a] * day[b] - s[a][b]) * (day[i] * day[j] - s[i][j])));
  const pi = total(pairs.map(([i, j]) => comoment(i, j, i, j)));
  const rho =
    total(times(5, (i) => comoment(i, i, i, i))) +
    r * total(apart.map(([i, j]) => Math.sqrt(s[j][j] / s[i][i]) * comoment(i, i, i, j)));
  const intensity = (pi - rho) / total(pairs.map(([i, j]) => (target(i, j) - s[i][j]) ** 2)) / 60;
  expect(intensity > 0.01 && intensity < 0.99).toBe(true);
  expect(erst.SHRINK(history, "constant-correlation")).toBeNear(
    pairs.map(([i, j]) => intensity * target(i, j) + (1 - intensity) * s[i][j]),
    1e-12,
  );
});

/** A market factor, and volatilities from 0.8 to 1.2. */
function knownSigma(n) {
  const [vols, loadings] = [times(n, (i) => 0.8 + (0.4 * i) / n), times(n, (i) => 0.3 + 0.4 * ((i * 7) % 10) * 0.1)];
  return times(n, (i) => times(n, (j) => vols[i] * vols[j] * (i === j ? 1 : loadings[i] * loadings[j])));
}

test("clipping flattens the eigenvalues under the Marchenko–Pastur edge", () => {
  const history = randomSource(3).sample(knownSigma(20), 40);
  const { realEigenvalues: values, eigenvectorMatrix: vectors } = eigen(erst.CORR(erst.COV(history)));
  const noise = values.filter((value) => value < (1 + Math.sqrt(0.5)) ** 2);
  expect(noise).toHaveLength(19);
  const clipped = vectors
    .mmul(Matrix.diag(values.map((value) => (noise.includes(value) ? mean(noise) : value))))
    .mmul(vectors.transpose());
  expect(erst.SHRINK(history, "clip")).toBeNear(
    erst.COVFROMCORR(erst.CORR(clipped.to2DArray()), erst.VOLS(erst.COV(history))),
  );
});

test.each([8, 60])("the nonlinear estimator from %i days turns with the data and keeps the trace", (days) => {
  const random = randomSource(days);
  const [history, turn] = [new Matrix(random.sample(knownSigma(12), days)), random.rotation(12)];
  const shrunk = new Matrix(erst.SHRINK(history.to2DArray(), "nonlinear"));
  expect(erst.SHRINK(history.mmul(turn).to2DArray(), "nonlinear")).toBeNear(
    turn.transpose().mmul(shrunk).mmul(turn).to2DArray(),
  );
  expect(shrunk.trace()).toBeNear(covariance(history).trace());
});

test("the nonlinear estimator comes close to the best that the sample's eigenvectors allow", () => {
  const truth = Matrix.diag(times(60, (i) => [1, 3, 3, 10, 10][i % 5]));
  const history = randomSource(4).sample(truth.to2DArray(), 180);
  const { eigenvectorMatrix: vectors } = eigen(erst.COV(history));
  const oracle = vectors
    .mmul(Matrix.diag(vectors.transpose().mmul(truth).mmul(vectors).diag()))
    .mmul(vectors.transpose());
  const gap = (estimate) => Matrix.sub(estimate, oracle).norm() ** 2;
  expect(gap(erst.SHRINK(history, "nonlinear"))).toBeLessThan(0.1 * gap(erst.COV(history)));
});

describe.each(SHRINK_METHODS)("%s", (method) => {
  test("beats the sample covariance on simulated data with few days", () => {
    const truth = knownSigma(30);
    const histories = times(20, (seed) => randomSource(seed).sample(truth, 15));
    const error = (estimate) => mean(histories.map((history) => Matrix.sub(estimate(history), truth).norm() ** 2));
    expect(error((history) => erst.SHRINK(history, method))).toBeLessThan(0.85 * error((history) => erst.COV(history)));
  });

  test("is accepted by the triptych from five days of forty factors", () => {
    for (const history of times(10, (seed) => randomSource(seed).sample(knownSigma(40), 5))) {
      const shrunk = erst.SHRINK(history, method);
      expect(erst.MAHA([history[0]], shrunk)).toBeNear(
        Math.sqrt(new Matrix([history[0]]).mmul(inverse(shrunk)).dot(history[0])),
        1e-7,
      );
    }
  });

  test("copes with a single series", () => {
    expect(
      beside(
        erst.CHECK(
          erst.SHRINK(
            HISTORY.map(([first]) => [first]),
            method,
          ),
        ),
        "Definiteness",
      ),
    ).toBe("positive definite");
  });
});

test("SHRINK says why when it cannot help", () => {
  const lockstep = times(6, (t) => [1, 2, 3].map((size) => size * (t % 2 ? 1 : -1)));
  expect(() => erst.SHRINK(lockstep)).toThrow("Give an intensity");
  expect(() => erst.SHRINK(HISTORY.slice(0, 4))).toThrow("needs at least 5");
  expect(() => erst.SHRINK(HISTORY, 2)).toThrow("from 0 to 1");
});

test("whatever SHRINK returns is definite, at the least intensities and the most extreme sizes", () => {
  const random = randomSource(9);
  const short = times(6, () => random.vector(30));
  const verdicts = [1e-170, 1e-158, 1e-90, 1, 1e90, 1e160].flatMap((size) =>
    [0, 1e-13, 1e-6, 0.5].map((intensity) => {
      const history = short.map((day) => day.map((change) => size * change));
      const shrunk = attempt(() => erst.SHRINK(history, intensity));
      return shrunk instanceof ErstError ? "refused" : typeof tryFactorise({ matrix: fromRows(shrunk) });
    }),
  );
  expect(new Set(verdicts)).toEqual(new Set(["refused", "object"]));
  expect(verdicts.slice(12, 16)).toEqual(["refused", "refused", "object", "object"]);
});
