import type { ProblemInputs } from "../analysis/problem";
import { refuse } from "../engine/failure";
import type { Sampling } from "../engine/risk/monteCarlo";
import { distOf, greeksOf, meanOf, optionalNumberOf, sigmaOf } from "./arguments";
import type { Deltas, Gammas, MarketOptions, MatrixInput, SamplingOptions } from "./types";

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

export function inputsOf(given: MatrixInput, gammas: Gammas, deltas: Deltas, options: MarketOptions): ProblemInputs {
  const law = distOf(options.dist);
  const sigma = sigmaOf(given);
  return { sigma, ...greeksOf(gammas, deltas, sigma.factors), mean: meanOf(options.mean, sigma.factors), law };
}

export function samplingFrom({ draws, seed }: SamplingOptions): Partial<Sampling> {
  return { draws: optionalNumberOf("draws", draws), seed: optionalNumberOf("seed", seed) };
}
