// The one test that rows must pass before their amounts are added up. Each column that is not read is judged by what it holds.
import { holdsAmount, otherColumns, type Ledger } from "../ledger";
import { greekOf, type Greek } from "../measures";
import { contractsIn } from "./contracts";
import { requireOneCurrency } from "./currency";
import { requireOneLevelOfDetail } from "./detail";
import { requireValuesAreDeltas } from "./kind";
import { requireOneMeasure, requirePlainHeadings } from "./measure";
import { requirePlainPositions } from "./qualifiers";
import type { RowsToAdd } from "./rowsToAdd";
import { requireWholePositions } from "./size";

const holdsNumbersOfTrades = ({ range, rows }: Ledger, j: number) =>
  rows.every((i) => /^[a-z]{0,2}[-_]?\d+$/i.test(String(range.cells[i][j])));

/** `greekIn` gives the Greek that a column of amounts is read as, or undefined where that is not known yet. */
export function requireAlikeRows(ledger: Ledger, greekIn: (column: number) => Greek | undefined): void {
  const { range, header, amounts } = ledger;
  const columns = amounts.map((column) => {
    const heading = range.cells[header]?.[column] ?? null;
    return { column, heading, greek: greekIn(column), isHeadedAsGreek: greekOf(heading) !== undefined };
  });
  // A trade's number says nothing of what its row holds, and in a long table the numbers would take most of the time.
  const others = otherColumns(ledger).filter((j) => j !== ledger.trade || !holdsNumbersOfTrades(ledger, j));
  const held = ledger.rows.filter((i) => holdsAmount(ledger, i));
  const rows: RowsToAdd = { ...ledger, columns, others, held, contracts: contractsIn(ledger, others) };
  requirePlainHeadings(rows);
  requireOneMeasure(rows);
  requirePlainPositions(rows);
  requireOneCurrency(rows);
  requireOneLevelOfDetail(rows);
  requireValuesAreDeltas(rows);
  requireWholePositions(rows);
}
