// Putting a document into Univer, and for one from a file, finding what Univer cannot calculate.
import { IFunctionService } from "@univerjs/engine-formula";
import { count, listOf } from "../engine/wording";
import { isBeyondReach, judge, keep, savedFormulas, type SavedFormula } from "../files/checking";
import type { Document } from "../files/document";
import type { Opened } from "../files/xlsx/read";
import { addressOf } from "../sheets/address";
import { corner } from "../sheets/area";
import { builtRuntime } from "../sheets/builtFunctions";
import type { Place } from "../sheets/workbook";
import { toWorkbookData } from "./univer/loading";
import type { Spreadsheet } from "./univer/spreadsheet";

/** Each round calculates the workbook again. After the last but one, whatever still differs is kept. */
const MOST_ROUNDS = 5;
/** Univer's parser deals with these itself. */
const SYNTAX = ["LET", "LAMBDA"];

/** In place of the open workbook. */
export function show({ api }: Spreadsheet, document: Document): void {
  const data = toWorkbookData(document);
  builtRuntime().expectDateSystem(Promise.resolve(document.dateSystem));
  const before = api.getActiveWorkbook();
  if (before) api.disposeUnit(before.getId());
  const book = api.createWorkbook(data);
  const active = book.getSheets()[document.activeSheet];
  if (active && !active.isSheetHidden()) book.setActiveSheet(active);
}

export const nameCells = (places: readonly Place[]): string =>
  listOf(places.map(({ sheet, area }) => addressOf({ sheet, area: corner(area) })));

/** Formulas that were filled from one another differ only in their addresses. */
const shapeOf = ({ sheet, text }: SavedFormula) => sheet + text.replace(/\$?\b[A-Z]{1,3}\$?\d+\b(?!\()/g, "");

/** Returns what the user should know of results that differ from the saved ones, if any do. */
export async function showChecked(spreadsheet: Spreadsheet, opened: Opened): Promise<string | undefined> {
  const { document, calculated } = opened;
  const functions = spreadsheet.univer.__getInjector().get(IFunctionService);
  const knows = (name: string) => SYNTAX.includes(name) || functions.hasExecutor(name);
  const resultOf = ({ sheet: name, area }: Place) => {
    const sheet = spreadsheet.sheet(name);
    return spreadsheet.valuesIn(sheet, spreadsheet.spillFrom(sheet, area.row, area.column) ?? corner(area));
  };
  let live = savedFormulas(opened);
  let failing = new Set(live.filter((formula) => isBeyondReach(formula, knows)));
  for (let round = 1; ; round++) {
    for (const formula of failing) keep(document, formula);
    live = live.filter((formula) => !failing.has(formula));
    // The end of a calculation of the workbook before must not be taken for that of this one.
    spreadsheet.api.getFormula().stopCalculation();
    await spreadsheet.calculated();
    show(spreadsheet, document);
    await spreadsheet.calculated();
    const { atFault, following, changed } = judge(live, resultOf, calculated);
    const shapes = new Set(atFault.map(shapeOf));
    const keepsAll = !atFault.length || round >= MOST_ROUNDS - 1;
    failing = new Set([...atFault, ...following.filter((formula) => keepsAll || shapes.has(shapeOf(formula)))]);
    if (failing.size) continue;
    const unchecked = live.filter(({ saved }) => !saved).length;
    const caution = unchecked
      ? `${count(unchecked, "formula has", "formulas have")} no saved result to check the playground's against.`
      : undefined;
    if (!changed.length) return caution;
    const why = calculated
      ? "They depend on the date, on random numbers or on ERST."
      : "The file was saved without being fully calculated.";
    return `${count(changed.length, "formula")} came to another result than the saved one: ${nameCells(changed)}. ${why} ${caution ?? ""}`.trim();
  }
}
