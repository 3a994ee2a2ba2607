// The multipliers y that give the best dual bound solve a semidefinite program (Shor, 1987). Newton's method on
// bound + τ·(log det Q + Σ log y) approaches them as τ falls, and the bound is valid at every step.
import { linalg } from "../../linalg";
import { dot, tabulate, tabulateSymmetric } from "../../linalg/matrix";
import { solveLower, solveUpper } from "../../linalg/triangular";
import { dualAt, type Dual, type Program } from "./dual";
import { times } from "./problem";
import { COST, type Work } from "./work";

const MOST_STEPS = 60;
/** τ falls by this factor once a Newton step promises less than `CENTRED` times τ. */
const TAU_FALLS = 0.2;
const CENTRED = 3;
/** The work stops once the bound could close no more than this share of what is missing to rule the face out. */
const HOPELESS = 0.6;
/** Rounding in the bound is larger than this share of the P&L, so a smaller gap is not sought. */
const SMALLEST_GAP = 1e-11;

/** A step that does not gain after this many halvings is lost in rounding. */
const MOST_HALVINGS = 20;
/** A step goes at most this share of the way to a multiplier of 0. */
const SHORT_OF_ZERO = 0.8;

/** A step must gain this share of what its slope promises, which keeps it away from the edge where Q is singular. */
const ENOUGH = 0.2;

/** The gradient in y of bound + τ·barrier, and minus its Hessian. */
function derivatives({ precision, radius, secants }: Program, { multipliers, minimum, root }: Dual, tau: number) {
  const [m, k] = [root.rows, secants.length];
  const identity = tabulate(m, m, (i, j) => (i === j ? 1 : 0));
  const inverse = linalg.gram(linalg.solveRows(root, identity));
  const [w, z] = [inverse.data, linalg.multiplyTransposed(inverse, precision).data];
  const outward = times(precision, minimum);
  const response = times(inverse, outward);
  // With W = Q⁻¹ and Z = W·precision: the traces of Z and Z², and the diagonal of Z·W.
  let [trace, traceOfSquare] = [0, 0];
  const crossed = new Float64Array(m);
  for (let i = 0; i < m; i++) {
    trace += z[i * m + i];
    for (let j = 0; j < m; j++) {
      traceOfSquare += z[i * m + j] * z[j * m + i];
      crossed[i] += z[i * m + j] * w[i * m + j];
    }
  }
  const offsets = secants.map(({ factor, lower, upper }) => minimum[factor] - (lower + upper) / 2);
  const gradient = multipliers.map((y, a) => {
    if (a === k) return (dot(minimum, outward) - radius * radius) / 2 + tau * (trace + 1 / y);
    const { factor: i, lower, upper } = secants[a];
    return ((minimum[i] - lower) * (minimum[i] - upper)) / 2 + tau * (w[i * m + i] + 1 / y);
  });
  const curvature = tabulateSymmetric(k + 1, (a, b) => {
    const own = a === b ? tau / multipliers[a] ** 2 : 0;
    if (b === k) return own + dot(outward, response) + tau * traceOfSquare;
    const j = secants[b].factor;
    if (a === k) return offsets[b] * response[j] + tau * crossed[j];
    const entry = w[secants[a].factor * m + j];
    return own + entry * (offsets[a] * offsets[b] + tau * entry);
  });
  return { gradient, curvature };
}

/** A damped Newton step, with the gain that a full one promised in units of τ. Undefined if none gains. */
function newtonStep(program: Program, dual: Dual, tau: number): { next: Dual; promise: number } | undefined {
  const { gradient, curvature } = derivatives(program, dual, tau);
  const root = linalg.cholesky(curvature, 0);
  if (typeof root === "number") return undefined;
  const step = solveUpper(root, solveLower(root, gradient));
  const { multipliers } = dual;
  let length = step.reduce(
    (most, by, a) => (by < 0 ? Math.min(most, (-SHORT_OF_ZERO * multipliers[a]) / by) : most),
    1,
  );
  for (let k = 0; k < MOST_HALVINGS; k++, length /= 2) {
    const tried = multipliers.map((y, a) => y + length * step[a]);
    const next = dualAt(program, tried);
    if (next && next.bound - dual.bound + tau * (next.barrier - dual.barrier) > ENOUGH * length * dot(gradient, step)) {
      return { next, promise: dot(gradient, step) / tau };
    }
  }
  return undefined;
}

/** Raises the dual bound until it passes a P&L, cannot hope to, or runs into a share of the budget. */
export function bestDual(program: Program, pole: number, pnl: number, work: Work, share: number): Dual | undefined {
  const { secants, radius, deltas } = program;
  const terms = deltas.length + secants.length + 1;
  const size = pole * radius ** 2;
  let tau = size / terms / 4;
  const first = [...secants.map(({ lower, upper }) => (8 * tau) / (upper - lower) ** 2), 1.25 * pole];
  let dual = dualAt(program, Float64Array.from(first));
  let best = dual;
  const cost = COST.barrier(deltas.length, secants.length);
  for (let k = 0; k < MOST_STEPS && dual && best && best.bound <= pnl && work.affords(cost, share); k++) {
    work.spend(cost);
    const step = newtonStep(program, dual, tau);
    dual = step?.next;
    if (dual && dual.bound > best.bound) best = dual;
    if (!step || step.promise > CENTRED) continue;
    if (tau * terms < Math.max(HOPELESS * (pnl - best.bound), SMALLEST_GAP * size)) break;
    tau *= TAU_FALLS;
  }
  return best;
}
