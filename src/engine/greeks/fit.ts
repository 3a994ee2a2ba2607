// Deltas and gammas from the P&Ls of scenarios, by least squares.
import { at, column, indices, largestMagnitude, norm, rowsOf, zeros, type Matrix } from "../../linalg/matrix";
import { refuse } from "../failure";
import { LeastSquares } from "../numerics/leastSquares";
import { count, mention, type Names } from "../wording";

export interface GreeksFit {
  readonly deltas: Float64Array;
  readonly gammas: Matrix;
  /** The root mean square of what the fit leaves of the P&Ls, and the largest of it. */
  readonly misfit: number;
  readonly largestMisfit: number;
  /** How many Greeks were fitted, and how many pairs never move together. */
  readonly unknowns: number;
  readonly unmovedPairs: number;
}

/** A Greek whose effect differs from a mix of the others' by less than this share is left open by the scenarios. */
const TELLS_APART = 1e-9;
/** Scenarios times unknowns squared. This takes some tens of seconds. */
const MOST_WORK = 1e10;

/** A shock below this share of its factor's largest is what subtraction left of a 0. */
const NO_MOVE = 1e-10;

function limitWork({ rows, columns }: Matrix, crossGammas: number): void {
  if (rows * (2 * columns + crossGammas) ** 2 > MOST_WORK)
    refuse(`${count(rows, "scenario")} of ${count(columns, "factor")} are too many to fit. Fit fewer at a time.`);
}

/** Such dust would count as a move of a pair, whose cross gamma would be some misfit divided by next to nothing. */
function withoutDust(scenarios: Matrix): Matrix {
  const n = scenarios.columns;
  const least = indices(0, n).map((i) => NO_MOVE * largestMagnitude(column(scenarios, i)));
  return { ...scenarios, data: scenarios.data.map((shock, k) => (Math.abs(shock) < least[k % n] ? 0 : shock)) };
}

interface Pair {
  readonly i: number;
  readonly j: number;
  /** The scenarios in which both move. */
  readonly rows: number[];
  /** Whether nothing else moves in any of them, as in a table of bumps. */
  isAlone: boolean;
}

function pairsIn(scenarios: Matrix): Pair[] {
  const pairs = new Map<number, Pair>();
  rowsOf(scenarios).forEach((shocks, k) => {
    const moved = indices(0, shocks.length).filter((i) => shocks[i] !== 0);
    const crossGammas = (moved.length * (moved.length - 1)) / 2;
    if (crossGammas > scenarios.rows)
      refuse(
        `Scenario ${k + 1} moves ${count(moved.length, "factor")} at once, whose cross gammas ${count(scenarios.rows, "scenario")} cannot fix.`,
        "useBumps",
      );
    limitWork(scenarios, crossGammas);
    for (const i of moved) {
      for (const j of moved.filter((other) => other > i)) {
        const pair = pairs.get(i * shocks.length + j) ?? { i, j, rows: [], isAlone: true };
        pair.rows.push(k);
        pair.isAlone &&= moved.length === 2;
        pairs.set(i * shocks.length + j, pair);
      }
    }
  });
  return [...pairs.values()];
}

export function fitGreeks(given: Matrix, pnls: Float64Array, names: Names): GreeksFit {
  const scenarios = withoutDust(given);
  const { rows: m, columns: n } = scenarios;
  const pairs = pairsIn(scenarios);
  const product = ({ i, j }: Pick<Pair, "i" | "j">, k: number) => at(scenarios, k, i) * at(scenarios, k, j);
  const [alone, shared] = [true, false].map((isAlone) => pairs.filter((pair) => pair.isAlone === isAlone));
  limitWork(scenarios, shared.length);

  // A pair that moves alone has its scenarios to itself, so its cross gamma can be taken out of the rest and found last.
  const crossGamma = (pair: Pair, left: Float64Array) =>
    pair.rows.reduce((sum, k) => sum + product(pair, k) * left[k], 0) /
    pair.rows.reduce((sum, k) => sum + product(pair, k) ** 2, 0);
  const withoutPairs = (values: Float64Array) => {
    const left = values.slice();
    for (const pair of alone) {
      const weight = crossGamma(pair, left);
      for (const k of pair.rows) left[k] -= weight * product(pair, k);
    }
    return left;
  };
  const terms = [
    ...indices(0, n).flatMap((i) => [
      { effect: column(scenarios, i), what: `the delta of ${mention(names, i)}` },
      { effect: column(scenarios, i).map((shock) => (shock * shock) / 2), what: `the gamma of ${mention(names, i)}` },
    ]),
    ...shared.map((pair) => ({
      effect: pnls.map((_, k) => product(pair, k)),
      what: `the cross gamma of ${mention(names, pair.i)} and ${mention(names, pair.j)}`,
    })),
  ];
  const system = new LeastSquares();
  for (const { effect, what } of terms) {
    const own = withoutPairs(effect);
    if (!(norm(system.fit(own).residual) > TELLS_APART * norm(effect)))
      refuse(`The scenarios leave ${what} open. Move each factor on its own by two different amounts.`, "useBumps");
    system.add(own);
  }

  const { weights, residual } = system.fit(withoutPairs(pnls));
  const gammas = zeros(n);
  const set = (i: number, j: number, gamma: number) => (gammas.data[i * n + j] = gammas.data[j * n + i] = gamma);
  for (let i = 0; i < n; i++) set(i, i, weights[2 * i + 1]);
  shared.forEach(({ i, j }, k) => set(i, j, weights[2 * n + k]));
  const left = pnls.map((pnl, k) => terms.reduce((rest, { effect }, t) => rest - weights[t] * effect[k], pnl));
  for (const pair of alone) set(pair.i, pair.j, crossGamma(pair, left));
  return {
    deltas: Float64Array.from({ length: n }, (_, i) => weights[2 * i]),
    gammas,
    misfit: norm(residual) / Math.sqrt(m),
    largestMisfit: largestMagnitude(residual),
    unknowns: 2 * n + pairs.length,
    unmovedPairs: (n * (n - 1)) / 2 - pairs.length,
  };
}
