// Kendall's τ-b, in T·log T a pair: the dates are taken in one series' order, and a Fenwick tree counts the other's ranks so far.
import { indices, tabulateSymmetric, type Matrix } from "../../linalg/matrix";

interface Ranked {
  /** The dates from the lowest value to the highest. */
  readonly order: Int32Array;
  /** From 1. Equal values have the same rank, and the next value has the next. */
  readonly ranks: Int32Array;
  /** How many dates have each value, the lowest first. */
  readonly runs: readonly number[];
}

export function rank(series: Float64Array): Ranked {
  const order = Int32Array.from(indices(0, series.length).sort((s, t) => series[s] - series[t]));
  const ranks = new Int32Array(series.length);
  const runs: number[] = [];
  order.forEach((t, k) => {
    if (k && series[t] === series[order[k - 1]]) runs[runs.length - 1]++;
    else runs.push(1);
    ranks[t] = runs.length;
  });
  return { order, ranks, runs };
}

const pairsAmong = (count: number) => (count * (count - 1)) / 2;
const untiedPairs = ({ order, runs }: Ranked) =>
  runs.reduce((left, run) => left - pairsAmong(run), pairsAmong(order.length));

/** Concordant pairs less discordant ones. */
function balance({ order, runs }: Ranked, { ranks, runs: { length: size } }: Ranked): number {
  const [tree, equal] = [new Int32Array(size + 1), new Int32Array(size + 1)];
  let total = 0;
  let seen = 0;
  for (const run of runs) {
    for (let k = seen; k < seen + run; k++) {
      const own = ranks[order[k]];
      let below = 0;
      for (let node = own - 1; node > 0; node &= node - 1) below += tree[node];
      total += 2 * below + equal[own] - seen;
    }
    for (let k = seen; k < seen + run; k++) {
      const own = ranks[order[k]];
      equal[own]++;
      for (let node = own; node <= size; node += node & -node) tree[node]++;
    }
    seen += run;
  }
  return total;
}

/** `onPair` hears what share of the pairs is done. */
export function kendallTaus(series: readonly Ranked[], onPair?: (share: number) => void): Matrix {
  const untied = series.map(untiedPairs);
  let done = 0;
  return tabulateSymmetric(series.length, (i, j) => {
    if (i === j) return 1;
    onPair?.(done++ / pairsAmong(series.length));
    return balance(series[i], series[j]) / Math.sqrt(untied[i] * untied[j]);
  });
}
