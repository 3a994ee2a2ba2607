// Made-up inputs, laid out as Excel passes them: arrays of rows, with names.

/** A repeatable number in (−1, 1) for each pair. */
function noise(i, j) {
  let hash = Math.imul(i, 0x9e3779b1) ^ Math.imul(j, 0x85ebca6b);
  for (let round = 0; round < 2; round++) hash = Math.imul(hash ^ (hash >>> 16), 0x7feb352d);
  return hash / 2 ** 31;
}
const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const nameOf = (i) => `Factor ${i}`;

function named(n, entry) {
  return [
    ["", ...times(n, nameOf)],
    ...times(n, (i) => times(n + 1, (j) => (j ? entry(Math.max(i, j - 1), Math.min(i, j - 1)) : nameOf(i)))),
  ];
}

/** A dense Σ and a dense indefinite book. Each `variant` is new to the cache. */
export function problem(n, variant) {
  const loading = (i) => 0.5 + 0.3 * noise(i, -1);
  const loadings = times(n, loading);
  return {
    sigma: named(
      n,
      (i, j) => 1e-4 * (i === j ? 1 + variant / 1000 : loadings[i] * loadings[j] + (0.1 * noise(i, j)) / Math.sqrt(n)),
    ),
    A: named(n, (i, j) => 1e6 * noise(j, i)),
    B: times(n, (i) => [nameOf(i), 1e6 * noise(i, -2)]),
  };
}

export function history(days, series) {
  const day = (t) => times(series + 1, (j) => (j ? 0.01 * (noise(t, j) + noise(t, -3)) : 43000 + t));
  return [["Date", ...times(series, nameOf)], ...times(days, day)];
}

export const withoutNames = (grid) => grid.slice(1).map((row) => row.slice(1));
