import { requireAlone } from "../analysis/copulas";
import { RELATIONS, type Limit } from "../analysis/inputs/bounds";
import { Factors } from "../analysis/inputs/factors";
import type { ProblemInputs } from "../analysis/problem";
import { refuse } from "../engine/failure";
import type { Sampling } from "../engine/risk/monteCarlo";
import { count } from "../engine/wording";
import { distOf, greeksOf, meanOf, numberOf, optionalNumberOf } from "./arguments";
import { jointOf } from "./models";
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
  return { ...joint, ...greeksOf(gammas, deltas, factors), mean: meanOf(options.mean, factors), law };
}

export function samplingFrom({ draws, seed }: SamplingOptions): Partial<Sampling> {
  return { draws: optionalNumberOf("draws", draws), seed: optionalNumberOf("seed", seed) };
}

export function limitsOf(bounds: BoundsInput | undefined, { size }: Factors): Limit[] | undefined {
  if (bounds === undefined || bounds === null) return undefined;
  only(bounds, ...RELATIONS);
  return RELATIONS.flatMap((relation): Limit[] => {
    const [name, given] = [`bounds.${relation}`, bounds[relation] ?? null];
    // An infinite bound on the side that it leaves open is none.
    const isFree = (value: unknown) =>
      value === null || value === { min: -Infinity, max: Infinity, fixed: null }[relation];
    const limit = (factor: number | undefined, value: unknown) =>
      isFree(value) ? [] : [{ factor, relation, value: numberOf(name, value) }];
    if (typeof given !== "object" || !given) return limit(undefined, given);
    if (given.length !== size)
      refuse(
        `${name} has ${count(given.length ?? 0, "value")}, but sigma has ${count(size, "factor")}. Write null for a free one.`,
      );
    return Array.from(given).flatMap((value, i) => limit(i, value));
  });
}
