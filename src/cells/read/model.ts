// A copula model in cells: a line that names the copula, a header, and a row for each factor.
import { toModel, type Joint, type Model } from "../../analysis/copulas";
import { Factors, requireDistinct } from "../../analysis/inputs/factors";
import { FAMILIES } from "../../engine/copula/fitCopula";
import { refuse } from "../../engine/failure";
import { count, labelOf } from "../../engine/wording";
import { indices, tabulate } from "../../linalg/matrix";
import { describe, mayBeBlank, where, type Range } from "../grid";
import { findModel, MODEL_HEADINGS } from "../modelLayout";
import { wordsOf } from "../text/headings";
import { isNumeric, numberAt } from "../text/numbers";
import { nameAt } from "./expected";
import { readCovariance } from "./square";

const HEADINGS = [
  /^(?:factors?|names?)$/,
  /^location$/,
  /^scale$/,
  /^(?:degrees(?: of freedom)?|df|dof|nu|ν)$/,
  /^skew(?:ness)?$/,
];

function readDegrees(range: Range, top: number, left: number): number {
  const line = range.cells[top];
  const family = FAMILIES.find(
    (name) =>
      name ===
      wordsOf(line[left + 1])
        .replace(/^student(?: s)? t$/, "t")
        .replace("gaussian", "normal"),
  );
  if (!family)
    refuse(
      `${where(range, top, left + 1)}: the copula is "t" or "normal", and this is ${describe(line[left + 1] ?? null)}.`,
    );
  if (family === "t") return numberAt(range, top, left + 2);
  if (!mayBeBlank(line[left + 2]) && isNumeric(line[left + 2]))
    refuse(`${where(range, top, left + 2)}: a normal copula has no degrees of freedom. Clear them, or write "t".`);
  return Infinity;
}

/** Undefined if the range holds no model. */
export function readModel(range: Range): Model | undefined {
  const corner = findModel(range);
  if (!corner) return undefined;
  const { name, cells } = range;
  const [top, left] = corner;
  const header = cells[top + 1] ?? [];
  if (!HEADINGS.every((pattern, j) => pattern.test(wordsOf(header[left + j]))))
    refuse(
      `${name}: under its first line, a copula model is headed ${MODEL_HEADINGS.join(", ")} and then the factors' names.`,
    );
  const first = left + HEADINGS.length;
  const rows = indices(top + 2, cells.length).filter((i) => !cells[i].every(mayBeBlank));
  const columns = indices(first, header.length).filter(
    (j) => !mayBeBlank(header[j]) || rows.some((i) => !mayBeBlank(cells[i][j])),
  );
  if (!rows.length || rows.length !== columns.length)
    refuse(
      `${name}: this copula model has ${count(rows.length, "factor")} down, but correlations for ${columns.length}. Select it whole, and nothing else.`,
    );
  const [names, above] = [rows.map((i) => nameAt(range, i, left)), columns.map((j) => nameAt(range, top + 1, j))];
  for (const list of [names, above]) requireDistinct(name, list);
  const order = new Factors("its header", above.length, above).locate(name, names);
  const matrix = tabulate(rows.length, rows.length, (i, j) => numberAt(range, rows[i], columns[order[j]]));
  const shapes = rows.map((i) => {
    const [location, scale, degrees, skew] = indices(left + 1, first).map((j) => numberAt(range, i, j));
    return { location, scale, degrees, skew };
  });
  const isNamed = names.some((own, i) => own !== labelOf(undefined, i));
  return toModel(
    { argument: name, matrix, names: isNamed ? names : undefined },
    { degrees: readDegrees(range, top, left), shapes },
  );
}

/** A Σ, or a model in its place. */
export const readJoint = (range: Range): Joint => readModel(range) ?? { sigma: readCovariance(range) };
