// Units that stand beside values and may scale them.
import { refuse } from "../../engine/failure";
import { describe, where, type Cell } from "../grid";
import type { Reading } from "../reading";
import { isValue } from "../text/kinds";

const isScale = (cell: Cell) =>
  typeof cell === "string" &&
  /^\(?(?:in )?(?:%|pct|per ?cent(?:age)?(?: points?)?|pp|bps?|bips|basis points?)(?: (?:change|move|abs|rel)\w*)?\)?$/i.test(
    cell.trim(),
  );

/** −10 beside "%" is −0.1 or −10, according to Σ's own units, which nothing tells. A typed "-10%" leaves no doubt. */
export function requireNoScale({ range, parts: [values, ...others] }: Reading): void {
  const { cells } = range;
  const isBare = (cell: Cell) => isValue(cell) && !String(cell).includes("%");
  for (const { role, along, rows, columns } of others) {
    if (role !== "note") continue;
    const beside = along === "columns";
    for (const i of beside ? values.rows : rows) {
      for (const j of beside ? columns : values.columns) {
        if (!isScale(cells[i][j])) continue;
        const line = beside ? values.columns.map((k) => cells[i][k]) : values.rows.map((k) => cells[k][j]);
        const value = line.find(isBare);
        if (value !== undefined)
          refuse(
            `${where(range, i, j)}: the unit ${describe(cells[i][j])} is not applied to ${describe(value)}. Enter ` +
              "values in Σ's own units, such as -0.1 for -10%, and leave the units out.",
          );
      }
    }
  }
}
