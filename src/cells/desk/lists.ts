// A plain list as A or B. Its repeats are added up, so nothing passed over may set them apart.
import { attempt, ErstError, refuse } from "../../engine/failure";
import type { Range } from "../grid";
import { isKnown, type Expected } from "../read/expected";
import { findLabelledRows } from "../read/misplaced";
import { placeOf, type Reading } from "../reading";
import { isValue } from "../text/kinds";
import { isWord } from "../text/numbers";
import { requireAlikeRows } from "./alike";
import { refuseMeasure } from "./alike/measure";
import { groupsOf, ledgerOf, otherColumns, sectionsOf, type Ledger } from "./ledger";
import { greekOf } from "./measures";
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
