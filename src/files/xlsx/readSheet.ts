import type { Cell as FileCell, GridSize, Worksheet } from "@jsfkit/types";
import type { Cell } from "../../cells/grid";
import { area, parseArea } from "../../sheets/area";
import { CHART_NAME, type Chart } from "../../sheets/plan";
import { sparse, type Band, type Sheet, type SheetCell, type Style } from "../document";
import { readChart } from "./charts";
import { readFormula, type Surroundings } from "./readFormula";
import { PIXELS_PER_POINT } from "./xml";

export interface SheetSources extends Surroundings {
  readonly styles: readonly (Style | undefined)[];
  part(path: string): string | undefined;
}

/** A file may style every column of a sheet. This many past its cells are kept. */
const SPARE_COLUMNS = 100;

const valueOf = ({ v, t }: FileCell): Cell => (t === "e" ? { code: String(v) } : (v ?? null));

function readCells({ name, cells: given }: Worksheet, sources: SheetSources): SheetCell[][] {
  const cells: SheetCell[][] = [];
  for (const [address, cell] of Object.entries(given)) {
    const { row, column } = area(address);
    const read: { -readonly [Key in keyof SheetCell]: SheetCell[Key] } = { value: valueOf(cell) };
    const style = sources.styles[cell.s ?? 0];
    if (style) read.style = style;
    if (typeof cell.f === "string") {
      const { height = 1, width = 1 } = parseArea(cell.F ?? "") ?? {};
      const text = readFormula(cell.f, sources, { sheet: name, row, column, isArray: cell.F !== undefined });
      read.formula = height * width > 1 ? { text, spills: [height, width] } : { text };
    } else if (cell.F) read.spilled = true;
    if (read.value !== null || style || read.formula) (cells[row] ??= [])[column] = read;
  }
  return cells;
}

function readBands(spans: GridSize[] = [], scale: number, most: number, { styles }: SheetSources): Band[] {
  const bands: Band[] = [];
  for (const { start, end, size, s } of spans) {
    const band = sparse<Band>({
      size: size ? Math.round(size * scale) : undefined,
      hidden: size === 0,
      style: s ? styles[s] : undefined,
    });
    for (let k = start - 1; band && k < Math.min(end, most); k++) bands[k] = band;
  }
  return bands;
}

function readCharts({ name, drawings = [] }: Worksheet, { part }: SheetSources): Chart[] {
  return drawings.flatMap(({ anchor, content: [graphic] }) => {
    if (anchor.type !== "twoCell" || graphic?.type !== "chart" || graphic.name !== CHART_NAME) return [];
    const { from, to } = anchor;
    const [height, width] = [to.row - from.row, to.col - from.col].map((size) => Math.max(1, size));
    return readChart(part(graphic.chartId) ?? "", name, { row: from.row, column: from.col, height, width }) ?? [];
  });
}

export function readSheet(sheet: Worksheet, sources: SheetSources): Sheet {
  const cells = readCells(sheet, sources);
  const width = cells.reduce((most, line) => Math.max(most, line.length), 0);
  const { showGridLines = true, panes } = sheet.views?.[0] ?? {};
  return {
    name: sheet.name,
    cells,
    rows: readBands(sheet.rows, PIXELS_PER_POINT, Infinity, sources),
    columns: readBands(sheet.columns, 1, width + SPARE_COLUMNS, sources),
    merges: (sheet.merges ?? []).map(area),
    charts: readCharts(sheet, sources),
    gridlines: showGridLines,
    ...sparse({
      columnWidth: sheet.defaults?.colWidth,
      frozen: panes && ([panes.rows ?? 0, panes.columns ?? 0] as const),
      hidden: Boolean(sheet.hidden),
    }),
  };
}
