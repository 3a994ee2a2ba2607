// The pane's view of Univer.
import { mergeWorksheetSnapshotWithDefault } from "@univerjs/core";
import {
  RemoveDefinedNameMutation,
  SetDefinedNameMutation,
  SetTriggerFormulaCalculationStartMutation,
  type IDefinedNamesServiceParam,
} from "@univerjs/engine-formula";
import { InsertSheetCommand } from "@univerjs/sheets";
import { limitCells } from "../../analysis/inputs/limits";
import { isError } from "../../cells/grid";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../cells/write/grids";
import { refuse } from "../../engine/failure";
import { savedFileName } from "../../files/document";
import { sheetFromPlan } from "../../files/fromPlan";
import { parseReference, type Reference } from "../../sheets/address";
import { bounded, corner, formatArea, overlap } from "../../sheets/area";
import { blocksOf } from "../../sheets/blocks";
import { sheetsOf } from "../../sheets/plan";
import { missing, type Workbook } from "../../sheets/workbook";
import { toSheetData } from "./loading";
import { univerModelCells } from "./modelCells";
import { anchorOn, toArea, WHOLE_WORKBOOK } from "./places";
import type { Spreadsheet } from "./spreadsheet";

/** `onSaved` hears of saved choices, for which Univer raises no event. */
export function univerWorkbook(spreadsheet: Spreadsheet, onSaved: () => void): Workbook {
  const { api } = spreadsheet;

  const cellsNamed = (name: string, sheet: string | undefined) => {
    const scope = sheet === undefined ? WHOLE_WORKBOOK : spreadsheet.sheet(sheet).getSheetId();
    const defined = spreadsheet.names.find(
      (one) => one.name.toLowerCase() === name.toLowerCase() && (one.localSheetId ?? WHOLE_WORKBOOK) === scope,
    );
    const target = parseReference(defined?.formulaOrRefString ?? "");
    return target && "area" in target ? target : missing.name(name);
  };

  const resolve = (reference: Reference) => {
    if (reference.kind === "table") return missing.table(reference.table);
    const {
      kind,
      sheet: name,
      area,
    } = reference.kind === "name" ? cellsNamed(reference.name, reference.sheet) : reference;
    const sheet = spreadsheet.sheet(name);
    return {
      sheet,
      area: kind === "spill" ? (spreadsheet.spillFrom(sheet, area.row, area.column) ?? missing.spill(area)) : area,
    };
  };

  const locate = (reference: Reference) => {
    const { sheet, area } = resolve(reference);
    return { sheet: sheet.getName(), area };
  };

  /** As a mutation, not a command, so that it stays out of the undo history. */
  const define = (name: IDefinedNamesServiceParam) =>
    api.syncExecuteCommand(
      SetDefinedNameMutation.id,
      { unitId: spreadsheet.book.getId(), ...name },
      { isNewAnchor: true },
    );

  return {
    model: univerModelCells(spreadsheet, (name) => locate({ kind: "name", sheet: undefined, name })),
    drawsCharts: false,
    keepsUndo: true,
    largestMessage: Infinity,
    dateSystem: async () => spreadsheet.dateSystem,
    calculatesByHand: async () => false,
    fileName: async () => savedFileName(spreadsheet.book.getName()),
    tablesOn: async () => [],
    sheetNames: async () => spreadsheet.model.getSheets().map((sheet) => sheet.getName()),
    activeSheet: async () => spreadsheet.sheet().getName(),

    async selection() {
      const selected = toArea((spreadsheet.book.getActiveRange() ?? refuse("Select a range first.")).getRange());
      const shown = spreadsheet.sheet();
      const sheet = shown.getName();
      const spill = spreadsheet.spillFrom(shown, selected.row, selected.column);
      if (spill && [spill, corner(spill)].some((area) => formatArea(area) === formatArea(selected)))
        return { kind: "spill", sheet, area: corner(selected) };
      const height = selected.height === shown.getMaxRows() ? SHEET_ROWS : selected.height;
      const width = selected.width === shown.getMaxColumns() ? SHEET_COLUMNS : selected.width;
      return { kind: "area", sheet, area: { ...selected, height, width } };
    },

    async tableAround({ sheet: name, area: cell }) {
      const sheet = spreadsheet.sheet(name);
      const blocks = blocksOf(
        spreadsheet
          .valuesIn(sheet, spreadsheet.usedArea(sheet))
          .map((row) => row.map((one) => (one === "" ? null : one))),
      );
      const area = blocks.find((block) => overlap(block, cell)) ?? cell;
      const spill = spreadsheet.spillFrom(sheet, area.row, area.column);
      return spill && overlap(spill, cell)
        ? { kind: "spill", sheet: name, area: corner(spill) }
        : { kind: "area", sheet: name, area };
    },

    locate: async (reference) => locate(reference),

    async read(reference) {
      await spreadsheet.trialEnded();
      const { sheet, area: whole } = resolve(reference);
      const area = bounded(whole, spreadsheet.usedArea(sheet));
      limitCells("The range", area.height * area.width);
      return spreadsheet.valuesIn(sheet, area).map((row) => row.map((cell) => (cell === "" ? null : cell)));
    },

    entriesAt: async (cells) =>
      cells.map(({ sheet: name, area: { row, column } }) => {
        const sheet = spreadsheet.model.getSheetBySheetName(name);
        if (!sheet) return undefined;
        return {
          formula: spreadsheet.formulaAt(sheet, row, column),
          showsError: isError(spreadsheet.valueAt(sheet, row, column)),
        };
      }),

    async recalculateSelection() {
      await api.executeCommand(SetTriggerFormulaCalculationStartMutation.id, { commands: [], forceCalculation: true });
    },

    async watch(tell) {
      const onChange = () => tell(true);
      const events = [api.Event.SheetValueChanged, api.Event.SheetNameChanged, api.Event.SheetDeleted];
      const watches = [
        ...events.map((event) => api.addEvent(event, onChange)),
        // Inserting or deleting rows or columns moves the anchors, and need not change a value.
        api.addEvent(api.Event.CommandExecuted, ({ id, options }) => {
          if (id === SetDefinedNameMutation.id && !options?.isNewAnchor) onChange();
        }),
        api.getFormula().calculationResultApplied(onChange),
      ];
      return async () => watches.forEach((watch) => watch.dispose());
    },

    async addSheet(plan, _, confirm) {
      await confirm?.();
      for (const part of sheetsOf(plan)) {
        const { data, names } = toSheetData(sheetFromPlan(part), []);
        // `create` would first copy every cell.
        api.syncExecuteCommand(InsertSheetCommand.id, {
          unitId: spreadsheet.book.getId(),
          index: spreadsheet.model.getSheets().length,
          sheet: mergeWorksheetSnapshotWithDefault(data),
        });
        names.forEach(define);
      }
      spreadsheet.book.setActiveSheet(spreadsheet.sheet(plan.name).getSheetId());
      return true;
    },

    addAnchor: async (name, place) => void define(anchorOn(name, place)),
    loadSettings: async () => spreadsheet.model.getCustomMetadata()?.erst,

    async saveSettings(erst, spentAnchors) {
      const { model } = spreadsheet;
      model.setCustomMetadata({ ...model.getCustomMetadata(), erst });
      for (const { id, name } of spreadsheet.names.filter((defined) => spentAnchors.includes(defined.name)))
        api.syncExecuteCommand(RemoveDefinedNameMutation.id, { unitId: model.getUnitId(), id, name });
      onSaved();
    },
  };
}
