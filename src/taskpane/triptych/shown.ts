// What formulas come to, as the pane's text.
import { isError } from "../../cells/grid";
import type { Calculator, Expression } from "../../sheets/expression";
import { cellOf } from "../findings/answer";
import { formatAmount } from "../format";

export async function showRows(calculate: Calculator, rows: readonly (readonly Expression[])[]): Promise<string[][]> {
  const shown: string[][] = [];
  for (const row of rows) {
    const cells = [];
    for (const expression of row) cells.push(await cellOf(calculate, expression));
    shown.push(
      cells.map((cell) => (typeof cell === "number" ? formatAmount(cell) : isError(cell) ? cell.code : String(cell))),
    );
  }
  return shown;
}
