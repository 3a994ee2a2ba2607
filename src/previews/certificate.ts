// An optimum with all that it takes to check it by other means.
import type { ExplainedSolution } from "../analysis/explainedSolution";
import { createProblem } from "../analysis/problem";
import { proofOf } from "../analysis/triptych";
import type { Mixture } from "../engine/laws/law";
import { labelOf } from "../engine/wording";
import { readBoundedInputs, type BoundedArguments } from "../formulas/problem";
import { zeros, type Matrix } from "../linalg/matrix";

export interface Certificate extends Record<"scenario" | "mean" | "deltas" | "lower" | "upper", Float64Array> {
  readonly names: string[];
  readonly sigma: Matrix;
  readonly gammas: Matrix;
  readonly mixture: Mixture | undefined;
  /** Of the level. NaN from a P&L. */
  readonly radius: number;
  readonly pnl: number;
  readonly distance: number;
  readonly multiplier: number;
  /** −1 where the P&L is pushed up to its target. */
  readonly side: 1 | -1;
}

/** What was asked, and the optimum that is claimed for it. */
interface Claim extends Pick<ExplainedSolution, "pnl" | "distance" | "bound"> {
  readonly from: "level" | "pnl";
  readonly amount: number;
  readonly scenario: Float64Array;
}

export function certificate(
  args: BoundedArguments,
  { from, amount, scenario, pnl, distance, bound }: Claim,
): Certificate {
  const inputs = readBoundedInputs(args);
  const problem = createProblem(inputs);
  const {
    market: { mean, law },
    book,
    bounds,
    factors,
  } = problem;
  const start = from === "level" ? "fromLevel" : "fromPnl";

  const { multiplier, side } = proofOf(problem, start, amount, { scenario: () => scenario, bound });
  return {
    names: Array.from(mean, (_, i) => labelOf(factors.names, i)),
    sigma: inputs.sigma.matrix,
    gammas: book.gammas ?? zeros(factors.size),
    deltas: book.deltas,
    lower: bounds?.lower ?? mean.map(() => -Infinity),
    upper: bounds?.upper ?? mean.map(() => Infinity),
    mixture: law.mixture,
    radius: from === "level" ? law.radius(amount, factors.size) : NaN,
    ...{ scenario, pnl, distance, mean, multiplier, side },
  };
}
