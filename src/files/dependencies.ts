// Which cells a formula reads, as far as its text tells.
import { isReference, parseA1Ref } from "@borgar/fx";
import { SHEET_COLUMNS, SHEET_ROWS } from "../cells/write/grids";
import type { Place } from "../sheets/workbook";
import type { DefinedName } from "./document";
import { isParameter, tokensOf } from "./xlsx/tokens";

export interface Uses {
  readonly places: Place[];
  /** In capitals, without the names that the workbook defines. */
  readonly functions: string[];
  /** Whether it has a reference to a run of sheets, such as Jan:Mar!A1. */
  spansSheets: boolean;
}

/** Names are followed into their own formulas. */
export function usesOf(
  formula: string,
  sheet: string,
  names: readonly DefinedName[],
  seen = new Set<DefinedName>(),
): Uses {
  const uses: Uses = { places: [], functions: [], spansSheets: false };
  const tokens = tokensOf(formula);
  for (const [k, token] of tokens.entries()) {
    if (isReference(token) && token.value.includes("!"))
      uses.spansSheets ||=
        /:.*!/.test(token.value) || (tokens[k - 1]?.value === ":" && !tokens[k - 2]?.value.includes("!"));
    if (isParameter(token) || !(isReference(token) || token.type === "func")) continue;
    const reference =
      token.type === "func" ? { name: token.value, context: [] } : parseA1Ref(token.value, { allowTernary: true });
    const on = reference?.context?.at(-1) ?? sheet;
    if (reference && "range" in reference) {
      const { top, left, bottom, right } = reference.range;
      const [row, column] = [top ?? 0, left ?? 0];
      const [height, width] = [(bottom ?? SHEET_ROWS - 1) - row + 1, (right ?? SHEET_COLUMNS - 1) - column + 1];
      uses.places.push({ sheet: on, area: { row, column, height, width } });
    } else if (reference) {
      const alike = names.filter(({ name }) => name.toLowerCase() === reference.name.toLowerCase());
      const defined = alike.find((one) => one.sheet === on) ?? alike.find((one) => one.sheet === undefined);
      if (!defined && token.type === "func") uses.functions.push(token.value.toUpperCase());
      if (!defined || seen.has(defined)) continue;
      const inner = usesOf(defined.formula, sheet, names, seen.add(defined));
      uses.places.push(...inner.places);
      uses.functions.push(...inner.functions);
      uses.spansSheets ||= inner.spansSheets;
    }
  }
  return uses;
}

/** Cells of several sheets. */
export class CellSet {
  private readonly sheets = new Map<string, Map<number, Set<number>>>();

  add({ sheet, area: { row, column, height, width } }: Place): void {
    const columns = this.sheets.get(sheet.toLowerCase()) ?? new Map<number, Set<number>>();
    this.sheets.set(sheet.toLowerCase(), columns);
    for (let j = column; j < column + width; j++) {
      const rows = columns.get(j) ?? new Set();
      columns.set(j, rows);
      for (let i = row; i < row + height; i++) rows.add(i);
    }
  }

  meets({ sheet, area: { row, column, height, width } }: Place): boolean {
    for (const [j, rows] of this.sheets.get(sheet.toLowerCase()) ?? []) {
      if (j < column || j >= column + width) continue;
      if (height < rows.size) {
        for (let i = row; i < row + height; i++) if (rows.has(i)) return true;
      } else for (const i of rows) if (i >= row && i < row + height) return true;
    }
    return false;
  }
}
