// A cell that holds one of Excel's data types may arrive as an object, and the readers take any object for an error.
import type { Cell, Grid } from "../cells/grid";
import { pack, unpack, type PackedGrid } from "../cells/packed";

interface DataType {
  readonly code?: string;
  readonly message?: string;
  readonly basicType?: string;
  readonly basicValue?: string | number | boolean;
  /** What an entity, such as a linked stock, shows in its cell. */
  readonly text?: string;
}

const isObject = (cell: Cell) => typeof cell === "object" && cell !== null;

function plainValue({ code, message, basicType, basicValue, text }: DataType): Cell {
  if (code !== undefined) return { code, message };
  if (text !== undefined) return text;
  return basicType === "Error" || basicValue === undefined ? { code: String(basicValue ?? "#VALUE!") } : basicValue;
}

/** The grid with a formatted number as its number, an entity as its name and an error as plain data; and its buffer. */
export function packPlainly(grid: Grid): [Grid, PackedGrid] {
  const packed = pack(grid);
  if (!packed.others.some(isObject)) return [grid, packed];
  const others = packed.others.map((cell) => (isObject(cell) ? plainValue(cell as DataType) : cell));
  const plain = unpack({ ...packed, others });
  return [plain, pack(plain)];
}
