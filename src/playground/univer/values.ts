// Values in Univer's cells and in its formula engine.
import { CellValueType, isNullCell, type ICellData, type Nullable } from "@univerjs/core";
import {
  ArrayValueObject,
  BaseReferenceObject,
  BooleanValueObject,
  ErrorValueObject,
  NumberValueObject,
  RangeReferenceObject,
  StringValueObject,
  type BaseValueObject,
  type ErrorType,
} from "@univerjs/engine-formula";
import { isError, type Cell, type Grid } from "../../cells/grid";
import { indices } from "../../linalg/matrix";

const ERROR_VALUE = /^#(?:N\/A|[A-Z_/0]+[!?]|GETTING_DATA)$/;

export function toCellData(cell: Cell): ICellData {
  if (isError(cell)) return { v: cell.code, t: CellValueType.STRING };
  if (typeof cell === "number") return { v: cell, t: CellValueType.NUMBER };
  if (typeof cell === "boolean") return { v: Number(cell), t: CellValueType.BOOLEAN };
  // Text that could be taken for something else shows its apostrophe when it is edited, as in Excel.
  const plain = /^(?!true$|false$)\p{L}/iu.test(cell ?? "");
  return cell ? { v: cell, t: plain ? CellValueType.STRING : CellValueType.FORCE_STRING } : { v: null };
}

/** Univer holds an error as text, and TRUE as 1. Empty text stays empty text. */
export function fromCellData(cell: Nullable<ICellData>): Cell {
  const value = cell?.p?.body?.dataStream.replace(/\r\n$/, "").replaceAll("\r", "\n") ?? cell?.v ?? null;
  if (value !== null && cell?.t === CellValueType.BOOLEAN) return Boolean(Number(value));
  const isCode = typeof value === "string" && cell?.t !== CellValueType.FORCE_STRING && ERROR_VALUE.test(value);
  return isCode ? { code: value } : value;
}

function fromValue(value: Nullable<BaseValueObject>): Cell {
  if (!value || value.isNull()) return null;
  return value instanceof ErrorValueObject
    ? { code: value.getErrorType(), message: value.getErrorContent() }
    : value.getValue();
}

/**
 * What `toArrayValueObject` would hold, without its object for each number. Undefined unless the sheet's own cells are
 * all that counts: nothing spills on it, and nothing has been calculated on it in this round.
 */
function storedCells(range: RangeReferenceObject): Grid | undefined {
  const { startRow, endRow, startColumn, endColumn } = range.getRangePosition();
  const stored = range["_checkIfWorksheetMiss"]() ? undefined : range.getCurrentActiveSheetData()?.cellData;
  const isOverlaid = [
    range.getCurrentRuntimeSheetData(),
    range.getCurrentActiveArrayFormulaCellData(),
    range.getCurrentRuntimeActiveArrayFormulaCellData(),
  ].some((layer) => layer?.getSizeOf());
  const isArea = 0 <= startRow && startRow <= endRow && 0 <= startColumn && startColumn <= endColumn;
  if (!stored || isOverlaid || !isArea) return undefined;
  const read = (cell: Nullable<ICellData>): Cell => {
    const isText = cell?.t === CellValueType.STRING || cell?.t === CellValueType.FORCE_STRING;
    if (!cell || (isNullCell(cell) && !(isText && cell.v === ""))) return null;
    const isPlain = cell.t === CellValueType.NUMBER && Number.isFinite(cell.v) && !cell.s && !cell.p;
    return isPlain ? (cell.v as number) : fromValue(range.getCellValueObject(cell));
  };
  const columns = indices(startColumn, endColumn + 1);
  return indices(startRow, endRow + 1).map((i) => columns.map((j) => read(stored.getValue(i, j))));
}

export function fromArgument(given: BaseValueObject | BaseReferenceObject): Grid {
  // Univer gives these a value, such as the 0 that would pass for an omitted argument.
  if (given instanceof BaseReferenceObject ? given.isMultiArea() : given.isCube() || given.isLambda())
    return [[{ code: "#VALUE!", message: "An argument takes one range: not several in brackets, nor a function." }]];
  const stored = given instanceof RangeReferenceObject && storedCells(given);
  if (stored) return stored;
  const value = given instanceof BaseReferenceObject ? given.toArrayValueObject() : given;
  if (!(value instanceof ArrayValueObject)) return [[fromValue(value)]];
  return Array.from({ length: value.getRowCount() }, (_, i) =>
    Array.from({ length: value.getColumnCount() }, (_, j) => fromValue(value.get(i, j))),
  );
}

/** Not Univer's own conversion, which would read a factor named "10%" as a number. */
function toValue(cell: Cell): BaseValueObject {
  if (isError(cell)) return ErrorValueObject.create(cell.code as ErrorType, cell.message);
  if (typeof cell === "number") return NumberValueObject.create(cell);
  return typeof cell === "boolean" ? BooleanValueObject.create(cell) : StringValueObject.create(cell ?? "");
}

export function toResult(result: Grid): BaseValueObject {
  const [rowCount, columnCount] = [result.length, result[0].length];
  if (rowCount * columnCount === 1) return toValue(result[0][0]);
  const calculateValueList = result.map((line) => line.map(toValue));
  return ArrayValueObject.create({
    calculateValueList,
    rowCount,
    columnCount,
    unitId: "",
    sheetId: "",
    row: -1,
    column: -1,
  });
}
