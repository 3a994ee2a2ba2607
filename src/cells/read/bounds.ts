// The `bounds` argument: rows of factor, relation, value.
import { RELATIONS, type Limit, type Relation } from "../../analysis/inputs/bounds";
import { requireInteger } from "../../analysis/inputs/checks";
import { Factors } from "../../analysis/inputs/factors";
import { refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { describe, flip, where, type Cell, type Range } from "../grid";
import { conclude, passColumns, passRows } from "../reading";
import { isFactorHeading } from "../text/headings";
import { isValue } from "../text/kinds";
import { isNumeric, numberAt } from "../text/numbers";
import { nameAt, type Expected } from "./expected";
import { filledColumns, filledRows, footnotesOf, isRemark } from "./margins";
import { valueAt } from "./scalars";
import { requireNoScale } from "./units";

const SIGNS: Record<string, Relation> = { ">=": "min", "≥": "min", "<=": "max", "≤": "max", "=": "fixed" };
const VALID = '"min", "max", "fixed", ">=", "<=" or "="';

/** A whole bound that was typed into one cell is no title. */
const isBoundInWords = (cell: Cell) =>
  typeof cell === "string" && /(?:[<>=≤≥]|\b(?:min|max|fixed)\b)[\s,;:]*[-+−(]?\.?\d/i.test(cell);

function relationIn(cell: Cell): Relation | undefined {
  const text = typeof cell === "string" ? cell.trim().toLowerCase() : "";
  return Object.hasOwn(SIGNS, text) ? SIGNS[text] : RELATIONS.find((relation) => relation === text);
}

/** `sigma` is the factors as Σ itself has them, and `expected` has any names that the book lends them. */
function factorAt(range: Range, i: number, j: number, sigma: Factors, expected: Expected): Limit["factor"] {
  const name = nameAt(range, i, j);
  if (name === "*") return undefined;
  if (name.includes("*") && !expected.has(name))
    refuse(`${where(range, i, j)}: "*" stands alone, for all the factors. Give each of these a row of its own.`);
  if (sigma.names || !isNumeric(name)) return name;
  if (expected.has(name))
    refuse(`${where(range, i, j)}: ${name} could be a position or a name. Add the names to sigma.`);
  return requireInteger(`${where(range, i, j)}: a factor's position`, numberAt(range, i, j), 1, sigma.size) - 1;
}

/** Undefined when omitted or empty. */
export function readLimits(given: Range, sigma: Factors, expected: Expected): Limit[] | undefined {
  if (!filledRows(given).length) return undefined;
  const relationsIn = ({ cells }: Range) =>
    indices(0, cells[0].length).map((j) => cells.filter((line) => relationIn(line[j])).length);
  const most = (counts: number[]) => counts.reduce((largest, one) => Math.max(largest, one));
  const across = flip(given);
  const range =
    given.cells[0].length < 3 || (given.cells.length === 3 && most(relationsIn(across)) > most(relationsIn(given)))
      ? across
      : given;
  const { name, cells } = range;
  const filled = filledRows(range);
  const counts = relationsIn(range);
  const middle = most(counts) ? counts.indexOf(most(counts)) : (filledColumns(range, filled)[0] ?? 0) + 1;
  if (middle < 1 || middle + 1 >= cells[0].length)
    refuse(`${name} takes rows of factor, relation, value, such as {"Oil","min",-1}. The relation is ${VALID}.`);

  const isText = (i: number) =>
    !relationIn(cells[i][middle]) &&
    cells[i][middle - 1] !== "*" &&
    !cells[i].some(isBoundInWords) &&
    isRemark(cells[i], expected);
  const first = filled.findIndex((i) => !isText(i));
  if (first < 0 && filled.some((i) => isFactorHeading(cells[i][middle - 1]))) return undefined;
  const remarks = [...filled.slice(0, first < 0 ? 0 : first), ...footnotesOf(range, filled, expected).filter(isText)];
  const rows = filled.filter((i) => !remarks.includes(i));
  const limits = rows.map((i) => ({
    relation:
      relationIn(cells[i][middle]) ??
      refuse(`${where(range, i, middle)}: ${describe(cells[i][middle])} is no relation. Use ${VALID}.`),
    factor: factorAt(range, i, middle - 1, sigma, expected),
    value: valueAt(range, i, middle + 1),
  }));
  const notes = indices(middle + 2, cells[0].length).filter(
    (j) => !rows.some((i) => isValue(cells[i][j]) || relationIn(cells[i][j])),
  );
  const reading = conclude(range, "rows of factor, relation, value", [
    { role: "value", rows, columns: [middle, middle + 1] },
    { role: "name", rows, columns: [middle - 1] },
    passRows(range, "title", remarks, "a title or a footnote"),
    passColumns(range, "note", notes, "notes"),
  ]);
  requireNoScale(reading);
  return limits;
}
