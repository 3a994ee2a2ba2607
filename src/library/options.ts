import { requireAlone } from "../analysis/copulas";
import { RELATIONS, type Limit } from "../analysis/inputs/bounds";
import type { ProblemInputs } from "../analysis/problem";
import { refuse } from "../engine/failure";
import type { Sampling } from "../engine/risk/monteCarlo";
import { count } from "../engine/wording";
import { distOf, greeksOf, meanOf, numberOf, optionalNumberOf } from "./arguments";
import { isByName, namesOf } from "./byName";
import { requireMatchable, type Input } from "./matching";
import { jointOf } from "./models";
import { recallVector } from "./provenance";
import type { BoundsInput, Deltas, Gammas, MarketOptions, SamplingOptions, SigmaOrModel } from "./types";

/** A misspelt option would otherwise be ignored, and the answer wrong without a word. */
export function only<Options extends object>(options: Options, ...known: (keyof Options & string)[]): Options {
  const unknown =
    typeof options === "object" && options
      ? Object.keys(options).find((key) => !(known as string[]).includes(key))
      : String(options);
  return unknown === undefined
    ? options
    : refuse(`"${unknown}" is not an option here. Pass an object with any of: ${known.join(", ")}.`);
}

export function inputsOf(given: SigmaOrModel, gammas: Gammas, deltas: Deltas, options: MarketOptions): ProblemInputs {
  const law = distOf(options.dist);
  const joint = jointOf(given);
  requireAlone(
    joint,
    (["dist", "mean"] as const).filter((name) => options[name]),
  );
  const { factors } = joint.sigma;
  const inputs = { ...joint, ...greeksOf(gammas, deltas, factors), mean: meanOf(options.mean, factors), law };
  requireFit(inputs);
  return inputs;
}

/** Refuses the inputs of a problem, and any `others` on its factors, if their names cannot be matched safely. */
export function requireFit({ sigma, deltas, gammas, mean }: ProblemInputs, ...others: (Input | undefined)[]): void {
  requireMatchable(sigma, deltas, gammas, mean, ...others);
}

export function samplingFrom({ draws, seed }: SamplingOptions): Partial<Sampling> {
  return { draws: optionalNumberOf("draws", draws), seed: optionalNumberOf("seed", seed) };
}

export function limitsOf(bounds: BoundsInput | undefined, inputs: ProblemInputs): Limit[] | undefined {
  if (bounds === undefined || bounds === null) return undefined;
  only(bounds, ...RELATIONS);
  const { factors } = inputs.sigma;
  const { size } = factors;
  return RELATIONS.flatMap((relation): Limit[] => {
    const [name, given] = [`bounds.${relation}`, bounds[relation] ?? null];
    // An infinite bound on the side that it leaves open is none.
    const isFree = (value: unknown) =>
      value === null || value === { min: -Infinity, max: Infinity, fixed: null }[relation];
    const limit = (factor: number | undefined, value: unknown) =>
      isFree(value) ? [] : [{ factor, relation, value: numberOf(name, value) }];
    if (typeof given !== "object" || !given) return limit(undefined, given);
    const list = given as ArrayLike<unknown>;
    const input: Input = isByName(given)
      ? namesOf(name, given)
      : { argument: name, ...(Array.isArray(given) && recallVector(given)) };
    requireFit(inputs, input);
    const { names } = input;
    if (names && factors.names) {
      // A misspelt name is refused even where its bound is null.
      const places = factors.locate(name, names);
      // The last values are the factors', since a row of a dated history starts with its date.
      return (isByName(given) ? Object.values(given) : Array.from(list))
        .slice(-names.length)
        .flatMap((value, k) => limit(places[k], value));
    }
    if (list.length !== size)
      refuse(
        `${name} has ${count(list.length ?? 0, "value")}, but sigma has ${count(size, "factor")}. Write null for a free one.`,
      );
    // Where Σ has no names, this refuses bounds whose names are in another order than the book's.
    if (names) factors.namedBy(inputs.deltas, inputs.gammas, inputs.mean, input);
    return Array.from(list).flatMap((value, i) => limit(i, value));
  });
}
