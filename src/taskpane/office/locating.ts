// From a reference to its cells, and from the selection to a reference.
import type { Reference } from "../../sheets/address";
import { corner, formatArea, type Area } from "../../sheets/area";
import { areaInTable, type Table, type TableReference } from "../../sheets/tables";
import { missing, type Place } from "../../sheets/workbook";
import { rangeOf, run } from "./run";

export const SHAPE = "rowIndex,columnIndex,rowCount,columnCount";
export const toArea = (range: Excel.Range): Area => ({
  row: range.rowIndex,
  column: range.columnIndex,
  height: range.rowCount,
  width: range.columnCount,
});

async function placeOf(context: Excel.RequestContext, range: Excel.Range): Promise<Place> {
  range.load(SHAPE);
  const sheet = range.worksheet.load("name");
  await context.sync();
  return { sheet: sheet.name, area: toArea(range) };
}

async function describeTables(context: Excel.RequestContext, tables: Excel.Table[]): Promise<Table[]> {
  const parts = tables.map((table) => ({
    table: table.load("name,showHeaders,showTotals"),
    range: table.getRange().load(SHAPE),
    columns: table.columns.load("items/name"),
  }));
  await context.sync();
  return parts.map(({ table, range, columns }) => ({
    name: table.name,
    area: toArea(range),
    hasHeader: table.showHeaders,
    hasTotals: table.showTotals,
    columns: columns.items.map(({ name }) => name),
  }));
}

export async function tablesOn(context: Excel.RequestContext, name: string): Promise<Table[]> {
  const tables = (await findSheet(context, name)).tables.load("items/name");
  await context.sync();
  return describeTables(context, tables.items);
}

async function placeInTable(context: Excel.RequestContext, reference: TableReference): Promise<Place | undefined> {
  const table = context.workbook.tables.getItemOrNullObject(reference.table);
  await context.sync();
  if (table.isNullObject) return undefined;
  const sheet = table.worksheet.load("name");
  const [found] = await describeTables(context, [table]);
  return { sheet: sheet.name, area: areaInTable(found, reference) };
}

export async function findSheet(context: Excel.RequestContext, name: string | undefined): Promise<Excel.Worksheet> {
  const { worksheets } = context.workbook;
  if (name === undefined) return worksheets.getActiveWorksheet();
  const sheet = worksheets.getItemOrNullObject(name);
  await context.sync();
  return sheet.isNullObject ? missing.sheet(name) : sheet;
}

export async function locate(context: Excel.RequestContext, reference: Reference): Promise<Place> {
  if (reference.kind === "table") return (await placeInTable(context, reference)) ?? missing.table(reference.table);
  if (reference.kind === "name") {
    const { name, sheet } = reference;
    const scope = sheet === undefined ? context.workbook : await findSheet(context, sheet);
    const item = scope.names.getItemOrNullObject(name);
    await context.sync();
    if (item.isNullObject)
      return (await placeInTable(context, { kind: "table", table: name, rows: "", columns: [] })) ?? missing.name(name);
    const named = item.getRangeOrNullObject();
    await context.sync();
    return named.isNullObject ? missing.name(name) : placeOf(context, named);
  }
  const range = rangeOf(await findSheet(context, reference.sheet), reference.area);
  if (reference.kind === "area") return placeOf(context, range);
  const spill = range.getSpillingToRangeOrNullObject();
  await context.sync();
  return spill.isNullObject ? missing.spill(reference.area) : placeOf(context, spill);
}

export function selection(): Promise<Reference> {
  return run(async (context) => {
    const range = context.workbook.getSelectedRange();
    const spill = range.getCell(0, 0).getSpillingToRangeOrNullObject().load(SHAPE);
    const { sheet, area } = await placeOf(context, range);
    const isSpill =
      !spill.isNullObject && [toArea(spill), corner(area)].some((other) => formatArea(other) === formatArea(area));
    return isSpill ? { kind: "spill", sheet, area: corner(area) } : { kind: "area", sheet, area };
  });
}

export function tableAround({ sheet, area }: Place): Promise<Reference> {
  return run(async (context) => {
    const cell = rangeOf(await findSheet(context, sheet), area);
    const [parent, region] = [cell.getSpillParentOrNullObject(), cell.getSurroundingRegion()].map((range) =>
      range.load(SHAPE),
    );
    await context.sync();
    return parent.isNullObject
      ? { kind: "area", sheet, area: toArea(region) }
      : { kind: "spill", sheet, area: toArea(parent) };
  });
}
