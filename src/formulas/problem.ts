// The arguments that most formulas share.
import { requireAlone } from "../analysis/copulas";
import { heldNames } from "../analysis/inputs/book";
import { createProblem, type Problem, type ProblemInputs } from "../analysis/problem";
import { isOmitted, type Range } from "../cells/grid";
import { readGreeks } from "../cells/read/book";
import { readLimits } from "../cells/read/bounds";
import { hintedBy, type Expected } from "../cells/read/expected";
import { readLaw } from "../cells/read/law";
import { readJoint } from "../cells/read/model";
import { readScenarios, type PlacedScenarios } from "../cells/read/scenarios";
import { readOptionalVector } from "../cells/read/vector";
import { diagonal } from "../linalg/matrix";
import type { Arguments } from "./formula";

export type ProblemArguments = Arguments<"sigma" | "A" | "B" | "dist" | "mean">;
type SomeArguments = Arguments<"sigma"> & Partial<ProblemArguments>;

const OMITTED: Range = { name: "", cells: [[null]] };

export function readProblemInputs(args: SomeArguments): ProblemInputs {
  const { A = OMITTED, B = OMITTED, dist = OMITTED, mean = OMITTED } = args;
  const law = readLaw(dist);
  const joint = readJoint(args.sigma);
  requireAlone(
    joint,
    [dist, mean].flatMap((range) => (isOmitted(range) ? [] : range.name)),
  );
  const { factors } = joint.sigma;
  return { ...joint, ...readGreeks({ A, B }, factors), mean: readOptionalVector(mean, factors), law };
}

export function readProblem(args: SomeArguments): Problem {
  return createProblem(readProblemInputs(args));
}

/** Where Σ has no names, those of the book help to read the other ranges. */
export function expectedFrom(inputs: ProblemInputs): Expected {
  const { factors } = inputs.sigma;
  return factors.names ? factors : hintedBy(heldNames(inputs), factors.size);
}

export function readProblemAndScenarios(args: SomeArguments, range: Range): [Problem, PlacedScenarios] {
  const inputs = readProblemInputs(args);
  const { copula, sigma } = inputs;
  const vols = copula ? Float64Array.from(copula.shapes, ({ scale }) => scale) : diagonal(sigma.matrix).map(Math.sqrt);
  const scenarios = readScenarios(range, expectedFrom(inputs), { vols });
  return [createProblem(inputs, scenarios), scenarios];
}

export type BoundedArguments = ProblemArguments & Arguments<"bounds">;

export function readBoundedInputs(args: BoundedArguments): ProblemInputs {
  const inputs = readProblemInputs(args);
  return { ...inputs, limits: readLimits(args.bounds, inputs.sigma.factors, expectedFrom(inputs)) };
}
