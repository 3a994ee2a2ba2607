// The arguments that most formulas share.
import { readBook } from "../cells/read/book";
import type { Factors } from "../analysis/inputs/factors";
import type { Range } from "../cells/grid";
import { readLaw } from "../cells/read/law";
import type { Problem } from "../cells/write/solutions";
import { readCovariance } from "../cells/read/square";
import { readMean } from "../cells/read/vector";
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
