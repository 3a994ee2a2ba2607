import { limitCells } from "../../analysis/inputs/limits";
import type { Cell, Grid } from "../../cells/grid";
import type { Reference } from "../../sheets/address";
import { bounded } from "../../sheets/area";
import type { Entry, Place } from "../../sheets/workbook";
import { locate, SHAPE, toArea } from "./locating";
import { piecesOf, rangeOf } from "./run";

/** An error comes as its text in the user's language, such as #NV, and a linked data type as #VALUE!. */
const mayBeError = (value: unknown) => typeof value === "string" && value.startsWith("#");
const isErrorType = (type: string) => type === "Error" || type === "RichValue";

async function readPiece(context: Excel.RequestContext, range: Excel.Range): Promise<Grid> {
  range.load("values");
  await context.sync();
  const cells: Grid = range.values.map((row) => row.map((value: Cell) => (value === "" ? null : value)));
  if (!cells.some((row) => row.some(mayBeError))) return cells;
  range.load("valueTypes");
  await context.sync();
  const { valueTypes } = range;
  return cells.map((row, i) =>
    row.map((cell, j) => (mayBeError(cell) && isErrorType(valueTypes[i][j]) ? { code: String(cell) } : cell)),
  );
}

export async function read(context: Excel.RequestContext, reference: Reference, signal: AbortSignal): Promise<Grid> {
  const place = await locate(context, reference);
  const sheet = context.workbook.worksheets.getItem(place.sheet);
  const used = sheet.getUsedRange(true).load(SHAPE);
  await context.sync();
  const area = bounded(place.area, toArea(used));
  limitCells("The range", area.height * area.width);
  const cells: Grid = [];
  for (const piece of piecesOf(area)) {
    signal.throwIfAborted();
    for (const row of await readPiece(context, rangeOf(sheet, piece))) cells.push(row);
  }
  return cells;
}

export async function entriesAt(
  context: Excel.RequestContext,
  cells: readonly Place[],
): Promise<(Entry | undefined)[]> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const ranges = cells.map(({ sheet, area }) => {
    const found = sheets.items.find(({ name }) => name === sheet);
    return found && rangeOf(found, area).load("formulas,valueTypes");
  });
  await context.sync();
  return ranges.map((range) => {
    if (!range) return undefined;
    const entered = String(range.formulas[0][0]);
    return { formula: entered.startsWith("=") ? entered : "", showsError: range.valueTypes[0][0] === "Error" };
  });
}
