// What the Σ-stress wizard shows.
import { correlationsOf, volatilitiesOf } from "../analysis/conversions";
import { createProblem } from "../analysis/problem";
import { matchCrisis } from "../analysis/stresses";
import { solverFor } from "../analysis/triptych";
import { readLabels } from "../cells/read/labels";
import { readCovariance } from "../cells/read/square";
import type { Mixing } from "../engine/covariance/groups";
import { openEnded, type Arguments } from "../formulas/formula";
import { readProblemInputs } from "../formulas/problem";
import type { Matrix } from "../linalg/matrix";
import { figureOf, type Figure } from "./figures";

export interface Examination {
  readonly correlations: Matrix;
  readonly vols: Float64Array;
  /** Undefined without a book. */
  readonly worst: Figure | undefined;
}

/** What one Σ looks like, and what it does to the book. */
export function examination(args: Arguments<"sigma" | "A" | "B">, { level }: { level: number }): Examination {
  const inputs = readProblemInputs(args);
  const { sigma, gammas, deltas } = inputs;
  return {
    correlations: correlationsOf(sigma).matrix,
    vols: volatilitiesOf(sigma).values,
    worst: (gammas ?? deltas) && figureOf(() => solverFor(createProblem(inputs)).fromLevel(level).pnl),
  };
}

/** The θ of each block that comes closest to a crisis. */
export const thetas = openEnded((args: Arguments<"sigma" | "target" | "blocks">, { mixing }: { mixing: Mixing }) => {
  const [sigma, target] = [args.sigma, args.target].map(readCovariance);
  return matchCrisis(sigma, target, readLabels(args.blocks, sigma.factors), "frobenius", mixing).values;
});
