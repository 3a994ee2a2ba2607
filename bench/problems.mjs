// Made-up inputs, laid out as Excel passes them: arrays of rows, with names.
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";

/** A repeatable number in (−1, 1) for each pair. */
function noise(i, j) {
  let hash = Math.imul(i, 0x9e3779b1) ^ Math.imul(j, 0x85ebca6b);
  for (let round = 0; round < 2; round++) hash = Math.imul(hash ^ (hash >>> 16), 0x7feb352d);
  return hash / 2 ** 31;
}
const times = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const nameOf = (i) => `Factor ${i}`;

const isoDate = (serial) => new Date((serial - 25569) * 864e5).toISOString().slice(0, 10);

function named(n, entry) {
  return [
    ["", ...times(n, nameOf)],
    ...times(n, (i) => times(n + 1, (j) => (j ? entry(Math.max(i, j - 1), Math.min(i, j - 1)) : nameOf(i)))),
  ];
}

/** A dense Σ with a common move, and a dense indefinite book. Each `variant` is new to the cache. */
export function problem(n, variant, { common = 1, deltas = 1e6 } = {}) {
  const loading = (i) => common * (0.5 + 0.3 * noise(i, -1));
  const loadings = times(n, loading);
  return {
    sigma: named(
      n,
      (i, j) => 1e-4 * (i === j ? 1 + variant / 1000 : loadings[i] * loadings[j] + (0.1 * noise(i, j)) / Math.sqrt(n)),
    ),
    A: named(n, (i, j) => 1e6 * noise(j, i)),
    B: times(n, (i) => [nameOf(i), deltas * noise(i, -2)]),
  };
}

/** The same Σ and deltas, with gammas between all the pairs of a few factors, as a list. */
export function listedProblem(n, curved, variant) {
  const spread = (k) => Math.floor(((k + 0.5) * n) / curved);
  const pairsOf = (i) => times(i + 1, (j) => [nameOf(spread(i)), nameOf(spread(j)), 1e6 * noise(j, i)]);
  return { ...problem(n, variant), A: times(curved, pairsOf).flat() };
}

/** The Σ of a calm period, and that of a short crisis in which each block has a common move of its own. */
export function crisis(n, count) {
  const covariance = (days, offset, pull) => {
    const series = times(n, (i) =>
      times(days, (t) => {
        const block = i % count;
        return noise(t + offset, i) + 0.5 * noise(t + offset, -3) + pull(block) * noise(t + offset, -10 - block);
      }),
    );
    return named(n, (i, j) => (1e-4 * series[i].reduce((sum, x, t) => sum + x * series[j][t], 0)) / days);
  };
  return {
    sigma: covariance(1000, 0, () => 0.4),
    target: covariance(60, 1000, (block) => 1 + 0.5 * noise(block, -4)),
    blocks: times(n, (i) => [nameOf(i), `Block ${i % count}`]),
  };
}

export function history(days, series) {
  const day = (t) => times(series + 1, (j) => (j ? 0.01 * (noise(t, j) + noise(t, -3)) : 43000 + t));
  return [["Date", ...times(series, nameOf)], ...times(days, day)];
}

/** Prices that make those changes, as a CSV file. */
export function prices(days, series) {
  const [header, ...rows] = history(days, series);
  const levels = header.map(() => 100);
  const lineOf = (row) => row.map((cell, j) => (j ? (levels[j] *= 1 + cell).toFixed(2) : isoDate(cell)));
  return [header, ...rows.map(lineOf)].join("\n");
}

/** Changes with t(6) shocks and a common move. Each part's variance is a GARCH that rises faster after a fall. */
export function clusteredHistory(days, series) {
  const random = xoroshiro128plus(1);
  random.jump();
  const uniform = () => 1 - uniformFloat64(random);
  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
  const shock = () => normal() * Math.sqrt(-2 / Math.log(uniform() * uniform() * uniform()));
  const variances = times(series + 1, () => 1);
  const next = (k) => {
    const change = Math.sqrt(variances[k]) * shock();
    variances[k] = 0.015 + (change < 0 ? 0.11 : 0.03) * change ** 2 + 0.915 * variances[k];
    return change;
  };
  const day = (t) => {
    const common = next(series);
    return [36000 + t, ...times(series, (i) => 0.01 * (common + next(i)))];
  };
  return [["Date", ...times(series, nameOf)], ...times(days, day)];
}

export const withoutNames = (grid) => grid.slice(1).map((row) => row.slice(1));
