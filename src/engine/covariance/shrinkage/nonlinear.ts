// Quadratic-inverse shrinkage: Ledoit and Wolf (2022), "Quadratic shrinkage for large covariance matrices". It keeps
// the sample's eigenvectors and its trace, so it is rotationally invariant.
import { linalg } from "../../../linalg";
import { sum, type Matrix } from "../../../linalg/matrix";
import { recompose } from "../recompose";
import { scatter } from "../sample";

/** An eigenvalue below this share of the largest is a 0 with rounding on it. */
const NULL_BELOW = 1e-13;

export function quadraticInverse(series: Matrix): Matrix {
  const n = series.rows;
  const { values: eigenvalues, vectors } = linalg.eigensystem(scatter(series, series.columns - 1));
  const rank = Math.min(
    series.columns - 1,
    eigenvalues.filter((value) => value > NULL_BELOW * eigenvalues[n - 1]).length,
  );
  const singular = rank < n;
  const ratio = n / (singular ? rank : series.columns - 1);
  const bandwidth = (Math.min(ratio ** 2, ratio ** -2) / n) ** 0.35;
  const inverses = eigenvalues.slice(n - rank).map((value) => 1 / value);

  const shrunk = new Float64Array(n).fill(singular ? rank / ((ratio - 1) * sum(inverses)) : 0);
  inverses.forEach((own, i) => {
    // The smoothed Stein shrinker θ and its Hilbert transform.
    let theta = 0;
    let hilbert = 0;
    for (const other of inverses) {
      const gap = 1 - own / other;
      theta += gap / (gap ** 2 + bandwidth ** 2) / rank;
      hilbert += bandwidth / (gap ** 2 + bandwidth ** 2) / rank;
    }
    const factor = singular ? theta ** 2 + hilbert ** 2 : (1 - ratio + ratio * theta) ** 2 + (ratio * hilbert) ** 2;
    shrunk[n - rank + i] = 1 / (own * factor);
  });
  const toTrace = sum(eigenvalues) / sum(shrunk);
  return recompose(
    vectors,
    shrunk.map((value) => value * toTrace),
  );
}
