// The open workbook as a document.
import type { ICellData, IColumnData, IRowData, IStyleData, Worksheet } from "@univerjs/core";
import { sparse, type Band, type Document, type Sheet, type SheetCell, type Style } from "../../files/document";
import type { Place } from "../../sheets/workbook";
import { CHART_ANCHOR, findChart, type ChartTitles } from "./charts";
import { fromKeptFormula } from "./kept";
import type { Custom } from "./loading";
import { toArea } from "./places";
import type { Spreadsheet } from "./spreadsheet";
import { fromUniverStyle, toHex } from "./styles";

type StyleKey = ICellData["s"];

/** Univer lays a cell's style over those of its row and its column; a file does not. */
function styleReader(
  spreadsheet: Spreadsheet,
): (top: StyleKey, row?: StyleKey, column?: StyleKey) => Style | undefined {
  const table = spreadsheet.model.getStyles();
  const known = new Map<StyleKey, Style | undefined>();
  const read = (key: StyleKey) => {
    if (!key) return undefined;
    if (!known.has(key)) known.set(key, fromUniverStyle(table.get(key as string | IStyleData) ?? {}));
    return known.get(key);
  };
  const lay = (over?: Style, under?: Style) => (over && under ? { ...under, ...over } : (over ?? under));
  return (top, row, column) => lay(read(top), lay(read(row), read(column)));
}

function captureCells(
  spreadsheet: Spreadsheet,
  sheet: Worksheet,
  styleOf: ReturnType<typeof styleReader>,
): SheetCell[][] {
  const { rowData, columnData } = sheet.getConfig();
  const cells: SheetCell[][] = [];
  const put = (i: number, j: number, role?: Partial<SheetCell>) => {
    const value = spreadsheet.valueAt(sheet, i, j);
    const own = sheet.getCellRaw(i, j)?.s;
    const style = styleOf(own, rowData[i]?.s, columnData[j]?.s);
    const isEmpty = !role && (value === null || value === "");
    if (isEmpty && !(own && style)) return;
    const cell = { value: isEmpty ? null : value };
    (cells[i] ??= [])[j] = style || role ? { ...cell, ...(style && { style }), ...role } : cell;
  };
  sheet.getCellMatrix().forValue((i, j) => {
    const text = spreadsheet.formulaAt(sheet, i, j);
    if (!text) return void (cells[i]?.[j] ?? put(i, j));
    const { height = 1, width = 1 } = spreadsheet.spillFrom(sheet, i, j) ?? {};
    for (let k = 1; k < height * width; k++) put(i + Math.floor(k / width), j + (k % width), { spilled: true });
    return put(i, j, {
      formula: { text, ...fromKeptFormula(text), ...(height * width > 1 && { spills: [height, width] }) },
    });
  });
  return cells;
}

function captureSheet(spreadsheet: Spreadsheet, sheet: Worksheet, styleOf: ReturnType<typeof styleReader>): Sheet {
  const { rowData, columnData, freeze, showGridlines, hidden, tabColor, defaultColumnWidth } = sheet.getConfig();
  const bands = (data: Record<number, Partial<IRowData & IColumnData>>) => {
    const found: Band[] = [];
    for (const [k, { h, w, hd, s } = {}] of Object.entries(data).filter(([, band]) => band)) {
      const band = sparse<Band>({ size: h ?? w ?? undefined, hidden: Boolean(hd), style: styleOf(s) });
      if (band) found[Number(k)] = band;
    }
    return found;
  };
  const charts: ChartTitles[] = sheet.getCustomMetadata()?.charts ?? [];
  const frozen = [freeze.ySplit && freeze.startRow, freeze.xSplit && freeze.startColumn] as const;
  return {
    name: sheet.getName(),
    cells: captureCells(spreadsheet, sheet, styleOf),
    rows: bands(rowData),
    columns: bands(columnData),
    merges: sheet.getMergeData().map(toArea),
    charts: charts.flatMap((chart) => findChart(chart, spreadsheet.names) ?? []),
    gridlines: Boolean(showGridlines),
    ...sparse({
      columnWidth: defaultColumnWidth,
      frozen: frozen.some((size) => size > 0) ? frozen : undefined,
      hidden: Boolean(hidden),
      isOnePage: Boolean(sheet.getCustomMetadata()?.isOnePage),
      tabColor: toHex({ rgb: tabColor }),
    }),
  };
}

export function capture(spreadsheet: Spreadsheet): Document {
  const { model } = spreadsheet;
  const { name, defaultStyle, calculationSettings: circles } = model.getSnapshot();
  const { ff, fs } = (defaultStyle ?? {}) as IStyleData;
  const { erst, leftOut = [] }: Custom = model.getCustomMetadata() ?? {};
  const styleOf = styleReader(spreadsheet);
  const sheets = model.getSheets();
  const names = spreadsheet.definedNames.filter((defined) => !defined.name.startsWith(CHART_ANCHOR));
  return {
    name,
    sheets: sheets.map((sheet) => captureSheet(spreadsheet, sheet, styleOf)),
    names,
    activeSheet: sheets.indexOf(model.getActiveSheet()),
    dateSystem: spreadsheet.dateSystem,
    ...(ff && fs && { font: { name: ff, size: fs } }),
    ...(circles?.iterativeCalculation && { iteration: { count: circles.maxIterations, change: circles.maxChange } }),
    settings: erst,
    leftOut,
  };
}

/** The cells whose formatting a document cannot hold whole: those with mixed fonts or a diagonal line. */
export function finelyFormatted({ model }: Spreadsheet): Place[] {
  const places: Place[] = [];
  for (const sheet of model.getSheets()) {
    sheet.getCellMatrix().forValue((row, column, cell) => {
      const lines = Object.entries(model.getStyles().getStyleByCell(cell)?.bd ?? {});
      if (cell?.p?.body?.textRuns?.length || lines.some(([side, line]) => line && side.includes("_")))
        places.push({ sheet: sheet.getName(), area: { row, column, height: 1, width: 1 } });
    });
  }
  return places;
}
