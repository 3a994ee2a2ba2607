import type { Grid } from "../../cells/grid";
import { limitCells } from "../../analysis/inputs/limits";
import { bounded, corner, formatArea, type Area, type Reference } from "../../sheets/address";
import { missing, toCell } from "../../sheets/workbook";
import { piecesOf, rangeOf, run } from "./run";

const SHAPE = "rowIndex,columnIndex,rowCount,columnCount";
const toArea = (range: Excel.Range): Area => ({
  row: range.rowIndex,
  column: range.columnIndex,
  height: range.rowCount,
  width: range.columnCount,
});

async function findRange(context: Excel.RequestContext, reference: Reference): Promise<Excel.Range> {
  const { worksheets, names } = context.workbook;
  const sheet =
    reference.sheet === undefined ? worksheets.getActiveWorksheet() : worksheets.getItemOrNullObject(reference.sheet);
  await context.sync();
  if (reference.sheet !== undefined && sheet.isNullObject) missing.sheet(reference.sheet);
  if (reference.kind === "area") return rangeOf(sheet, reference.area);

  if (reference.kind === "name") {
    const item = (reference.sheet === undefined ? names : sheet.names).getItemOrNullObject(reference.name);
    await context.sync();
    const named = item.isNullObject ? missing.name(reference.name) : item.getRangeOrNullObject();
    await context.sync();
    return named.isNullObject ? missing.name(reference.name) : named;
  }
  const spill = rangeOf(sheet, reference.area).getSpillingToRangeOrNullObject();
  await context.sync();
  return spill.isNullObject ? missing.spill(reference.area) : spill;
}

async function boundedArea(context: Excel.RequestContext, range: Excel.Range): Promise<Area> {
  range.load(SHAPE);
  const used = range.worksheet.getUsedRange(true).load(SHAPE);
  await context.sync();
  return bounded(toArea(range), toArea(used));
}

export function read(reference: Reference, signal: AbortSignal): Promise<Grid> {
  const batch = async (context: Excel.RequestContext) => {
    const range = await findRange(context, reference);
    const area = await boundedArea(context, range);
    limitCells("The range", area.height * area.width);
    const cells: Grid = [];
    for (const piece of piecesOf(area)) {
      signal.throwIfAborted();
      const part = rangeOf(range.worksheet, piece).load("values");
      await context.sync();
      for (const row of part.values) cells.push(row.map(toCell));
    }
    return cells;
  };
  // Reading follows every change to the workbook, so it waits for an edit to end rather than fail on it.
  return run(batch, { delayForCellEdit: true });
}

export function selection(): Promise<Reference> {
  return run(async (context) => {
    const range = context.workbook.getSelectedRange();
    const sheet = range.worksheet.load("name");
    const spill = range.getCell(0, 0).getSpillingToRangeOrNullObject().load(SHAPE);
    const area = await boundedArea(context, range);
    const isSpill =
      !spill.isNullObject && [toArea(spill), corner(area)].some((other) => formatArea(other) === formatArea(area));
    return {
      sheet: sheet.name,
      ...(isSpill ? { kind: "spill", area: corner(area) } : { kind: "area", area }),
    };
  });
}
