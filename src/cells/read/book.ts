// A and B in any of their forms.
import type { Square } from "../../analysis/inputs/square";
import type { Vector } from "../../analysis/inputs/vector";
import { deskDeltas, deskGammas, refuseOtherGreek } from "../desk/greeks";
import { greekOf } from "../desk/header";
import { locateDesk } from "../desk/table";
import { isOmitted, type Range } from "../grid";
import type { Read } from "../reading";
import { choose, type Candidate } from "./choose";
import { hintedBy, type Expected } from "./expected";
import { locateList, readList } from "./list";
import { squareSignature, squaresIn } from "./square";
import { tablesIn } from "./table";
import { asCandidate, linesIn, readVector, vectorSignature } from "./vector";

export type GivenGammas = Read<Square> | Read<Vector>;

/** A heading that names another Greek is more likely a mistake in the arguments than a loose word. */
function requireHeadedFor(greek: "delta" | "gamma", vector: Read<Vector>): Read<Vector> {
  const found = greekOf(vector.heading)?.greek;
  if (!found || found === greek || (found === "vega" && greek === "delta" && !vector.names)) return vector;
  return refuseOtherGreek(vector.argument, greek, [vector.heading ?? ""]);
}

export function readDeltas(range: Range, expected: Expected): Read<Vector> | undefined {
  if (isOmitted(range)) return undefined;
  const desk = locateDesk(range, expected);
  return desk ? deskDeltas(desk) : requireHeadedFor("delta", readVector(range, expected));
}

export function readGammas(range: Range, expected: Expected): GivenGammas | undefined {
  if (isOmitted(range)) return undefined;
  const desk = locateDesk(range, expected);
  if (desk) return deskGammas(desk);
  const list = locateList(range, expected);
  if (list) return readList(list, "sum");

  const tables = tablesIn(range, expected);
  const squares = squaresIn(tables, expected);
  const diagonals = linesIn(tables, expected).map((line): Candidate<GivenGammas> => {
    const { readAs, build } = asCandidate(line, expected);
    return { ...line, readAs: `the diagonal, in ${readAs}`, build: () => requireHeadedFor("gamma", build()) };
  });
  const signature = (given: GivenGammas) => ("matrix" in given ? squareSignature(given) : vectorSignature(given));
  return choose<GivenGammas>(range, [...diagonals, ...squares], signature);
}

/** Where Σ has no names, those of B help to read A. */
export function readGreeks(
  { A, B }: { A: Range; B: Range },
  expected: Expected,
): { gammas?: GivenGammas; deltas?: Read<Vector> } {
  const deltas = readDeltas(B, expected);
  const helped = deltas?.names && !expected.names;
  const known = hintedBy(helped ? deltas.names : undefined);
  const withDeltas = { size: expected.size, has: (name: string) => known.has(name) || expected.has(name) };
  return { gammas: readGammas(A, helped ? withDeltas : expected), deltas };
}
