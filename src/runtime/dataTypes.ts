// A cell that holds one of Excel's data types may arrive as an object, and the readers take any object for an error.
import type { Cell, Range } from "../cells/grid";

interface DataType {
  readonly code?: string;
  readonly basicType?: string;
  readonly basicValue?: string | number | boolean;
  /** What an entity, such as a linked stock, shows in its cell. */
  readonly text?: string;
}

const isDataType = (cell: Cell) => typeof cell === "object" && cell !== null && cell.code === undefined;

function plainValue({ basicType, basicValue, text }: DataType): Cell {
  if (text !== undefined) return text;
  return basicType === "Error" || basicValue === undefined ? { code: String(basicValue ?? "#VALUE!") } : basicValue;
}

function holdsDataType(row: Cell[]): boolean {
  for (let j = 0; j < row.length; j++) if (isDataType(row[j])) return true;
  return false;
}

/** A formatted number as its number, and an entity as its name. */
export function plainValues(range: Range): Range {
  if (!range.cells.some(holdsDataType)) return range;
  return {
    ...range,
    cells: range.cells.map((row) => row.map((cell) => (isDataType(cell) ? plainValue(cell as DataType) : cell))),
  };
}
