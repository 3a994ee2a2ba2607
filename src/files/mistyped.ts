// Univer holds any formula that is typed. Excel would call a file with a malformed one damaged.
import { parse, tokenize } from "@borgar/fx";
import { isError } from "../cells/grid";
import type { Place } from "../sheets/workbook";
import { eachCell, type Document } from "./document";
import { renameSheet } from "./sheetReferences";
import { tokensOf } from "./xlsx/tokens";

/** The fewest and the most arguments of a function, where they are known. */
type Counts = (name: string) => readonly [number, number] | undefined;

function isWellFormed(formula: string, counts: Counts): boolean {
  try {
    parse(tokenize(formula, { allowTernary: true }), { looseRefCalls: true });
  } catch {
    return false;
  }
  return tokensOf(formula).every(({ call }) => {
    const [fewest, most] = (call && counts(call.name)) ?? [0, Infinity];
    return !call || (call.args.length >= fewest && call.args.length <= Math.max(1, most));
  });
}

/** Turns each malformed formula into text, and returns where they are. References to sheets that are gone become #REF!. */
export function demoteMistyped({ sheets }: Document, counts: Counts): Place[] {
  const known = new Set(sheets.map(({ name }) => name.toLowerCase()));
  const places: Place[] = [];
  for (const sheet of sheets) {
    eachCell(sheet, (cell, row, column) => {
      const { value, formula, style } = cell;
      if (!formula || formula.kept || !isError(value)) return;
      if (isWellFormed(formula.text, counts)) {
        const text = renameSheet(formula.text, (name) => (known.has(name.toLowerCase()) ? name : undefined));
        sheet.cells[row][column] = { ...cell, formula: { ...formula, text } };
        return;
      }
      sheet.cells[row][column] = { value: formula.text, style };
      places.push({ sheet: sheet.name, area: { row, column, height: 1, width: 1 } });
    });
  }
  return places;
}
