// Seeded, made-up problems. The generator and the algebra here owe nothing to the code under test.
import { CholeskyDecomposition, inverse, Matrix, QrDecomposition } from "ml-matrix";
import { uniformFloat32 } from "pure-rand/distribution/uniformFloat32";
import { mersenne } from "pure-rand/generator/mersenne";

export const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));
export const diagonal = (values) => Matrix.diag(values).to2DArray();
export const identity = (n) => Matrix.eye(n).to2DArray();
const symmetric = (matrix) => Matrix.add(matrix, matrix.transpose()).div(2);

export function randomSource(seed) {
  const generator = mersenne(seed);
  const uniform = () => uniformFloat32(generator) + 2 ** -25;
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const vector = (n) => times(n, normal);
  const matrix = (rows, columns = rows) => times(rows, () => vector(columns));
  const rotation = (n) => new QrDecomposition(matrix(n)).orthogonalMatrix;
  const covariance = (n) => {
    const factor = new Matrix(matrix(n, n + 3));
    return symmetric(factor.mmul(factor.transpose()).div(n + 3)).to2DArray();
  };
  return {
    uniform,
    normal,
    vector,
    matrix,
    rotation,
    covariance,
    symmetric: (n) => symmetric(new Matrix(matrix(n))).to2DArray(),
    /** Rows drawn from a normal with this covariance. */
    sample: (sigma, rows) =>
      new Matrix(matrix(rows, sigma.length))
        .mmul(new CholeskyDecomposition(sigma).lowerTriangularMatrix.transpose())
        .to2DArray(),
    /** A Σ and a book whose whitened eigenvalues and slopes are the given ones, in a basis that hides them. */
    disguise(curvatures, slopes) {
      const sigma = covariance(curvatures.length);
      const back = inverse(new CholeskyDecomposition(sigma).lowerTriangularMatrix)
        .transpose()
        .mmul(rotation(curvatures.length));
      const A = symmetric(back.mmul(Matrix.diag(curvatures)).mmul(back.transpose())).to2DArray();
      return { sigma, A, B: back.mmul(Matrix.columnVector(slopes)).to2DArray() };
    },
  };
}

export const pnlOf = (scenario, A, B) =>
  scenario.reduce(
    (total, x, i) => total + x * (B[i][0] + A[i].reduce((inner, a, j) => inner + a * scenario[j], 0) / 2),
    0,
  );

/** Simpson's rule. */
export function integrate(f, from, to, steps = 2000) {
  const h = (to - from) / steps;
  return (
    (h / 3) *
    times(steps + 1, (k) => (k === 0 || k === steps ? 1 : k % 2 ? 4 : 2) * f(from + k * h)).reduce((a, b) => a + b)
  );
}
