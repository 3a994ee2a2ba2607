// The workbook through Office.js. What is newer than ExcelApi 1.12, which the manifest requires, is tested for first.
import type { DateSystem } from "../../analysis/history/calendar";
import { SETTINGS_KEY, type Workbook } from "../../sheets/workbook";
import { addSheet } from "./adding";
import { locate, selection, tableAround, tablesOn } from "./locating";
import { officeModelCells } from "./modelCells";
import { entriesAt, read } from "./reading";
import { rangeOf, run, whenFree } from "./run";

/** Of the 5 MB that Excel on the web allows, a tenth is left for the message's own wrapping and for small results. */
const LARGEST_WEB_MESSAGE = 4_500_000;
/** By the serial of 1 January 2000. */
const DATE_SYSTEMS: Record<number, DateSystem | undefined> = { 36526: 1900, 35064: 1904 };

const supports = (version: string) => Office.context.requirements.isSetSupported("ExcelApi", version);

/** The property that tells it is in preview only, but DATE answers in the workbook's own system. */
function askDateSystem(): Promise<DateSystem | undefined> {
  return whenFree(async (context) => {
    const serial = context.workbook.functions.date(2000, 1, 1).load("value");
    await context.sync();
    return DATE_SYSTEMS[serial.value];
  }).catch(() => undefined);
}

async function watch(onChange: (isCertain: boolean) => void): Promise<() => Promise<void>> {
  const notify = async () => onChange(true);
  const onFocus = () => onChange(false);
  const handlers = await whenFree(async (context) => {
    const sheets = context.workbook.worksheets;
    const added: OfficeExtension.EventHandlerResult<unknown>[] = [
      sheets.onChanged.add(notify),
      sheets.onCalculated.add(notify),
      sheets.onDeleted.add(notify),
    ];
    await context.sync();
    return added;
  });
  // No event of ExcelApi 1.12 tells of a renamed sheet or of the calculation mode, so a return to the pane counts too.
  addEventListener("focus", onFocus);
  return () => {
    removeEventListener("focus", onFocus);
    for (const handler of handlers) handler.remove();
    return handlers[0].context.sync();
  };
}

/** Call once Office is ready. */
export function openOfficeWorkbook(): Workbook {
  const keepsUndo = supports("1.20");
  let dates: Promise<DateSystem | undefined> | undefined;
  return {
    model: officeModelCells,
    drawsCharts: true,
    keepsUndo,
    largestMessage: Office.context.platform === Office.PlatformType.OfficeOnline ? LARGEST_WEB_MESSAGE : Infinity,
    addSheet,
    selection,
    tableAround,
    watch,
    locate: (reference) => whenFree((context) => locate(context, reference)),
    tablesOn: (sheet) => whenFree((context) => tablesOn(context, sheet)),
    read: (reference, signal) => whenFree((context) => read(context, reference, signal)),
    entriesAt: (cells) => whenFree((context) => entriesAt(context, cells)),

    // office.js counts the call of a worksheet function as a write, so an answer is kept where writes cost the undo history.
    dateSystem: () => (dates = dates && !keepsUndo ? dates.then((known) => known ?? askDateSystem()) : askDateSystem()),

    calculatesByHand: () =>
      whenFree(async (context) => {
        const application = context.workbook.application.load("calculationMode");
        await context.sync();
        return application.calculationMode === "Manual";
      }),

    fileName: () =>
      whenFree(async (context) => {
        const workbook = context.workbook.load("name");
        await context.sync();
        // A workbook that has never been saved has no extension yet.
        return /\.xls\w?$/i.test(workbook.name) ? workbook.name : `${workbook.name}.xlsx`;
      }),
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

    recalculateSelection: () =>
      run(async (context) => {
        const cell = context.workbook.getActiveCell();
        const parent = cell.getSpillParentOrNullObject();
        await context.sync();
        (parent.isNullObject ? cell : parent).calculate();
      }),

    // A name can be hidden only by the object that added it.
    addAnchor: (name, { sheet, area }) =>
      whenFree(async ({ workbook }) => {
        workbook.names.add(name, rangeOf(workbook.worksheets.getItem(sheet), area)).visible = false;
      }),

    loadSettings: () =>
      whenFree(async (context) => {
        const setting = context.workbook.settings.getItemOrNullObject(SETTINGS_KEY).load("value");
        await context.sync();
        return setting.isNullObject ? undefined : setting.value;
      }),

    saveSettings: (settings, spentAnchors) =>
      whenFree(async (context) => {
        context.workbook.settings.add(SETTINGS_KEY, settings);
        const names = spentAnchors.map((name) => context.workbook.names.getItemOrNullObject(name));
        await context.sync();
        for (const name of names) if (!name.isNullObject) name.delete();
      }),
  };
}
