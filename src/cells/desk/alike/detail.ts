// A summary is never added to the lots that it sums up.
import { refuse } from "../../../engine/failure";
import { sum } from "../../../linalg/matrix";
import { describe, mayBeBlank, where, type Cell } from "../../grid";
import { contractKindIn } from "../../text/contracts";
import { oneOf, wordsOf } from "../../text/headings";
import { isGapMarker, isWord } from "../../text/numbers";
import { isHolderHeading } from "../../text/positions";
import { amountsOf, groupsOf, headingOf, columnName } from "../ledger";
import { tradeTest } from "../totalLabels";
import type { RowsToAdd } from "./rowsToAdd";

/** Amounts that were rounded one by one may miss their sum by this share of their sizes. */
const ROUNDING = 1e-4;

const isSummaryLabel = oneOf("(?:position )?summary|parent|roll ?up");
const isLotLabel = oneOf("(?:tax ?|open )?lots?|details?|child");

/** Figures, such as the date on which a lot was opened, only tell the rows that have one from those that do not. */
const labelOf = (cell: Cell) => (mayBeBlank(cell) || isGapMarker(cell) ? "" : isWord(cell) ? wordsOf(cell) : "#");

/** How the rows of one label compare with the other rows of their factors. */
interface Evidence {
  /** The number of factors for which they are the sum of the others. */
  sums: number;
  misses: number;
  /** A row that is the sum of several. Two equal rows prove nothing. */
  row?: number;
}

function evidenceIn(table: RowsToAdd, groups: readonly (readonly number[])[], j: number): Evidence[] {
  const figures = amountsOf(table);
  const found = new Map<string, Evidence>();
  const totalsOf = (rows: readonly number[], size = (amount: number) => amount) =>
    table.amounts.map((_, m) => sum(rows.map((i) => size(figures(i)[m]))));
  for (const group of groups) {
    const byLabel = new Map<string, number[]>();
    for (const i of group) {
      const label = labelOf(table.range.cells[i][j]);
      if (!byLabel.get(label)?.push(i)) byLabel.set(label, [i]);
    }
    if (byLabel.size < 2) continue;
    const [totals, sizes] = [totalsOf(group), totalsOf(group, Math.abs)];
    for (const [label, rows] of byLabel) {
      const own = totalsOf(rows);
      const isSum =
        own.some(Boolean) &&
        own.every((part, m) => Math.abs(2 * part - totals[m]) <= Math.min(group.length / 2, ROUNDING * sizes[m]));
      const evidence = found.get(label) ?? { sums: 0, misses: 0 };
      evidence[isSum ? "sums" : "misses"]++;
      if (isSum && 2 * rows.length < group.length) evidence.row ??= rows[0];
      found.set(label, evidence);
    }
  }
  return [...found.values()];
}

/** A row that is called a summary, or that stands beside rows that are called lots, whether or not they add up. */
function labelledSummary({ range }: RowsToAdd, groups: readonly (readonly number[])[], j: number): number | undefined {
  for (const group of groups) {
    const [summary, lot] = [isSummaryLabel, isLotLabel].map((test) => (i: number) => test(range.cells[i][j]));
    if (group.some(summary) && !group.every(summary)) return group.find(summary);
    if (group.some(lot) && !group.every(lot)) return group.find((i) => !lot(i));
  }
  return undefined;
}

export function requireOneLevelOfDetail(table: RowsToAdd): void {
  const { range, factor, held } = table;
  const groups = groupsOf(table, held).filter((group) => group.length > 1);
  if (!groups.length) return;
  const isTrade = tradeTest(table);
  const hasUnnumberedRows = !held.every(isTrade);
  for (const j of table.others) {
    const labels = new Set(held.map((i) => labelOf(range.cells[i][j])));
    if (labels.size < 2) continue;
    // One sum may be chance, unless the column does nothing but divide the rows in two, and not by desk or product.
    const sortsPositions = isHolderHeading(headingOf(table, j)) || [...labels].some(contractKindIn);
    const fewest = labels.size === 2 && !sortsPositions ? 1 : 2;
    const isProof = ({ sums, misses, row }: Evidence) =>
      sums >= fewest && !misses && row !== undefined && !isTrade(row);
    const row =
      labelledSummary(table, groups, j) ??
      (hasUnnumberedRows ? evidenceIn(table, groups, j).find(isProof)?.row : undefined);
    if (row !== undefined)
      refuse(
        `${where(range, row, j)}: by ${columnName(table, j)}, this row is a summary of the other rows of ` +
          `${describe(range.cells[row][factor])}, which would count twice. Keep the summaries or the lots. If each row is ` +
          'a position, number them under "Trade".',
      );
  }
}
