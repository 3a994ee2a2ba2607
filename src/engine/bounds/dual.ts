// For multipliers y ≥ 0 of a ball and of some secants (s[i] − lower)·(s[i] − upper) ≤ 0, the minimum of the Lagrangian
// over all s is a dual bound whenever its Hessian Q is positive definite.
import { linalg } from "../../linalg";
import { diagonal, dot, zeros, type Matrix } from "../../linalg/matrix";
import { solveLower, solveUpper } from "../../linalg/triangular";

interface Secant {
  readonly factor: number;
  readonly lower: number;
  readonly upper: number;
}

/** Minimise constant + deltasᵀs + ½·sᵀ·gammas·s within the secants and sᵀ·precision·s ≤ radius². */
export interface Program {
  readonly constant: number;
  readonly deltas: Float64Array;
  readonly gammas: Matrix;
  readonly precision: Matrix;
  readonly radius: number;
  readonly secants: readonly Secant[];
}

export interface Dual {
  /** One for each secant, and last the ball's. */
  readonly multipliers: Float64Array;
  readonly bound: number;
  /** log det Q + Σ log y */
  readonly barrier: number;
  readonly minimum: Float64Array;
  /** The Cholesky factor of Q. */
  readonly root: Matrix;
}

/** Undefined if Q is not positive definite. */
export function dualAt(program: Program, multipliers: Float64Array): Dual | undefined {
  const { gammas, precision, radius, secants } = program;
  const ball = multipliers[secants.length];
  const hessian = zeros(gammas.rows);
  for (let k = 0; k < hessian.data.length; k++) hessian.data[k] = gammas.data[k] + ball * precision.data[k];
  const downhill = program.deltas.map((delta) => -delta);
  let constant = program.constant - (ball * radius * radius) / 2;
  secants.forEach(({ factor, lower, upper }, a) => {
    hessian.data[factor * (gammas.rows + 1)] += multipliers[a];
    downhill[factor] += (multipliers[a] * (lower + upper)) / 2;
    constant += (multipliers[a] * lower * upper) / 2;
  });
  const root = linalg.cholesky(hessian, 0);
  if (typeof root === "number") return undefined;
  const half = solveLower(root, downhill);
  const logs = (values: Float64Array) => values.reduce((total, value) => total + Math.log(value), 0);
  const barrier = 2 * logs(diagonal(root)) + logs(multipliers);
  return { multipliers, bound: constant - dot(half, half) / 2, barrier, minimum: solveUpper(root, half), root };
}
