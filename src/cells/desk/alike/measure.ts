// Amounts of one measure are never added to those of another.
import { refuse } from "../../../engine/failure";
import { describe, mayBeBlank, where, type Cell } from "../../grid";
import { isNoteHeading, wordsOf } from "../../text/headings";
import { isHolderHeading, isMeasureHeading } from "../../text/positions";
import { headingOf, keyIn, sectionsOf, textOf, type Ledger } from "../ledger";
import { changesMeaning, greekOf, measureOf, splitWords } from "../measures";
import type { AmountColumn, RowsToAdd } from "./rowsToAdd";

export function refuseMeasure(
  ledger: Pick<Ledger, "range">,
  i: number,
  j: number,
  wanted?: string,
  under?: Cell,
): never {
  const { range } = ledger;
  const problem = wanted
    ? `${range.name} takes ${wanted}s. Check the order of the arguments, or give`
    : "other rows hold another measure. Give";
  return refuse(
    `${where(range, i, j)} says ${describe(range.cells[i][j])}${under ? ` under ${describe(under)}` : ""}, but ${problem} ` +
      "each Greek a column of its own, headed by its name.",
  );
}

export function requirePlainHeadings({ range, header, columns }: RowsToAdd): void {
  const odd = columns.find(({ heading }) => changesMeaning(heading));
  if (odd)
    refuse(
      `${where(range, header, odd.column)}: ${describe(odd.heading)} is weighted by beta, unsigned or for one unit, so it ` +
        "cannot be added up by factor. Give the whole position's own Greek, with its sign.",
    );
}

const asMeasure = (greek: string | undefined) => (greek === "cross gamma" ? "gamma" : greek);

/** Market values serve as deltas, as long as all the rows are such. So does any one word under "Measure". */
function requireOneMeasureIn(table: RowsToAdd, j: number, amounts: AmountColumn): void {
  const { cells } = table.range;
  const [heading, wanted] = [headingOf(table, j), asMeasure(amounts.greek)];
  const held = table.held.filter((i) => !mayBeBlank(cells[i][amounts.column]));
  const rows = held.filter((i) => !mayBeBlank(cells[i][j]));
  const measures = rows.map((i) => measureOf(cells[i][j]));
  const count = measures.filter(Boolean).length;
  const mixed = measures.some((measure) => measure !== measures[0]);
  const isFreeText = isNoteHeading(heading) || isHolderHeading(heading);
  // A note may mention a Greek, and a desk may be named after one. A label stands beside others of its kind.
  const holdsLabels = amounts.isHeadedAsGreek
    ? !isFreeText && mixed && 2 * count > held.length
    : isFreeText
      ? mixed && count === held.length
      : count >= Math.min(2, held.length) || rows.some((i) => greekOf(cells[i][j])?.exact);
  const hasOwnColumn = (measure: string) =>
    amounts.isHeadedAsGreek && table.columns.some(({ greek }) => asMeasure(greek) === measure);
  const isOdd = (measure?: string) =>
    measure !== undefined &&
    measure !== (wanted ?? measures[0]) &&
    (mixed || measure !== "amount") &&
    !hasOwnColumn(measure);
  const odd = holdsLabels || isMeasureHeading(heading) ? measures.findIndex(isOdd) : -1;
  if (odd >= 0) refuseMeasure(table, rows[odd], j, wanted, heading);
  if (amounts.isHeadedAsGreek || isFreeText) return;

  // One factor under two measures that are not known by name, or under both "Equity" and "Equity vol".
  const seen = new Map<string, string | boolean>();
  rows.forEach((i, k) => {
    const key = keyIn(table, i, [table.factor, table.second]);
    const measure = isMeasureHeading(heading)
      ? (measures[k] ?? wordsOf(cells[i][j]))
      : /\bvol(?:atility)?$/.test(splitWords(cells[i][j]));
    if ((seen.get(key) ?? measure) !== measure) refuseMeasure(table, i, j, undefined, heading);
    seen.set(key, measure);
  });
}

/** A section of another measure, after rows that are not of it. */
function requireOneMeasureDown(table: RowsToAdd, wanted?: string): void {
  const sections = sectionsOf(table).filter((section) => measureOf(textOf(table, section)));
  const start = table.held[0] ?? 0;
  const title = sections.filter(({ row }) => row < start).at(-1);
  const first = title ? measureOf(textOf(table, title)) : (wanted ?? "delta");
  const odd = sections.find((section) => section.row > start && measureOf(textOf(table, section)) !== first);
  if (odd) refuseMeasure(table, odd.row, odd.column);
}

export function requireOneMeasure(table: RowsToAdd): void {
  for (const amounts of table.columns) {
    for (const j of table.others) requireOneMeasureIn(table, j, amounts);
    if (!amounts.isHeadedAsGreek) requireOneMeasureDown(table, asMeasure(amounts.greek));
  }
}
