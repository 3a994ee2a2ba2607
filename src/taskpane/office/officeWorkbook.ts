// The workbook through Office.js. Nothing here is newer than ExcelApi 1.12, which the manifest requires.
import type { Workbook } from "../../sheets/workbook";
import { read, selection } from "./reading";
import { run } from "./run";
import { addSheet } from "./writing";

const SETTINGS_KEY = "ERST.taskpane";
const WHEN_FREE = { delayForCellEdit: true };

export const officeWorkbook: Workbook = {
  drawsCharts: true,
  read,
  selection,
  addSheet,

  sheetNames: () =>
    run(async (context) => {
      const sheets = context.workbook.worksheets.load("items/name");
      await context.sync();
      return sheets.items.map((sheet) => sheet.name);
    }),

  activeSheet: () =>
    run(async (context) => {
      const sheet = context.workbook.worksheets.getActiveWorksheet().load("name");
      await context.sync();
      return sheet.name;
    }),

  loadSettings: () =>
    run(async (context) => {
      const setting = context.workbook.settings.getItemOrNullObject(SETTINGS_KEY).load("value");
      await context.sync();
      return setting.isNullObject ? undefined : setting.value;
    }, WHEN_FREE),

  saveSettings: (settings) =>
    run(async ({ workbook }) => void workbook.settings.add(SETTINGS_KEY, settings), WHEN_FREE),

  watch: (onChange) =>
    run(async ({ workbook: { worksheets } }) => {
      const notify = async () => onChange();
      worksheets.onChanged.add(notify);
      worksheets.onCalculated.add(notify);
    }, WHEN_FREE),
};
