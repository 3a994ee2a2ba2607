import { LocaleType } from "@univerjs/core";
import { UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, type FUniver } from "@univerjs/presets";
import { CalculationMode } from "@univerjs/sheets-formula";
import type { SheetPlan } from "../sheets/plan";
import type { Workbook } from "../sheets/workbook";
import { PaneMount } from "../taskpane/mount";
import { CODE_PAGES, type CodePage } from "./decode";
import { Messages, registerFunctions, type Metadata } from "./erstFunctions";
import { openFile, takeOverDoubtfulPastes } from "./importing";
import { closeStaleSuggestions, keyboardTaken } from "./keyboard";
import { toSheetData } from "./sheetData";
import { installSpillOperator } from "./spillOperator";
import { univerWorkbook } from "./univerWorkbook";

const element = <T extends HTMLElement>(id: string) => document.getElementById(id) as T;
const fetchJson = async <T>(name: string) => (await (await fetch(name)).json()) as T;
const HINT = "Type =ERST. in any cell. Select a cell that shows an error to read its message here.";

function say(text: string, isProblem = false): void {
  element("message").textContent = text;
  element("message").classList.toggle("problem", isProblem);
}

/** The message of the selected error; or, as Enter moves on from a formula, of the one above it. */
function showMessages(api: FUniver, messages: Messages): void {
  const show = () => {
    const selected = api.getActiveWorkbook()?.getActiveRange();
    if (!selected) return;
    const sheet = api.getActiveWorkbook()?.getActiveSheet();
    for (const row of [selected.getRow(), Math.max(0, selected.getRow() - 1)]) {
      const cell = sheet?.getRange(row, selected.getColumn());
      const shown = String(cell?.getValue());
      const message = shown.startsWith("#") && messages.at(selected.getSheetId(), row, selected.getColumn());
      if (message) return say(`${cell?.getA1Notation()} ${shown} ${message}`, true);
    }
    if (element("message").textContent?.match(/^[A-Z]+\d+ #/)) say(HINT);
  };
  api.addEvent(api.Event.SelectionChanged, show);
  api.getFormula().calculationResultApplied(show);
}

function offerFiles(workbook: Workbook): void {
  const picker = element<HTMLInputElement>("file");
  const encoding = element<HTMLSelectElement>("encoding");
  encoding.append(...Object.entries(CODE_PAGES).map(([value, label]) => new Option(label, value)));
  let file: File | undefined;
  const open = async () => {
    if (!file) return;
    try {
      const { summary, assumed } = await openFile(workbook, file, encoding.value as CodePage);
      encoding.hidden = !assumed;
      say(summary);
    } catch (error) {
      say(`${file.name} was not opened. ${(error as Error).message}`, true);
    }
  };
  element("open").addEventListener("click", () => picker.click());
  encoding.addEventListener("change", open);
  picker.addEventListener("change", async () => {
    file = picker.files?.[0];
    await open();
    picker.value = "";
  });
}

async function start(): Promise<void> {
  const [{ functions }, sample] = await Promise.all([
    fetchJson<{ functions: Metadata[] }>("functions.json"),
    fetchJson<SheetPlan[]>("sample.json"),
  ]);
  installSpillOperator();
  closeStaleSuggestions(() => univer);
  const dark = matchMedia("(prefers-color-scheme: dark)").matches;
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    darkMode: dark,
    presets: [
      UniverSheetsCorePreset({
        container: "sheet",
        ribbonType: "simple",
        sheets: { disableForceStringAlert: true, disableForceStringMark: true },
        formula: { initialFormulaComputing: CalculationMode.FORCED },
      }),
    ],
  });
  api.createWorkbook({
    name: "ERST playground",
    sheetOrder: sample.map((_, k) => `sample${k}`),
    sheets: Object.fromEntries(sample.map((plan, k) => [`sample${k}`, { ...toSheetData(plan), id: `sample${k}` }])),
  });
  const messages = new Messages();
  registerFunctions(univer, functions, messages);
  const workbook = univerWorkbook(univer, api);

  say(HINT);
  showMessages(api, messages);
  offerFiles(workbook);
  takeOverDoubtfulPastes(api, (message) => say(message, true));
  // The workbook lives in this page only.
  for (const edit of [api.Event.SheetEditEnded, api.Event.SheetCreated, api.Event.ClipboardPasted]) {
    api.addEvent(edit, () => (onbeforeunload = (event) => event.preventDefault()));
  }
  const pane = new PaneMount(element("pane"), workbook, () => dark);
  element("toggle").addEventListener("click", () => {
    const hidden = element("pane").toggleAttribute("hidden");
    element("toggle").setAttribute("aria-pressed", String(!hidden));
    void (hidden ? pane.close() : pane.open());
  });
  await keyboardTaken(univer);
  await pane.open();
  // For the browser's console, and for tests.
  Object.assign(globalThis, { univerAPI: api, workbook });
}

start().catch((error: Error) => say(`The playground did not start: ${error.message}`, true));
