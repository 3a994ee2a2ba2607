// A document in Univer's terms.
import {
  DateSystem,
  generateRandomId,
  LocaleType,
  type ICellData,
  type IStyleData,
  type IWorkbookData,
  type IWorksheetData,
} from "@univerjs/core";
import type { IDefinedNamesServiceParam } from "@univerjs/engine-formula";
import { SHEET_COLUMNS, SHEET_ROWS } from "../../cells/write/grids";
import { eachCell, sparse, type Band, type Document, type Sheet, type Style } from "../../files/document";
import { chartAnchors, chartTitles } from "./charts";
import { toKeptFormula } from "./kept";
import { toRange, WHOLE_WORKBOOK } from "./places";
import { toUniverStyle } from "./styles";
import { toCellData } from "./values";

/** A formula cannot spill past the end of a sheet, so there is room beyond the contents for a history or a Σ. */
const SPARE_ROWS = 10_000;
const SPARE_COLUMNS = 520;

/** What a workbook's own data holds besides its sheets. */
export interface Custom {
  readonly erst?: unknown;
  readonly leftOut?: string[];
}

export interface LoadedSheet {
  readonly data: Partial<IWorksheetData> & Pick<IWorksheetData, "id" | "rowCount" | "columnCount">;
  /** The hidden names that it needs. */
  readonly names: IDefinedNamesServiceParam[];
}

/** `sheetNames` are those of the whole workbook. */
export function toSheetData(sheet: Sheet, sheetNames: readonly string[]): LoadedSheet {
  const styles = new Map<Style, IStyleData>();
  const styled = (style: Style | undefined) =>
    style && (styles.get(style) ?? styles.set(style, toUniverStyle(style)).get(style));
  const cellData: Record<number, Record<number, ICellData>> = {};
  let [height, width] = [Math.max(sheet.cells.length, sheet.rows.length), sheet.columns.length];
  eachCell(sheet, ({ value, style, formula, spilled }, i, j) => {
    const f = formula?.kept ? toKeptFormula(formula.text, formula.kept, sheetNames) : formula?.text;
    // A formula's saved result is not shown, so that nothing passes for calculated that is not.
    const data: ICellData = f ? { f } : spilled ? {} : toCellData(value);
    if (style) data.s = styled(style);
    if (style || !spilled) (cellData[i] ??= {})[j] = data;
    width = Math.max(width, j + 1);
  });
  for (const area of sheet.merges)
    [height, width] = [Math.max(height, area.row + area.height), Math.max(width, area.column + area.width)];
  const bands = (given: Band[], size: "h" | "w") =>
    Object.fromEntries(
      Object.entries(given).map(([k, band]) => [
        k,
        sparse({
          [size]: band.size,
          ia: size === "h" && band.size ? 0 : undefined,
          hd: band.hidden ? 1 : undefined,
          s: styled(band.style),
        }) ?? {},
      ]),
    );
  const [rows, columns] = sheet.frozen ?? [0, 0];
  const id = generateRandomId();
  const charts = sheet.charts.map((chart) => ({ chart, key: generateRandomId(12, "0123456789abcdef") }));
  return {
    names: charts.flatMap(({ chart, key }) => chartAnchors(key, sheet.name, chart)),
    data: {
      id,
      name: sheet.name,
      cellData,
      rowCount: Math.min(SHEET_ROWS, height + SPARE_ROWS),
      columnCount: Math.min(SHEET_COLUMNS, Math.max(2 * width, width + SPARE_COLUMNS)),
      rowData: bands(sheet.rows, "h"),
      columnData: bands(sheet.columns, "w"),
      mergeData: sheet.merges.map(toRange),
      showGridlines: Number(sheet.gridlines),
      hidden: Number(Boolean(sheet.hidden)),
      freeze: { xSplit: columns, ySplit: rows, startRow: rows || -1, startColumn: columns || -1 },
      custom: { charts: charts.map(({ chart, key }) => chartTitles(key, chart)), isOnePage: sheet.isOnePage },
      ...sparse({ defaultColumnWidth: sheet.columnWidth, tabColor: sheet.tabColor }),
    },
  };
}

export function toWorkbookData(document: Document): Partial<IWorkbookData> {
  const sheetNames = document.sheets.map(({ name }) => name);
  const loaded = document.sheets.map((sheet) => toSheetData(sheet, sheetNames));
  const sheets = loaded.map(({ data }) => data);
  const names = [
    ...loaded.flatMap((sheet) => sheet.names),
    ...document.names.map(({ name, formula, sheet, hidden, comment }) => ({
      id: generateRandomId(),
      name,
      // Univer tells a name for cells from one for a formula by the equals sign.
      formulaOrRefString: /^=(?:'(?:[^']|'')+'|[^!()+\-*/&,]+)![$\w:]+$/.test(formula) ? formula.slice(1) : formula,
      localSheetId: sheets.find((one) => one.name === sheet)?.id ?? WHOLE_WORKBOOK,
      hidden,
      comment,
    })),
  ];
  const { font, iteration, settings: erst, leftOut } = document;
  return {
    id: generateRandomId(),
    name: document.name,
    locale: LocaleType.EN_US,
    sheetOrder: sheets.map(({ id }) => id),
    sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
    dateSystem: document.dateSystem === 1904 ? DateSystem.Date1904 : DateSystem.Date1900,
    defaultStyle: font && { ff: font.name, fs: font.size },
    calculationSettings: iteration && {
      iterativeCalculation: true,
      maxIterations: iteration.count,
      maxChange: iteration.change,
    },
    custom: { erst, leftOut } satisfies Custom,
    resources: [
      {
        name: "SHEET_DEFINED_NAME_PLUGIN",
        data: JSON.stringify(Object.fromEntries(names.map((name) => [name.id, name]))),
      },
    ],
  };
}
