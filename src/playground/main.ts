import { LocaleType } from "@univerjs/core";
import { UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver } from "@univerjs/presets";
import { SetSelectionsOperation } from "@univerjs/sheets";
import { CalculationMode } from "@univerjs/sheets-formula";
import { isError } from "../cells/grid";
import { documentFromPlans } from "../files/fromPlan";
import { formatArea } from "../sheets/area";
import type { SheetPlan } from "../sheets/plan";
import { workFileBar } from "./fileBar";
import { takeOverDoubtfulPastes } from "./importing";
import { closeStaleSuggestions, holdKeysWhileLocked, keyboardTaken, letKeyboardLeave } from "./keyboard";
import { markKeptValues, showCircles, showNotes } from "./notes";
import { element, HINT, say } from "./page";
import { Session, type SessionState } from "./session";
import { followSystemTheme, isDark } from "./theme";
import { containFailures } from "./univer/containing";
import { correctUniver } from "./univer/corrections";
import { Messages, registerFunctions, type Metadata } from "./univer/erstFunctions";
import { findFormulasQuickly } from "./univer/formulaCells";
import { fromKeptFormula } from "./univer/kept";
import { roundToFit } from "./univer/numberDisplay";
import { followSheetChanges } from "./univer/sheetChanges";
import { installSpillOperator } from "./univer/spillOperator";
import { Spreadsheet } from "./univer/spreadsheet";

/** Univer's protection is by users that the playground does not have, and no file could hold it. */
const PROTECTION_MENUS = [
  "sheet.contextMenu.permission",
  "sheet.command.add-range-protection-from-toolbar",
  "sheet.command.add-range-protection-from-sheet-bar",
  "sheet.command.change-sheet-protection-from-sheet-bar",
  "sheet.command.delete-worksheet-protection-from-sheet-bar",
  "sheet.command.view-sheet-permission-from-sheet-bar",
];

const fetchJson = async <T>(name: string) => (await (await fetch(name)).json()) as T;

/** Explains the selected error or kept value; or, as Enter moves on from a formula, the error above it. */
function explainCells(spreadsheet: Spreadsheet, messages: Messages): void {
  const { api } = spreadsheet;
  const explain = () => {
    const selected = api.getActiveWorkbook()?.getActiveRange();
    if (!selected || element("sheet").inert) return;
    const [sheet, column] = [spreadsheet.sheet(), selected.getColumn()];
    const at = (row: number) => formatArea({ row, column, height: 1, width: 1 });
    const kept = fromKeptFormula(spreadsheet.formulaAt(sheet, selected.getRow(), column));
    if (kept)
      return say(
        `${at(selected.getRow())}: this is the saved value of ${kept.text}, which cannot be calculated here.`,
        true,
      );
    for (const row of [selected.getRow(), Math.max(0, selected.getRow() - 1)]) {
      const shown = spreadsheet.valueAt(sheet, row, column);
      const message = messages.at(sheet.getSheetId(), row, column);
      if (message && isError(shown)) return say(`${at(row)} ${shown.code} ${message}`, true);
    }
    if (element("message").textContent?.match(/^[A-Z]+\d+(?: #|: )/)) say(HINT);
  };
  // The event for a new selection is raised for the first workbook only.
  api.addEvent(api.Event.CommandExecuted, ({ id }) => id === SetSelectionsOperation.id && explain());
  api.getFormula().calculationResultApplied(explain);
}

function showState({ previous, unstored, storageProblem }: SessionState): void {
  Object.assign(element("back"), { hidden: previous === undefined, textContent: `Back to ${previous}` });
  const note = element("storage");
  note.textContent = storageProblem
    ? `${storageProblem} Save as .xlsx to keep what you do here.`
    : "Your work is kept in this browser, and sent nowhere.";
  note.classList.toggle("problem", Boolean(storageProblem));
  note.toggleAttribute("data-unstored", unstored);
  onbeforeunload = unstored ? (event) => event.preventDefault() : null;
}

async function start(): Promise<void> {
  const [{ functions }, plans] = await Promise.all([
    fetchJson<{ functions: Metadata[] }>("functions.json"),
    fetchJson<SheetPlan[]>("sample.json"),
  ]);
  installSpillOperator();
  containFailures();
  roundToFit();
  findFormulasQuickly();
  closeStaleSuggestions(() => univer);
  letKeyboardLeave(() => api);
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    darkMode: isDark(),
    presets: [
      UniverSheetsCorePreset({
        container: "sheet",
        ribbonType: "simple",
        menu: Object.fromEntries(PROTECTION_MENUS.map((id) => [id, { hidden: true }])),
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
        formula: { initialFormulaComputing: CalculationMode.FORCED },
      }),
    ],
  });
  const spreadsheet = new Spreadsheet(univer, api, () => element("sheet").firstElementChild as HTMLElement);
  let welcome: boolean | undefined;
  const session = new Session(spreadsheet, documentFromPlans("Sample", plans), element("pane"), isDark, (state) => {
    showState(state);
    element("welcome").hidden = !(welcome ??= state.fresh);
    if (!state.unstored) showNotes(spreadsheet);
  });
  const dismissWelcome = () => {
    welcome = false;
    element("welcome").hidden = true;
  };
  await session.start();
  const messages = new Messages();
  registerFunctions(univer, functions, messages);
  correctUniver(univer);
  followSheetChanges(spreadsheet);
  markKeptValues(spreadsheet);
  api.getFormula().calculationResultApplied(() => showCircles(spreadsheet));
  followSystemTheme(spreadsheet, () => session.pane.redraw());
  explainCells(spreadsheet, messages);
  takeOverDoubtfulPastes(api, (message) => say(message, true));
  holdKeysWhileLocked();
  document.addEventListener("visibilitychange", () => session.storeNow());
  addEventListener("beforeunload", () => session.storeNow());
  element("dismiss").addEventListener("click", dismissWelcome);
  element("toggle").addEventListener("click", () => {
    const hidden = element("pane").toggleAttribute("hidden");
    element("toggle").setAttribute("aria-pressed", String(!hidden));
    void (hidden ? session.pane.close() : session.pane.open());
  });

  await keyboardTaken(univer);
  say(HINT);
  workFileBar(session, (succeeded) => {
    if (succeeded) dismissWelcome();
    showNotes(spreadsheet);
  });
  // For the browser's console, and for tests.
  Object.assign(globalThis, { univerAPI: api, workbook: session.workbook });
  await session.pane.open();
}

start().catch((error: Error) => say(`The playground did not start: ${error.message}`, true));
