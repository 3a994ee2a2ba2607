import { Factors, requireDistinct } from "../analysis/inputs/factors";
import { heldPart } from "../analysis/pick";
import { deltasPerUnit, gammasPerUnit, ownFactors } from "../analysis/portfolio/shifts";
import { deskDeltas, deskGammas, hasGreek } from "../cells/desk/greeks";
import { factorsByRow } from "../cells/desk/portfolio";
import { requireDesk } from "../cells/desk/table";
import { zeros } from "../linalg/matrix";
import { greeksOf, numberOf, sigmaOf, toTable } from "./arguments";
import { requireMatchable, resultNaming } from "./matching";
import { nameEntries } from "./namedArrays";
import { only } from "./options";
import { pickNames } from "./provenance";
import { namedSigma, namedSquare, namedVector } from "./results";
import type { Deltas, Gammas, NamedMatrix, NamedVector, SigmaInput, SigmaLike } from "./types";

export { withNames } from "./names";

/** How `book` reads a table. */
export interface BookOptions {
  /** The move that the Greeks are quoted for, in Σ's units: one for all, or one for each factor by its name. */
  shift?: number | Readonly<Record<string, number>>;
  /** The headings of the factor, the delta, the gamma and the second factor, where they are not the usual ones. */
  columns?: readonly (string | null)[];
  /** The factors of Σ, to put the result in their order. By default they come as the table first names them. */
  factors?: readonly string[];
}

/**
 * Gammas and deltas from a desk's table, summed over its trades. A table without one of the two gives zeros for it.
 * @param table Rows of cells, under a header such as Ticker, Delta, Gamma.
 * @param options The move that the Greeks are quoted for, any unusual headings, and the order of the factors.
 * @example
 * book([["Ticker", "Delta"], ["SPX", 3], ["DAX", 1], ["SPX", -1]], { shift: 0.01 }).deltas // [200, 100]
 */
export function book(
  table: readonly (readonly (string | number | boolean | null)[])[],
  options: BookOptions = {},
): { names: string[]; gammas: NamedMatrix; deltas: NamedVector } {
  const { shift: given, columns = [], factors: order } = only(options, "shift", "columns", "factors");
  const desk = requireDesk(
    toTable("table", table),
    columns.map((heading) => heading ?? undefined),
  );
  if (order) requireDistinct("factors", order);
  const factors = order
    ? new Factors("factors", order.length, order)
    : ownFactors({ argument: "table", names: factorsByRow(desk).flat() });
  const shift =
    typeof given === "object" && given
      ? {
          argument: "shift",
          names: Object.keys(given),
          values: Float64Array.from(Object.values(given), (one) => numberOf("shift", one)),
        }
      : numberOf("shift", given ?? 1);
  return {
    names: [...(factors.names ?? [])],
    gammas: namedSquare(
      hasGreek(desk, "gamma") ? gammasPerUnit(deskGammas(desk), shift, factors).matrix : zeros(factors.size),
      factors,
    ),
    deltas: namedVector(
      hasGreek(desk, "delta") ? deltasPerUnit(deskDeltas(desk), shift, factors).values : new Float64Array(factors.size),
      factors,
    ),
  };
}

/**
 * Cuts Σ and a book down to the factors that the book holds, so that the others do not deepen its worst case.
 * `factors` are their positions in Σ, from 0.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @example
 * pick([[1, 0, 0.5], [0, 2, 0], [0.5, 0, 3]], [0, 0, -1], [4, 0, 0]).sigma // [[1, 0.5], [0.5, 3]]
 */
export function pick<Given extends SigmaInput>(
  sigma: Given,
  gammas?: Gammas,
  deltas?: Deltas,
): { factors: NamedVector; sigma: SigmaLike<Given>; gammas: NamedMatrix; deltas: NamedVector } {
  const given = sigmaOf(sigma);
  const greeks = greeksOf(gammas, deltas, given.factors);
  requireMatchable(given, greeks.deltas, greeks.gammas);
  const part = heldPart(given, greeks);
  const naming = pickNames(resultNaming(given, given.factors.namedBy(greeks.deltas, greeks.gammas)), part.held);
  return {
    factors: nameEntries(part.held, naming),
    sigma: namedSigma<Given>({ matrix: part.sigma, degrees: given.degrees }, naming),
    gammas: namedSquare(part.book.gammas ?? zeros(part.held.length), naming),
    deltas: namedVector(part.book.deltas, naming),
  };
}
