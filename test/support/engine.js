// Plain arrays to the engine's inputs, for tests that call it directly.
import { tryFactorise } from "../../src/engine/covariance/definiteness";
import { normalLaw } from "../../src/engine/laws/normal";
import { fromRows } from "../../src/linalg/matrix";

export const vectorOf = (values) => Float64Array.from(values.flat());

export const marketOf = (sigma, mean = sigma.map(() => 0), law = normalLaw) => ({
  sigma: tryFactorise({ matrix: fromRows(sigma), names: undefined }),
  mean: vectorOf(mean),
  law,
});

export const bookOf = (A, B) => ({ gammas: A ? fromRows(A) : undefined, deltas: vectorOf(B) });

export const boundsOf = (lower, upper = lower.map(() => Infinity)) => ({
  lower: vectorOf(lower),
  upper: vectorOf(upper),
});
