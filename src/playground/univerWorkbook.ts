import type { IRange, Univer } from "@univerjs/core";
import {
  FormulaDataModel,
  RemoveDefinedNameMutation,
  SetDefinedNameMutation,
  SetTriggerFormulaCalculationStartMutation,
} from "@univerjs/engine-formula";
import type { FUniver } from "@univerjs/presets";
import { limitCells } from "../analysis/inputs/limits";
import type { Cell } from "../cells/grid";
import { SHEET_COLUMNS, SHEET_ROWS } from "../cells/write/grids";
import { refuse } from "../engine/failure";
import { indices } from "../linalg/matrix";
import { formatReference, parseReference, type Reference } from "../sheets/address";
import { bounded, corner, formatArea, type Area } from "../sheets/area";
import { sheetsOf } from "../sheets/plan";
import { missing, type Workbook } from "../sheets/workbook";
import { toSheetData } from "./sheetData";

const toArea = ({ startRow, startColumn, endRow, endColumn }: IRange): Area => ({
  row: startRow,
  column: startColumn,
  height: endRow - startRow + 1,
  width: endColumn - startColumn + 1,
});

const ERROR_VALUE = /^#(?:N\/A|[A-Z_/0]+[!?]|GETTING_DATA)$/;

/** Univer gives blanks and error values as text. */
function toCell(value: string | number | boolean | null | undefined): Cell {
  if (typeof value !== "string") return value ?? null;
  return value === "" ? null : ERROR_VALUE.test(value) ? { code: value } : value;
}

export function univerWorkbook(univer: Univer, api: FUniver): Workbook {
  const book = () => api.getActiveWorkbook() ?? refuse("No workbook is open.");
  const sheetNamed = (name?: string) =>
    name === undefined
      ? book().getActiveSheet()
      : (book()
          .getSheets()
          .find((sheet) => sheet.getSheetName().toLowerCase() === name.toLowerCase()) ?? missing.sheet(name));

  const spillsOn = (sheetId: string) =>
    univer.__getInjector().get(FormulaDataModel).getArrayFormulaRange()[book().getId()]?.[sheetId] ?? {};

  const spillFrom = (sheetId: string, { row, column }: Area) => {
    const range = spillsOn(sheetId)[row]?.[column];
    return range ? toArea(range) : undefined;
  };

  const definedName = (name: string) =>
    book()
      .getDefinedNames()
      .find((defined) => defined.getName().toLowerCase() === name.toLowerCase());

  const resolve = (reference: Reference) => {
    if (reference.kind === "table") return missing.table(reference.table);
    const target =
      reference.kind === "name"
        ? parseReference(definedName(reference.name)?.getFormulaOrRefString() ?? "")
        : reference;
    if (!target || !("area" in target)) return missing.name(formatReference(reference));
    const { kind, area } = target;
    const sheet = sheetNamed(target.sheet);
    return { sheet, area: kind === "spill" ? (spillFrom(sheet.getSheetId(), area) ?? missing.spill(area)) : area };
  };

  return {
    drawsCharts: false,
    keepsUndo: true,
    largestMessage: Infinity,
    dateSystem: async () => 1900,
    calculatesByHand: async () => false,
    tablesOn: async () => [],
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
      const height = selected.height === sheet.getMaxRows() ? SHEET_ROWS : selected.height;
      const width = selected.width === sheet.getMaxColumns() ? SHEET_COLUMNS : selected.width;
      return {
        sheet: range.getSheetName(),
        ...(isSpill
          ? { kind: "spill", area: corner(selected) }
          : { kind: "area", area: { ...selected, height, width } }),
      };
    },

    async locate(reference) {
      const { sheet, area } = resolve(reference);
      return { sheet: sheet.getSheetName(), area };
    },

    async read(reference) {
      const { sheet, area: whole } = resolve(reference);
      const spills = Object.values(spillsOn(sheet.getSheetId())).flatMap((row) => Object.values<IRange>(row));
      const ends = [sheet.getDataRange().getRange(), ...spills];
      const [endRow, endColumn] = (["endRow", "endColumn"] as const).map((end) =>
        ends.reduce((last, range) => Math.max(last, range[end]), 0),
      );
      const area = bounded(whole, toArea({ startRow: 0, startColumn: 0, endRow, endColumn }));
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

    entriesAt: async (cells) =>
      cells.map(({ sheet, area }) => {
        const cell = book().getSheetByName(sheet)?.getRange(area.row, area.column);
        return cell && { formula: cell.getFormula(), showsError: ERROR_VALUE.test(String(cell.getValue())) };
      }),

    async recalculateSelection() {
      await api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, { commands: [], forceCalculation: true });
    },

    async watch(onChange) {
      const events = [api.Event.SheetValueChanged, api.Event.SheetNameChanged, api.Event.SheetDeleted];
      const watches = [
        ...events.map((event) => api.addEvent(event, onChange)),
        // Inserting or deleting rows or columns moves the anchors, and need not change a value.
        api.addEvent(api.Event.CommandExecuted, ({ id, params }) => {
          if (id === SetDefinedNameMutation.id && !params.isNewAnchor) onChange();
        }),
        api.getFormula().calculationResultApplied(onChange),
      ];
      return async () => watches.forEach((watch) => watch.dispose());
    },

    async addSheet(plan) {
      for (const part of sheetsOf(plan)) {
        const data = toSheetData(part);
        book().create(part.name, data.rowCount, data.columnCount, { sheet: data }).activate();
      }
      return true;
    },

    // As mutations, not commands, so that they stay out of the undo history.
    async addAnchor(name, place) {
      const formulaOrRefString = formatReference({ kind: "area", ...place }).replace(/[^!]+$/, (local) =>
        local.replace(/[A-Z]+|\d+/g, "$$$&"),
      );
      const anchor = { id: name, name, formulaOrRefString, hidden: true, localSheetId: "AllDefaultWorkbook" };
      api.syncExecuteCommand(SetDefinedNameMutation.id, { unitId: book().getId(), ...anchor, isNewAnchor: true });
    },

    loadSettings: async () => book().getWorkbook().getCustomMetadata()?.erst,

    async saveSettings(erst, spentAnchors) {
      book().getWorkbook().setCustomMetadata({ erst });
      for (const name of spentAnchors)
        api.syncExecuteCommand(RemoveDefinedNameMutation.id, { unitId: book().getId(), id: name, name });
    },
  };
}
