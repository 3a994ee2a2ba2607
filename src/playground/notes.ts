// What the open workbook lacks of its file: the formulas that keep a saved value, and all that was left out.
import { InterceptorEffectEnum } from "@univerjs/core";
import { INTERCEPTOR_POINT, SheetInterceptorService } from "@univerjs/sheets";
import { count } from "../engine/wording";
import { addressOf } from "../sheets/address";
import { nameCells } from "./opening";
import { element } from "./page";
import { eachFormula } from "./univer/formulaCells";
import { fromKeptFormula, isKeptFormula } from "./univer/kept";
import type { Custom } from "./univer/loading";
import type { Spreadsheet } from "./univer/spreadsheet";

const MOST_LISTED = 200;
const MARK = { tl: { color: "#D55E00", size: 8 } };

/** Gives a kept value a mark in its corner. */
export function markKeptValues({ univer }: Spreadsheet): void {
  univer
    .__getInjector()
    .get(SheetInterceptorService)
    .intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
      effect: InterceptorEffectEnum.Style,
      handler: (cell, { rawData }, next) =>
        next(isKeptFormula(rawData?.f ?? "") ? { ...cell, markers: { ...cell?.markers, ...MARK } } : cell),
    });
}

function keptFormulas(spreadsheet: Spreadsheet): string[] {
  const lines: string[] = [];
  for (const sheet of spreadsheet.model.getSheets()) {
    eachFormula(sheet.getCellMatrix(), (row, column) => {
      const kept = fromKeptFormula(spreadsheet.formulaAt(sheet, row, column));
      const area = { row, column, height: 1, width: 1 };
      if (kept) lines.push(`${addressOf({ sheet: sheet.getName(), area })}: ${kept.text}`);
    });
  }
  return lines;
}

function list(id: string, lines: readonly string[]): void {
  const shown =
    lines.length > MOST_LISTED ? [...lines.slice(0, MOST_LISTED), `and ${lines.length - MOST_LISTED} more`] : lines;
  element(id).hidden = !lines.length;
  element(id)
    .querySelector("ul")
    ?.replaceChildren(...shown.map((textContent) => Object.assign(document.createElement("li"), { textContent })));
}

export function showNotes(spreadsheet: Spreadsheet): void {
  const kept = keptFormulas(spreadsheet);
  const { leftOut = [] }: Custom = spreadsheet.model.getCustomMetadata() ?? {};
  const summary = [
    kept.length > 0 &&
      `${count(kept.length, "formula keeps its saved value", "formulas keep their saved values")} and will not recalculate here.`,
    leftOut.length > 0 && `${count(leftOut.length, "thing in the file was", "things in the file were")} left out.`,
  ];
  showCircles(spreadsheet);
  list("kept", kept);
  list("left-out", leftOut);
  element("notes-summary").textContent = summary.filter(Boolean).join(" ");
  element("notes").classList.toggle("problem", kept.length > 0);
  element("notes").hidden = !summary.some(Boolean);
}

/** Unless the workbook iterates them, as it may ask to. Univer still lists a cell whose formula has been typed over. */
export function showCircles(spreadsheet: Spreadsheet): void {
  const book = spreadsheet.api.getActiveWorkbook();
  const iterates = book?.getWorkbook().getSnapshot().calculationSettings?.iterativeCalculation;
  const cells = (iterates ? [] : (book?.getCircularReferences() ?? [])).flatMap(({ sheetId, row, column }) => {
    const sheet = spreadsheet.model.getSheetBySheetId(sheetId);
    return sheet && spreadsheet.formulaAt(sheet, row, column)
      ? { sheet: sheet.getName(), area: { row, column, height: 1, width: 1 } }
      : [];
  });
  element("circles").hidden = !cells.length;
  element("circles").textContent = `Circular reference in ${nameCells(cells)}. Do not trust what depends on it.`;
}
