// Values in Univer's cells and in its formula engine.
import { CellValueType, type ICellData, type Nullable } from "@univerjs/core";
import {
  ArrayValueObject,
  BooleanValueObject,
  ErrorValueObject,
  NumberValueObject,
  StringValueObject,
  type BaseValueObject,
  type ErrorType,
} from "@univerjs/engine-formula";
import { isError, type Cell, type Grid } from "../../cells/grid";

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

export function fromArgument(value: BaseValueObject): Grid {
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
