// A sheet plan in Univer's terms.
import {
  BooleanNumber,
  BorderStyleTypes,
  CellValueType,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
} from "@univerjs/core";
import { isError, type Cell } from "../cells/grid";
import { extentOf, INK, looksByCell, type Look, type SheetPlan } from "../sheets/plan";

const PIXELS_PER_CHARACTER = 7.5;
/** A formula cannot spill past the end of a sheet, so there is room beyond the contents for a history or a Σ. */
const SPARE_ROWS = 10_000;
const SPARE_COLUMNS = 520;

export function toCellData(cell: Cell): ICellData {
  if (isError(cell)) return { v: cell.code };
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  const text = String(cell ?? "");
  // Text that could be taken for something else shows its apostrophe when it is edited, as in Excel.
  const plain = /^(?!true$|false$)\p{L}/iu.test(text);
  return text ? { v: text, t: plain ? CellValueType.STRING : CellValueType.FORCE_STRING } : { v: null };
}

function toStyle({ bold, size, color, fill, align, ruled, numberFormat }: Look): IStyleData {
  return {
    ...(bold && { bl: BooleanNumber.TRUE }),
    ...(size && { fs: size }),
    ...(color && { cl: { rgb: color } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(align && { ht: align === "left" ? HorizontalAlign.LEFT : HorizontalAlign.RIGHT }),
    ...(ruled && { bd: { b: { s: BorderStyleTypes.THIN, cl: { rgb: INK } } } }),
    ...(numberFormat && { n: { pattern: numberFormat } }),
  };
}

export function toSheetData(plan: SheetPlan): Partial<IWorksheetData> & { rowCount: number; columnCount: number } {
  const cellData: Record<number, Record<number, ICellData>> = {};
  const set = (i: number, j: number, data: ICellData) => ((cellData[i] ??= {})[j] = { ...cellData[i][j], ...data });
  for (const { area, cells, formula } of plan.blocks) {
    if (formula) set(area.row, area.column, { f: formula });
    else cells.forEach((line, i) => line.forEach((cell, j) => set(area.row + i, area.column + j, toCellData(cell))));
  }
  looksByCell(plan).forEach((line, i) => line.forEach((look, j) => set(i, j, { s: toStyle(look) })));
  const { height, width } = extentOf(plan);
  return {
    name: plan.name,
    cellData,
    rowCount: height + SPARE_ROWS,
    columnCount: Math.max(2 * width, width + SPARE_COLUMNS),
    rowData: plan.looks.length ? { 0: { h: 32 } } : {},
    columnData: Object.fromEntries(
      plan.widths.map((characters, j) => [j, { w: Math.round(characters * PIXELS_PER_CHARACTER) }]),
    ),
    showGridlines: plan.looks.length ? BooleanNumber.FALSE : BooleanNumber.TRUE,
  };
}
