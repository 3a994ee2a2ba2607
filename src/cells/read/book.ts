// A and B in any of their forms.
import type { Square } from "../../analysis/inputs/square";
import type { Vector } from "../../analysis/inputs/vector";
import { deskDeltas, deskGammas, refuseOtherGreek } from "../desk/greeks";
import { requireNoOtherGreek, requirePlainList, testingBeforeCuts } from "../desk/lists";
import { greekOf } from "../desk/measures";
import { locateDeltas, locateDesk } from "../desk/table";
import { isOmitted, type Range } from "../grid";
import type { Read } from "../reading";
import { choose, DOUBT, type Candidate } from "./choose";
import { tablesIn } from "./divide";
import { hintedBy, isKnown, type Expected } from "./expected";
import { locateList, readList, type List } from "./list";
import { namingLayout } from "./misplaced";
import { plainColumn } from "./plain";
import { readPlainSquare, squareSignature, squaresIn } from "./square";
import type { Side } from "./table";
import { asCandidate, linesIn, locateVector, vectorSignature } from "./vector";

export type GivenGammas = Read<Square> | Read<Vector>;

/** A heading that names another Greek is more likely a mistake in the arguments than a loose word. */
function requireHeadedFor(greek: "delta" | "gamma", vector: Read<Vector>, expected: Expected): Read<Vector> {
  requireNoOtherGreek(greek, vector.reading);
  requirePlainList(vector.reading, expected, greek);
  const found = greekOf(vector.heading)?.greek;
  if (!found || found === greek || (found === "vega" && greek === "delta" && !vector.names)) return vector;
  return refuseOtherGreek(vector.argument, greek, [vector.heading ?? ""]);
}

function readPairs(list: List, expected: Expected): Read<Square> {
  const square = readList(list, "sum");
  requirePlainList(square.reading, expected, "gamma");
  return square;
}

export function readDeltas(range: Range, expected: Expected): Read<Vector> | undefined {
  if (isOmitted(range)) return undefined;
  const desk = plainColumn(range, expected) ? undefined : locateDeltas(range, expected);
  if (desk) return deskDeltas(desk);
  const list = testingBeforeCuts(range, expected, "delta", () => locateVector(range, expected));
  return requireHeadedFor("delta", list, expected);
}

export function readGammas(range: Range, expected: Expected): GivenGammas | undefined {
  if (isOmitted(range)) return undefined;
  const plain = expected.size ? readPlainSquare(range, expected) : undefined;
  if (plain) return plain;
  const desk = locateDesk(range, expected);
  if (desk) return deskGammas(desk);
  const list = locateList(range, expected);
  if (list && !list.numericNames) return readPairs(list, expected);
  const lists = (list ? [list] : []).map((found) => ({
    faults: 0,
    doubt: DOUBT.numericNames,
    insistent: true,
    readAs: "a list of name, name, value",
    build: () => readPairs(found, expected),
  }));

  const tables = tablesIn(range, expected);
  // A bare block of just the right size is a matrix, even if all its entries are in one line. In any other range, a
  // matrix and a diagonal that both fit are a doubt that only the user can settle.
  const exact = range.cells.length === expected.size && range.cells[0].length === expected.size;
  const isBare = (side: Side) => side.labelsAt === undefined;
  const typedNames = range.cells.some(([first]) => typeof first === "string" && isKnown(first, expected));
  const squares = squaresIn(tables, expected).map((square, k) =>
    isBare(tables[k].rows) && isBare(tables[k].columns) && !typedNames
      ? { ...square, insistent: expected.size !== undefined }
      : square,
  );
  const diagonals = linesIn(tables, expected).map((line): Candidate<GivenGammas> => {
    const { readAs, build } = asCandidate(line, expected);
    const bare = isBare(line.table[line.along]);
    return {
      faults: line.faults,
      doubt: line.doubt + (bare ? DOUBT.convention : 0),
      insistent: line.insistent || (bare && !exact && !typedNames && expected.size !== undefined),
      readAs: `the diagonal, in ${readAs}`,
      build: () => requireHeadedFor("gamma", build(), expected),
    };
  });
  const signature = (given: GivenGammas) => ("matrix" in given ? squareSignature(given) : vectorSignature(given));
  const read = () => choose<GivenGammas>(range, [...lists, ...diagonals, ...squares], signature);
  return testingBeforeCuts(range, expected, "gamma", () => namingLayout(range, expected, read));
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
