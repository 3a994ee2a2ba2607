// A plain list as A or B. Its repeats are added up, so nothing passed over may set them apart.
import { attempt, ErstError, refuse } from "../../engine/failure";
import { describe, type Range } from "../grid";
import { hintedBy, isKnown, type Expected } from "../read/expected";
import type { List } from "../read/list";
import { filledIn } from "../read/margins";
import { findLabelledRows } from "../read/misplaced";
import { placeOf, type Reading } from "../reading";
import { contractKindIn } from "../text/contracts";
import { isFactorHeading, isSecondFactorHeading } from "../text/headings";
import { isValue } from "../text/kinds";
import { isWord } from "../text/numbers";
import { requireAlikeRows } from "./alike";
import { refuseMeasure } from "./alike/measure";
import { groupsOf, ledgerOf, otherColumns, sectionsOf, type Ledger } from "./ledger";
import { greekOf, measureOf } from "./measures";
import { totalsOfFactors } from "./rollups";

type Wanted = "delta" | "gamma";

/** A title, a section or a column of notes may say that the values, or some of them, are another Greek. */
export function requireNoOtherGreek(wanted: Wanted, reading: Reading): void {
  const { range, parts } = reading;
  const other = parts
    .filter(({ why }) => why !== undefined)
    .flatMap(({ rows, columns }) => rows.flatMap((i) => columns.map((j) => ({ i, j, ...greekOf(range.cells[i][j]) }))))
    .find(({ greek, exact }) => exact && greek !== wanted);
  if (other) refuseMeasure(reading, other.i, other.j, wanted);
}

function requirePlainRows(ledger: Ledger, wanted?: Wanted): void {
  const { range, rows } = ledger;
  const isLabelled = otherColumns(ledger).length > 0 || sectionsOf(ledger).length > 0;
  const totals = isLabelled && groupsOf(ledger, rows).length < rows.length ? [...totalsOfFactors(ledger)] : [];
  if (totals.length)
    refuse(
      `${range.name}: the totals in ${placeOf(range, "rows", totals)} would be added to the rest. Leave them out, ` +
        'or head the values "Delta" or "Gamma".',
    );
  requireAlikeRows(ledger, () => wanted);
}

/** `wanted` is undefined where it is not known what the list will be passed as. */
export function requirePlainList(reading: Reading, expected: Expected, wanted?: Wanted): void {
  const ledger = ledgerOf(reading, expected);
  if (ledger) requirePlainRows(ledger, wanted);
}

/**
 * A column of labels beside the names looks like the second names of pairs, and picking would then drop every row that
 * has a label. It is taken for names only if it shares one with the other column or with `keep`, or is headed as names.
 */
export function requireTwoColumnsOfNames({ range, rows, columns }: List, keep: (name: string) => boolean): void {
  const { cells } = range;
  const header = cells
    .slice(0, rows[0])
    .filter((line) => isWord(line[columns[2]]))
    .at(-1);
  const [first, second] = columns;
  const entriesIn = (j: number) => filledIn(rows.map((i) => cells[i][j]));
  for (const [j, other] of [
    [first, second],
    [second, first],
  ]) {
    const [entries, names] = [entriesIn(j), hintedBy(entriesIn(other).map(String))];
    if (entries.some((cell) => keep(String(cell)) || isKnown(cell, names))) continue;
    const isHeadedOtherwise =
      header && isFactorHeading(header[other]) && !isFactorHeading(header[j]) && !isSecondFactorHeading(header[j]);
    if (isHeadedOtherwise || entries.every((cell) => contractKindIn(cell) ?? measureOf(cell)))
      refuse(
        `${range.name}: ${placeOf(range, "columns", [j])}, with ${describe(entries[0])}, could hold labels or second factors. ` +
          'Head it "Factor_2" if they are factors. If the values are deltas or gammas, head them so.',
      );
  }
}

/** The rows that would be added up if a range that cannot be read were cut down to its names and its last values. */
function ledgerAfterCut(range: Range, expected: Expected): Ledger | undefined {
  const found = findLabelledRows(range, expected);
  const { header, rows, columns } = found;
  const { cells } = range;
  const names = found.names ?? columns.filter((j) => rows.every((i) => isWord(cells[i][j]))).at(-1);
  if (names === undefined) return undefined;
  const figures = cells[0].flatMap((_, j) =>
    j !== names && rows.some((i) => isValue(cells[i][j])) && !rows.some((i) => isWord(cells[i][j])) ? j : [],
  );
  const isMatrix = figures.some((j) => isKnown(cells[header]?.[j], expected));
  if (isMatrix || !figures.length) return undefined;
  return { range, header, rows, factor: names, amounts: figures.slice(-1), expected };
}

/**
 * What `read` gives. Its refusal may advise selecting less, so the columns that a cut would hide are tested first, and
 * a fault in them is the reason that is given.
 */
export function testingBeforeCuts<Input>(range: Range, expected: Expected, wanted: Wanted, read: () => Input): Input {
  const found = attempt(read);
  if (!(found instanceof ErstError)) return found;
  const ledger = ledgerAfterCut(range, expected);
  if (ledger) requirePlainRows(ledger, wanted);
  throw found;
}
