// What the PCA wizard shows.
import { findComponents, nameComponents } from "../analysis/components";
import { correlationsOf } from "../analysis/conversions";
import { createProblem, type ProblemInputs } from "../analysis/problem";
import { findLeadingFactors, ReducedProblem, type VarianceKept, type Way } from "../analysis/reductions";
import { solverFor } from "../analysis/triptych";
import { readChanges } from "../cells/history/observations";
import { readLabels } from "../cells/read/labels";
import { readCovariance } from "../cells/read/square";
import type { Mixing } from "../engine/covariance/groups";
import { attempt, ErstError } from "../engine/failure";
import type { Solution } from "../engine/triptych/solution";
import type { Arguments } from "../formulas/formula";
import { readProblemInputs } from "../formulas/problem";
import { fromRows, rowsOf } from "../linalg/matrix";
import { entriesOf, type Entry, type Figure } from "./figures";

export function components(
  args: Arguments<"sigma">,
  { standardised, count }: { standardised: boolean; count: number },
) {
  const sigma = readCovariance(args.sigma);
  const found = findComponents(standardised ? correlationsOf(sigma) : sigma, count).withDirections();
  const loadings = rowsOf(found.directions).map((values) => entriesOf({ values, names: sigma.names }));
  return {
    shares: [...found.shares],
    cumulative: [...found.cumulative],
    loadings,
    labels: nameComponents(found.directions, sigma.names),
  };
}

export interface Comparison {
  readonly groups: readonly string[];
  readonly variance: VarianceKept | undefined;
  readonly tooEven: boolean;
  /** The worst P&L of all the factors, of the groups, and of the groups at the distance of the first. */
  readonly pnls: [full: Figure, reduced: Figure, atFullDistance: Figure];
  readonly rebuilt: Entry[];
  /** The loadings that were selected on, or the betas to the clusters. */
  readonly weights: Entry[];
}

function compare(inputs: ProblemInputs, way: Way, level: number): Comparison {
  const reduced = new ReducedProblem(inputs.sigma, way, inputs);
  const { reduction, factors } = reduced;
  const solver = solverFor(reduced.problem());
  const worst = solver.fromLevel(level);
  const full = attempt(() => solverFor(createProblem(inputs)).fromLevel(level));
  const fromFull = (pick: (solution: Solution) => number): Figure =>
    full instanceof ErstError ? { failure: full.message } : { value: pick(full) };
  return {
    groups: reduced.labels,
    variance: reduced.variance(),
    tooEven: false,
    pnls: [
      fromFull(({ pnl }) => pnl),
      { value: worst.pnl },
      fromFull(({ distance }) => solver.fromRadius(distance).pnl),
    ],
    rebuilt: entriesOf({ values: reduction.expand(fromRows([worst.scenario()])).data, names: factors.names }),
    weights: "betas" in reduction ? entriesOf({ values: reduction.betas, names: factors.names }) : [],
  };
}

export function clusters(
  args: Arguments<"sigma" | "A" | "B" | "groups">,
  { mixing, level }: { mixing: Mixing; level: number },
): Comparison {
  const inputs = readProblemInputs(args);
  return compare(inputs, { groups: readLabels(args.groups, inputs.sigma.factors), mixing }, level);
}

export function leadingComponents(
  args: Arguments<"sigma" | "A" | "B">,
  { keep, standardised, level }: { keep: number; standardised: boolean; level: number },
): Comparison {
  return compare(readProblemInputs(args), { components: keep, standardised }, level);
}

export function leadingFactors(
  args: Arguments<"sigma" | "A" | "B" | "history">,
  { keep, level }: { keep: number; level: number },
): Comparison {
  const inputs = readProblemInputs(args);
  const { groups, loadings, names, tooEven } = findLeadingFactors(readChanges(args.history), keep, inputs);
  return {
    ...compare(inputs, { groups, mixing: "plain" }, level),
    tooEven,
    weights: entriesOf({ values: loadings, names }),
  };
}
