// A market value is the delta of a share or a fund, and of nothing else.
import { refuse } from "../../../engine/failure";
import { describe, where } from "../../grid";
import { oneOf } from "../../text/headings";
import { figureAt } from "../../text/numbers";
import { groupsOf, columnName } from "../ledger";
import { isValueHeading, measureOf, splitWords } from "../measures";
import { headedQuantities, quantityAt } from "./quantities";
import type { AmountColumn, RowsToAdd } from "./rowsToAdd";

const isBond = oneOf("(?:corp(?:orate)? |convertible )?bonds?|convertibles?|prn");

/** The rows that are derivatives, and whose amount in this column is no delta. */
function misreadContracts(table: RowsToAdd, { column, heading }: AmountColumn, quantity: number | undefined): number[] {
  const { range, contracts, others } = table;
  const sizeOf = (i: number) => (quantity === undefined ? 0 : quantityAt(table, i, quantity));
  const isLabelledGreek = (i: number) => others.some((j) => measureOf(range.cells[i][j]) === "delta");
  const open = [...contracts.keys()].filter((i) => (figureAt(range, i, column) || sizeOf(i)) && !isLabelledGreek(i));
  if (isValueHeading(heading)) return open;
  // A future's notional is its delta, but an option's is not.
  if (/\b(?:notional|nominal)\b/.test(splitWords(heading)))
    return open.filter((i) => contracts.get(i)?.kind !== "future");
  // Whatever the heading, the delta of a put has the opposite sign to its quantity.
  const puts = open.filter((i) => contracts.get(i)?.kind === "put");
  const isSigned = table.held.some((i) => sizeOf(i) < 0) || table.held.every((i) => figureAt(range, i, column) >= 0);
  return isSigned && puts.every((i) => sizeOf(i) * figureAt(range, i, column) > 0) ? puts : [];
}

function refuseKind(table: RowsToAdd, row: number, j: number, kind: string, column: number): never {
  const { range, written = range } = table;
  return refuse(
    `${where(range, row, j)}: ${describe(written.cells[row][j])} in ${columnName(table, j)} marks ${kind}, whose amount in ` +
      `${columnName(table, column)} is no delta. Give each position's cash delta, under the heading "Delta".`,
  );
}

/** A company's bond is not more of its shares. */
function requireNoBondAmongShares(table: RowsToAdd, column: number): void {
  const { cells } = table.range;
  for (const group of groupsOf(table, table.held).filter(({ length }) => length > 1))
    for (const j of table.others) {
      const bonds = group.filter((i) => isBond(cells[i][j]));
      if (bonds.length && bonds.length < group.length) refuseKind(table, bonds[0], j, "a bond", column);
    }
}

function requireSignedValues(table: RowsToAdd, column: number, quantity: number): void {
  const { range, held } = table;
  const short = held.find((i) => quantityAt(table, i, quantity) < 0 && figureAt(range, i, column) > 0);
  if (short !== undefined && held.every((i) => figureAt(range, i, column) >= 0))
    refuse(
      `${where(range, short, quantity)}: ${columnName(table, quantity)} is negative, but no amount is. Give the amounts their signs.`,
    );
}

export function requireValuesAreDeltas(table: RowsToAdd): void {
  const quantity = headedQuantities(table);
  for (const amounts of table.columns) {
    if (amounts.isHeadedAsGreek || (amounts.greek ?? "delta") !== "delta") continue;
    const contract = table.contracts.get(misreadContracts(table, amounts, quantity)[0]);
    if (contract) {
      const kind = { call: "a call", put: "a put", option: "an option", future: "a future or the like" }[contract.kind];
      refuseKind(table, contract.row, contract.column, kind, amounts.column);
    }
    if (!isValueHeading(amounts.heading)) continue;
    requireNoBondAmongShares(table, amounts.column);
    if (quantity !== undefined) requireSignedValues(table, amounts.column, quantity);
  }
}
