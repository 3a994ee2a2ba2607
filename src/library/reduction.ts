import { beside, only, run, toMatrix, toVector } from "./arguments";
import type { Deltas, Gammas, HistoryInput, Labels, MatrixInput, MixingOptions, VectorInput } from "./types";

/** `ERST.PCA`: the variances, largest first, and the vectors, one to a column. */
export function principalComponents(sigma: MatrixInput, count?: number): { values: number[]; vectors: number[][] } {
  const part = (output: string) => run("PCA", { sigma, output, count });
  return { values: toVector(part("values")), vectors: toMatrix(part("vectors")) };
}

/** `ERST.SELECTFACTORS`: every factor's absolute loading, and the labels to pass to `reduce`. */
export function selectFactors(
  history: HistoryInput,
  count: number,
  gammas?: Gammas,
  deltas?: Deltas,
): { loadings: number[]; groups: Labels } {
  const part = (output: string) => run("SELECTFACTORS", { history, count, A: gammas, B: deltas, output });
  return {
    loadings: toVector(part("loadings")),
    groups: part("groups").map((row) => String(row[row.length - 1]) || null),
  };
}

export interface Reduced {
  sigma: number[][];
  gammas: number[][];
  deltas: number[];
  betas: number[];
  /** The reduced P&L's variance over the full one's. Undefined for an empty book. */
  varianceKept: number | undefined;
}

/** `ERST.REDUCE`, with the groups in order of first appearance. */
export function reduce(
  groups: Labels,
  sigma: MatrixInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MixingOptions = {},
): Reduced {
  const part = (output: string) =>
    run("REDUCE", { groups, sigma, A: gammas, B: deltas, output, mixing: only(options, "mixing").mixing });
  const kept = beside(part("report"), "P&L variance kept");
  return {
    sigma: toMatrix(part("sigma")),
    gammas: toMatrix(part("A")),
    deltas: toVector(part("B")),
    betas: toVector(part("betas")),
    varianceKept: typeof kept === "number" ? kept : undefined,
  };
}

/** `ERST.EXPAND` */
export function expand(
  scenario: VectorInput,
  groups: Labels,
  sigma: MatrixInput,
  options: MixingOptions = {},
): number[] {
  return toVector(run("EXPAND", { scenario, groups, sigma, mixing: only(options, "mixing").mixing }));
}
