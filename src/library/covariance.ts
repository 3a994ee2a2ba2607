import { only, run, toMatrix, toScalar, toVector } from "./arguments";
import type { HistoryInput, Labels, MatrixInput, MixingOptions, VectorInput } from "./types";

type Kind = "simple" | "log" | "diff";
type ShrinkMethod = "correlation" | "clip" | "ledoit-wolf" | "oas" | "constant-correlation" | "nonlinear";

export interface BlockOptions extends MixingOptions {
  /** By default all factors form one block. */
  blocks?: Labels;
}

/** `ERST.RETURNS`, with one kind or one for each series. */
export function returns(levels: HistoryInput, kind: Kind | readonly Kind[] = "simple"): number[][] {
  return toMatrix(run("RETURNS", { levels, kind }));
}

/** `ERST.COV` */
export function covariance(history: HistoryInput, options: { decay?: number } = {}): number[][] {
  return toMatrix(run("COV", { history, decay: only(options, "decay").decay }));
}

/** `ERST.CORR` */
export function correlations(sigma: MatrixInput): number[][] {
  return toMatrix(run("CORR", { sigma }));
}

/** `ERST.VOLS` */
export function volatilities(sigma: MatrixInput): number[] {
  return toVector(run("VOLS", { sigma }));
}

/** `ERST.COVFROMCORR` */
export function covarianceFromCorrelations(corr: MatrixInput, vols: VectorInput): number[][] {
  return toMatrix(run("COVFROMCORR", { corr, vols }));
}

/** `ERST.SHRINK`, by a named method or a given intensity. */
export function shrink(history: HistoryInput, method: ShrinkMethod | number = "correlation"): number[][] {
  return toMatrix(run("SHRINK", { history, method }));
}

/** `ERST.REPAIR` */
export function repair(sigma: MatrixInput, options: { floor?: number } = {}): number[][] {
  return toMatrix(run("REPAIR", { sigma, floor: only(options, "floor").floor }));
}

/** `ERST.STRESSCORR`, with one θ or one for each block in order of first appearance. */
export function stressCorrelations(
  sigma: MatrixInput,
  theta: number | VectorInput,
  options: BlockOptions = {},
): number[][] {
  const { blocks, mixing } = only(options, "blocks", "mixing");
  return toMatrix(run("STRESSCORR", { sigma, theta, blocks, mixing }));
}

/** `ERST.STRESSVOL`, with one multiplier or one for each factor. */
export function stressVolatilities(sigma: MatrixInput, multiplier: number | VectorInput): number[][] {
  return toMatrix(run("STRESSVOL", { sigma, multiplier, blocks: null }));
}

/** `ERST.FITTHETA`: one θ for each block, in order of first appearance. */
export function fitTheta(
  sigma: MatrixInput,
  target: MatrixInput,
  options: BlockOptions & { norm?: "frobenius" | "spectral" | "max" } = {},
): number[] {
  const { blocks, norm, mixing } = only(options, "blocks", "norm", "mixing");
  return toVector(run("FITTHETA", { sigma, target, blocks, norm, mixing }));
}

/** `ERST.FITDIST`. The three can be passed on as `dist`, `sigma` and `mean`. */
export function fitStudent(history: HistoryInput): { degrees: number; scale: number[][]; mean: number[] } {
  const fit = (output: string) => run("FITDIST", { history, output });
  return { degrees: toScalar(fit("df")), scale: toMatrix(fit("sigma")), mean: toVector(fit("mean")) };
}
