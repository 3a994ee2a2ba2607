// Greeks that are for one unit are never taken for those of the whole position.
import { multipleIn } from "../../../analysis/vocabulary";
import { refuse } from "../../../engine/failure";
import { figureAt } from "../../text/numbers";
import { columnName } from "../ledger";
import { headedQuantities, possibleQuantities, quantityAt } from "./quantities";
import type { AmountColumn, RowsToAdd } from "./rowsToAdd";

/** `lead` is the column of the deltas, or of another Greek where there are none. */
function arePerUnit(table: RowsToAdd, lead: AmountColumn, quantity: number, isHeaded: boolean): boolean {
  const { range, contracts } = table;
  const sizeOf = (i: number) => quantityAt(table, i, quantity);
  const greekOf = (i: number) => figureAt(range, i, lead.column);
  const kindOf = (i: number) => contracts.get(i)?.kind ?? "future";
  const rows = table.held.filter((i) => sizeOf(i) && greekOf(i));
  const options = rows.filter((i) => kindOf(i) !== "future");
  const areSmall = (some: number[]) => some.length > 0 && some.every((i) => Math.abs(greekOf(i)) <= 1);
  const isSeveral = (i: number) => sizeOf(i) !== 1;
  if (areSmall(options) && options.some(isSeveral)) return true;
  if (!isHeaded && !rows.some((i) => sizeOf(i) < 0)) return false;

  // A short call has a negative delta and a short put a positive one, in any units.
  const signOfOne = (i: number) => (lead.greek === "delta" && kindOf(i) === "put" ? -1 : 1);
  const shorts = options.filter((i) => sizeOf(i) < 0 && kindOf(i) !== "option");
  if (isHeaded && shorts.length && shorts.every((i) => signOfOne(i) * greekOf(i) > 0)) return true;

  if (!areSmall(rows)) return false;
  const gammas = table.columns.find(({ greek }) => greek === "gamma")?.column;
  const isAgainstQuantity = (i: number) =>
    signOfOne(i) * greekOf(i) * sizeOf(i) < 0 ||
    (gammas !== undefined && sizeOf(i) < 0 && figureAt(range, i, gammas) > 0);
  return rows.some(isAgainstQuantity) || (rows.every((i) => greekOf(i) === 1) && rows.some(isSeveral));
}

export function requireWholePositions(table: RowsToAdd): void {
  const lead = table.columns.find(({ greek }) => greek === "delta") ?? table.columns[0];
  // Amounts in thousands or millions are small for that reason.
  if (multipleIn(String(lead.heading))) return;
  const headed = headedQuantities(table);
  const quantity = (headed === undefined ? possibleQuantities(table) : [headed]).find((j) =>
    arePerUnit(table, lead, j, j === headed),
  );
  if (quantity !== undefined)
    refuse(
      `${table.range.name}: ${columnName(table, lead.column)} seems to be per unit, beside the quantities in ` +
        `${columnName(table, quantity)}. Give each whole position's Greeks in money: a delta times its quantity, ` +
        "multiplier and underlying's price.",
    );
}
