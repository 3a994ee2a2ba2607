// A cell that holds one of Excel's data types may arrive as an object, and the readers take any object for an error.
import { isError, type Cell, type Grid } from "../cells/grid";
import { pack, unpack, type PackedGrid } from "../cells/packed";

interface DataType {
  readonly code?: string;
  readonly message?: string;
  readonly basicType?: string;
  readonly basicValue?: string | number | boolean;
  /** What an entity, such as a linked stock, shows in its cell. */
  readonly text?: string;
}

const isDataType = (cell: Cell) => isError(cell) && cell.code === undefined;

function plainValue({ code, message, basicType, basicValue, text }: DataType): Cell {
  if (code !== undefined) return { code, message };
  if (text !== undefined) return text;
  return basicType === "Error" || basicValue === undefined ? { code: String(basicValue ?? "#VALUE!") } : basicValue;
}

/** The grid with a formatted number as its number and an entity as its name; and its buffer, with errors as plain data. */
export function packPlainly(grid: Grid): [Grid, PackedGrid] {
  const packed = pack(grid);
  const others = packed.others.map((cell) => (isError(cell) ? plainValue(cell) : cell));
  if (!packed.others.some(isDataType)) return [grid, { ...packed, others }];
  const plain = unpack({ ...packed, others });
  return [plain, pack(plain)];
}
