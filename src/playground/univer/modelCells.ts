// A pricing model's cells in Univer.
import { SetRangeValuesMutation } from "@univerjs/sheets";
import type { Cell } from "../../cells/grid";
import type { Entered, ModelCells, Original, SheetFormula } from "../../sheets/modelCells";
import type { Place } from "../../sheets/workbook";
import { eachFormula } from "./formulaCells";
import type { Spreadsheet } from "./spreadsheet";
import { toCellData } from "./values";

export function univerModelCells(spreadsheet: Spreadsheet, anchored: (name: string) => Place): ModelCells {
  const formulasOn = (name: string) => {
    const sheet = spreadsheet.sheet(name);
    const found: SheetFormula[] = [];
    eachFormula(sheet.getCellMatrix(), (row, column) => {
      const text = spreadsheet.formulaAt(sheet, row, column);
      if (text)
        found.push({ text, area: spreadsheet.spillFrom(sheet, row, column) ?? { row, column, height: 1, width: 1 } });
    });
    return found;
  };

  const valueAt = ({ sheet, area }: Place) => spreadsheet.valueAt(spreadsheet.sheet(sheet), area.row, area.column);

  /** As mutations, which stay out of the undo history. */
  const enter = (inputs: readonly Original[], entries: readonly Entered[]) => {
    inputs.forEach(({ anchor }, i) => {
      const [{ sheet, area }, entry] = [anchored(anchor), entries[i]];
      const cell = String(entry).startsWith("=") ? { f: entry, v: null } : { ...toCellData(entry), f: null };
      spreadsheet.api.syncExecuteCommand(SetRangeValuesMutation.id, {
        unitId: spreadsheet.book.getId(),
        subUnitId: spreadsheet.sheet(sheet).getSheetId(),
        cellValue: { [area.row]: { [area.column]: cell } },
      });
    });
    return spreadsheet.calculated();
  };
  const restore = (inputs: readonly Original[]) =>
    enter(
      inputs,
      inputs.map(({ entered }) => entered),
    );

  return {
    restore,
    conditions: async () => ({ autoSaves: false, roundsValues: false }),
    formulasOn: async (sheet) => formulasOn(sheet),
    names: async () => spreadsheet.definedNames,

    inspect: async (cells) =>
      cells.map((cell) => {
        const place = typeof cell === "string" ? anchored(cell) : cell;
        const [sheet, { row, column }] = [spreadsheet.sheet(place.sheet), place.area];
        const value = valueAt(place);
        return {
          ...place,
          value,
          entered: spreadsheet.formulaAt(sheet, row, column) || (typeof value === "object" ? "" : value),
          isSpilled: spreadsheet.isInSpill(sheet, row, column),
          isProtected: false,
        };
      }),

    tryOut: (inputs, rows, output) =>
      spreadsheet.onTrial(async () => {
        const values: Cell[] = [];
        try {
          for (const row of rows) {
            await enter(inputs, row);
            values.push(valueAt(anchored(output)));
          }
        } finally {
          await (rows.length ? restore(inputs) : spreadsheet.calculated());
        }
        return { values, after: valueAt(anchored(output)) };
      }),
  };
}
