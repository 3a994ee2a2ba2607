// What the Σ-stress wizard shows.
import { correlationsOf, volatilitiesOf } from "../analysis/conversions";
import { matchCrisis } from "../analysis/stresses";
import { solverFor } from "../analysis/triptych";
import { isOmitted } from "../cells/grid";
import { readLabels } from "../cells/read/labels";
import { readCovariance } from "../cells/read/square";
import type { Mixing } from "../engine/covariance/groups";
import { openEnded, type Arguments } from "../formulas/formula";
import { readProblem } from "../formulas/problem";
import type { Matrix } from "../linalg/matrix";
import { figureOf, type Figure } from "./figures";

export interface Examination {
  readonly correlations: Matrix;
  readonly vols: Float64Array;
  /** Undefined without a book. */
  readonly worst: Figure | undefined;
}

/** What one Σ looks like, and what it does to the book once it is `inPlay`: on the factors and over the horizon that count. */
export function examination(
  args: Arguments<"sigma" | "inPlay" | "A" | "B">,
  { level }: { level: number },
): Examination {
  const sigma = readCovariance(args.sigma);
  const problem = () =>
    readProblem({ ...args, sigma: isOmitted(args.inPlay) ? args.sigma : { ...args.inPlay, name: "sigma" } });
  return {
    correlations: correlationsOf(sigma).matrix,
    vols: volatilitiesOf(sigma).values,
    worst:
      isOmitted(args.A) && isOmitted(args.B) ? undefined : figureOf(() => solverFor(problem()).fromLevel(level).pnl),
  };
}

/** The θ of each block that comes closest to a crisis. */
export const thetas = openEnded((args: Arguments<"sigma" | "target" | "blocks">, { mixing }: { mixing: Mixing }) => {
  const [sigma, target] = [args.sigma, args.target].map(readCovariance);
  return matchCrisis(sigma, target, readLabels(args.blocks, sigma.factors), "frobenius", mixing).values;
});
