import { isError, type Cell } from "../../cells/grid";
import { columnLetters, formatArea } from "../../sheets/area";
import { MARGIN } from "../../sheets/plan";
import { resultArea, type Formula, type Sheet, type SheetCell } from "../document";
import { needsArray, refersToOtherFile, toStoredFormula } from "./storedFormula";
import type { Styles } from "./writeStyles";
import { argb, attributes, escapeText, listed, MAIN, PIXELS_PER_DIGIT, PIXELS_PER_POINT, RELATED } from "./xml";

/** Newer errors need parts of their own, so they are cached as #VALUE!, as Excel does for older readers. */
const CACHEABLE_ERRORS = ["#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A"];

/** The type and the contents of a cell. Text that a formula gives has another type than text that was typed. */
function valueXml(value: Cell, isResult: boolean): [type: string | undefined, xml: string] {
  if (value === null) return [undefined, ""];
  if (typeof value === "number") return Number.isFinite(value) ? [undefined, `<v>${value}</v>`] : ["e", "<v>#NUM!</v>"];
  if (typeof value === "boolean") return ["b", `<v>${Number(value)}</v>`];
  if (isError(value)) return ["e", `<v>${CACHEABLE_ERRORS.includes(value.code) ? value.code : "#VALUE!"}</v>`];
  const text = `${/^\s|\s$/.test(value) ? ' xml:space="preserve"' : ""}>${escapeText(value)}`;
  return isResult ? ["str", `<v${text}</v>`] : ["inlineStr", `<is><t${text}</t></is>`];
}

/** `ca` has Excel calculate a kept formula on opening, as its inputs may have changed since its value was saved. */
function formulaXml(formula: Formula, isArray: boolean, row: number, column: number): string {
  const array = isArray && { t: "array", ref: formatArea(resultArea(formula, row, column)) };
  return `<f${attributes({ ...array, ca: formula.kept !== undefined })}>${escapeText(toStoredFormula(formula.text))}</f>`;
}

function cellXml(cell: SheetCell, row: number, column: number, styles: Styles): string {
  const formula = cell.formula && !refersToOtherFile(cell.formula.text) ? cell.formula : undefined;
  const [type, value] = valueXml(cell.value, Boolean(formula ?? cell.spilled));
  const isArray = formula !== undefined && (formula.spills !== undefined || needsArray(formula.text));
  const style = styles.indexOf(cell.style);
  // `cm` points to the record that makes an array formula a spill.
  return (
    `<c r="${columnLetters(column)}${row + 1}"${style ? ` s="${style}"` : ""}${type ? ` t="${type}"` : ""}${isArray ? ' cm="1"' : ""}>` +
    `${formula ? formulaXml(formula, isArray, row, column) : ""}${value}</c>`
  );
}

function rowsXml({ cells, rows }: Sheet, styles: Styles): string {
  const used = [...new Set([...Object.keys(cells), ...Object.keys(rows)])].map(Number).sort((a, b) => a - b);
  const lines = used.map((i) => {
    const { size, hidden, style } = rows[i] ?? {};
    const own = attributes({
      s: styles.indexOf(style),
      customFormat: style !== undefined,
      ht: size && size / PIXELS_PER_POINT,
      customHeight: size !== undefined,
      hidden,
    });
    return `<row r="${i + 1}"${own}>${cells[i]?.map((cell, j) => cellXml(cell, i, j, styles)).join("") ?? ""}</row>`;
  });
  return `<sheetData>${lines.join("")}</sheetData>`;
}

function columnsXml({ columns, columnWidth = 64 }: Sheet, styles: Styles): string {
  const entries = columns.flatMap(({ size = columnWidth, hidden, style }, j) => {
    const own = { width: size / PIXELS_PER_DIGIT, style: styles.indexOf(style), hidden, customWidth: true };
    return `<col${attributes({ min: j + 1, max: j + 1, ...own })}/>`;
  });
  return listed("cols", entries);
}

function viewXml({ gridlines, frozen }: Sheet, isActive: boolean): string {
  const [rows, columns] = frozen ?? [0, 0];
  const pane = attributes({
    xSplit: columns || undefined,
    ySplit: rows || undefined,
    topLeftCell: formatArea({ row: rows, column: columns, height: 1, width: 1 }),
    activePane: rows ? (columns ? "bottomRight" : "bottomLeft") : "topRight",
    state: "frozen",
  });
  const view = attributes({ showGridLines: Number(gridlines), tabSelected: isActive, workbookViewId: 0 });
  return `<sheetViews><sheetView${view}>${frozen ? `<pane${pane}/>` : ""}</sheetView></sheetViews>`;
}

/** A sheet with a chart is a report, which prints one page wide. */
export function sheetXml(sheet: Sheet, isActive: boolean, styles: Styles): string {
  const { tabColor, columnWidth, merges, isOnePage } = sheet;
  const isReport = isOnePage || sheet.charts.length > 0;
  const properties = [tabColor && `<tabColor rgb="${argb(tabColor)}"/>`, isReport && '<pageSetUpPr fitToPage="1"/>'];
  return [
    `<worksheet ${MAIN} xmlns:r="${RELATED}">`,
    listed(
      "sheetPr",
      properties.flatMap((entry) => entry || []),
    ),
    viewXml(sheet, isActive),
    columnWidth ? `<sheetFormatPr defaultColWidth="${columnWidth / PIXELS_PER_DIGIT}" defaultRowHeight="15"/>` : "",
    columnsXml(sheet, styles),
    rowsXml(sheet, styles),
    listed(
      "mergeCells",
      merges.map((area) => `<mergeCell ref="${formatArea(area)}"/>`),
    ),
    isOnePage
      ? `<pageMargins${attributes({ left: MARGIN, right: MARGIN, top: MARGIN, bottom: MARGIN, header: 0, footer: 0 })}/>`
      : "",
    isReport ? `<pageSetup fitToHeight="${isOnePage ? 1 : 0}"/>` : "",
    sheet.charts.length ? '<drawing r:id="rId1"/>' : "",
    "</worksheet>",
  ].join("");
}
