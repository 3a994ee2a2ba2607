// Layouts that no reading fits, because other labels stand with the names. Each gets a message that says so.
import { attempt, ErstError, refuse } from "../../engine/failure";
import { describe, type Range } from "../grid";
import { placeOf } from "../reading";
import { isFactorHeading, wordsOf } from "../text/headings";
import { isValue } from "../text/kinds";
import { isWord } from "../text/numbers";
import { hintedBy, isKnown, isKnownWord, type Expected } from "./expected";
import { filledColumns, filledIn, filledRows } from "./margins";

/** Names are looked for this many filled columns in. */
const MOST_LABELS = 8;

/** The rows with values, the row above them, and the column of their names. That is undefined if none is sure to. */
export function findLabelledRows(range: Range, expected: Expected) {
  const { cells } = range;
  const filled = filledRows(range);
  const start = filled.findIndex((i) => cells[i].some(isValue));
  const header = cells[filled[start - 1]] ?? [];
  const rows = filled.filter((i) => cells[i].some(isValue));
  const columns = filledColumns(range, rows).slice(0, MOST_LABELS);
  const mostly = (test: (i: number) => boolean) => 2 * rows.filter(test).length > rows.length;
  const above = hintedBy(filledIn(header).map(String));
  const names =
    columns.find((j) => mostly((i) => isKnownWord(cells[i][j], expected) || isKnownWord(cells[i][j], above))) ??
    columns.find((j) => isFactorHeading(header[j]) && mostly((i) => isWord(cells[i][j])));
  return { header: filled[start - 1] ?? -1, rows, columns, names };
}

export function requireNoOtherLabels(range: Range, expected: Expected): void {
  const found = findLabelledRows(range, expected);
  const { rows, columns, names } = found;
  if (names === undefined) return;
  const { name, cells } = range;
  const header = cells[found.header] ?? [];
  const mostly = (test: (i: number) => boolean) => 2 * rows.filter(test).length > rows.length;
  const scenarios = columns.find(
    (j) =>
      j !== names &&
      !mostly((i) => j > names && isValue(cells[i][j])) &&
      /^(?:scenario|stress|case)s?\b/.test(wordsOf(header[j])),
  );
  if (scenarios !== undefined && new Set(filledIn(rows.map((i) => cells[i][scenarios]))).size > 1)
    refuse(
      `${name} has a row for each scenario and factor, by ${describe(header[scenarios])} in column ${scenarios + 1}. ` +
        "Give each scenario a column of its own, with the factors down, as a PivotTable does.",
    );
  const before = columns.filter((j) => j < names);
  const isLabel = (i: number, j: number) => isWord(cells[i][j]) && !isKnown(cells[i][j], expected);
  if (before.some((j) => rows.some((i) => isLabel(i, j)) && !mostly((i) => isValue(cells[i][j]))))
    refuse(
      `${name} has other labels in ${placeOf(range, "columns", before)}, before the names in column ${names + 1}. ` +
        `Select from column ${names + 1} on.`,
    );
}

/** What `read` gives. Where it fails on such a layout, the message is about the layout and not about a cell. */
export function namingLayout<Input>(range: Range, expected: Expected, read: () => Input): Input {
  const found = attempt(read);
  if (!(found instanceof ErstError)) return found;
  requireNoOtherLabels(range, expected);
  throw found;
}
