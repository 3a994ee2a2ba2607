import type { IRange, Univer } from "@univerjs/core";
import { FormulaDataModel } from "@univerjs/engine-formula";
import type { FUniver } from "@univerjs/presets";
import { limitCells } from "../analysis/inputs/limits";
import { refuse } from "../engine/failure";
import { indices } from "../linalg/matrix";
import { bounded, corner, formatArea, parseReference, type Area, type Reference } from "../sheets/address";
import { missing, toCell, type Workbook } from "../sheets/workbook";
import { toSheetData } from "./sheetData";

const toArea = ({ startRow, startColumn, endRow, endColumn }: IRange): Area => ({
  row: startRow,
  column: startColumn,
  height: endRow - startRow + 1,
  width: endColumn - startColumn + 1,
});

export function univerWorkbook(univer: Univer, api: FUniver): Workbook {
  const book = () => api.getActiveWorkbook() ?? refuse("No workbook is open.");
  const sheetNamed = (name?: string) =>
    name === undefined
      ? book().getActiveSheet()
      : (book()
          .getSheets()
          .find((sheet) => sheet.getSheetName().toLowerCase() === name.toLowerCase()) ?? missing.sheet(name));

  const spillFrom = (sheetId: string, { row, column }: Area) => {
    const range = univer.__getInjector().get(FormulaDataModel).getArrayFormulaRange()[book().getId()]?.[sheetId]?.[
      row
    ]?.[column];
    return range ? toArea(range) : undefined;
  };

  const resolve = (reference: Reference) => {
    let target: Reference | undefined = reference;
    if (reference.kind === "name") {
      const defined = book()
        .getDefinedNames()
        .find((name) => name.getName().toLowerCase() === reference.name.toLowerCase());
      target = defined && parseReference(defined.getFormulaOrRefString());
      if (!target || target.kind === "name") return missing.name(reference.name);
    }
    const { kind, sheet: name, area } = target as Exclude<Reference, { kind: "name" }>;
    const sheet = sheetNamed(name);
    const whole = kind === "spill" ? (spillFrom(sheet.getSheetId(), area) ?? missing.spill(area)) : area;
    return { sheet, area: bounded(whole, toArea(sheet.getDataRange().getRange())) };
  };

  return {
    drawsCharts: false,
    sheetNames: async () =>
      book()
        .getSheets()
        .map((sheet) => sheet.getSheetName()),
    activeSheet: async () => sheetNamed().getSheetName(),

    async selection() {
      const range = book().getActiveRange() ?? refuse("Select a range first.");
      const selected = toArea(range.getRange());
      const spill = spillFrom(range.getSheetId(), selected);
      const isSpill = spill && [spill, corner(spill)].some((area) => formatArea(area) === formatArea(selected));
      const sheet = sheetNamed();
      const used = toArea(sheet.getDataRange().getRange());
      const height = selected.height === sheet.getMaxRows() ? used.height : selected.height;
      const width = selected.width === sheet.getMaxColumns() ? used.width : selected.width;
      return {
        sheet: range.getSheetName(),
        ...(isSpill
          ? { kind: "spill", area: corner(selected) }
          : { kind: "area", area: { ...selected, height, width } }),
      };
    },

    async read(reference) {
      const { sheet, area } = resolve(reference);
      limitCells("The range", area.height * area.width);
      const model = sheet.getSheet();
      const spilled = univer.__getInjector().get(FormulaDataModel).getArrayFormulaCellData()[book().getId()]?.[
        sheet.getSheetId()
      ];
      // The values that cells show have been rounded and formatted; these have not.
      const valueAt = (i: number, j: number) => {
        const cell = model.getCellRaw(i, j);
        return spilled?.[i]?.[j]?.v ?? cell?.v ?? cell?.p?.body?.dataStream.trimEnd() ?? null;
      };
      const columns = indices(area.column, area.column + area.width);
      return indices(area.row, area.row + area.height).map((i) => columns.map((j) => toCell(valueAt(i, j))));
    },

    async addSheet(plan) {
      const data = toSheetData(plan);
      book().create(plan.name, data.rowCount, data.columnCount, { sheet: data }).activate();
    },

    loadSettings: async () => book().getWorkbook().getCustomMetadata()?.erst,
    saveSettings: async (erst) => book().getWorkbook().setCustomMetadata({ erst }),

    async watch(onChange) {
      api.addEvent(api.Event.SheetValueChanged, onChange);
      api.getFormula().calculationResultApplied(onChange);
    },
  };
}
