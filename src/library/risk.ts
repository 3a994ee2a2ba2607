import { only, run, toMatrix, toScalar, toVector } from "./arguments";
import type { Deltas, Gammas, HistoryInput, MarketOptions, MatrixInput, SamplingOptions, VectorInput } from "./types";

export interface TailOptions extends MarketOptions, SamplingOptions {
  method?: "exact" | "montecarlo" | "normal";
}

function tailOptions(options: TailOptions) {
  const { method, dist, mean, draws, seed } = only(options, "method", "dist", "mean", "draws", "seed");
  return { method, dist, mean, draws, seed };
}

/** `ERST.VALUEATRISK`: negative for a loss. */
export function valueAtRisk(
  alpha: number,
  sigma: MatrixInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: TailOptions = {},
): number {
  return toScalar(run("VALUEATRISK", { alpha, sigma, A: gammas, B: deltas, ...tailOptions(options) }));
}

/** `ERST.SHORTFALL`: negative for a loss. */
export function shortfall(
  alpha: number,
  sigma: MatrixInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: TailOptions = {},
): number {
  return toScalar(run("SHORTFALL", { alpha, sigma, A: gammas, B: deltas, ...tailOptions(options) }));
}

/** `ERST.SIMULATE`: one scenario to a row. */
export function simulate(
  sigma: MatrixInput,
  draws: number,
  options: MarketOptions & { seed?: number } = {},
): number[][] {
  const { dist, mean, seed } = only(options, "dist", "mean", "seed");
  return toMatrix(run("SIMULATE", { sigma, draws, dist, mean, seed }));
}

/** `ERST.COMPLETE`. Null is free; unlike in a cell, 0 pins a factor at 0. */
export function complete(
  partial: readonly (number | null)[],
  sigma: MatrixInput,
  options: Pick<MarketOptions, "mean"> = {},
): number[] {
  const shocks = partial.map((shock) => (shock === 0 ? "flat" : shock));
  return toVector(run("COMPLETE", { partial: shocks, sigma, mean: only(options, "mean").mean }));
}

/** `ERST.CONTRIBUTIONS` */
export function contributions(
  scenario: VectorInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: { method?: "additive" | "mlc"; mean?: VectorInput } = {},
): number[] {
  const { method, mean } = only(options, "method", "mean");
  return toVector(run("CONTRIBUTIONS", { scenario, A: gammas, B: deltas, method, mean }));
}

export interface Interval {
  estimate: number;
  standardError: number;
  /** The 5%, 50% and 95% points. */
  points: number[];
}

/** `ERST.BOOTSTRAP`. The input is a scenario, a level or a P&L, as the measure needs. */
export function bootstrap(
  history: HistoryInput,
  measure: "plausibility" | "maxloss" | "pnlscenario",
  input: number | VectorInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: Pick<MarketOptions, "dist"> & SamplingOptions = {},
): Interval {
  const { dist, draws, seed } = only(options, "dist", "draws", "seed");
  const [estimate, standardError, ...points] = toVector(
    run("BOOTSTRAP", { history, measure, input, A: gammas, B: deltas, dist, draws, seed }),
  );
  return { estimate, standardError, points };
}
