// The arguments that most formulas share.
import { readBook } from "../cells/book";
import type { Factors } from "../cells/factors";
import type { Range } from "../cells/grid";
import { readLaw } from "../cells/law";
import type { Problem } from "../cells/outcomes";
import { readCovariance } from "../cells/square";
import { readMean } from "../cells/vector";
import { factorise } from "../engine/covariance/definiteness";

/** A formula's arguments, by name. */
export type Arguments<Name extends string> = Readonly<Record<Name, Range>>;

export type ProblemArguments = Arguments<"sigma" | "A" | "B" | "dist" | "mean">;

const OMITTED: Range = { name: "", cells: [[null]] };

/** Reads every range before the factorisation, so that a mistake in any of them is reported at once. */
export function readProblem(
  args: Arguments<"sigma"> & Partial<ProblemArguments>,
): Problem & { readonly factors: Factors } {
  const { A = OMITTED, B = OMITTED, dist = OMITTED } = args;
  const law = readLaw(dist);
  const covariance = readCovariance(args.sigma);
  const { factors } = covariance;
  const book = readBook(A, B, factors);
  const mean = readMean(args.mean ?? OMITTED, factors);
  return {
    market: { sigma: factorise({ matrix: covariance.matrix, names: factors.names }), mean, law },
    book,
    factors,
    // A scenario that is read later may still bring the names.
    get names() {
      return factors.names;
    },
  };
}
