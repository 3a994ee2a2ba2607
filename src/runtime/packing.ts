// Grids as transferable buffers. Cloning millions of cells one by one would block the page that the Worker is to spare.
import { isError, type Cell, type Grid } from "../cells/grid";

export interface PackedGrid {
  readonly width: number;
  /** NaN stands for the next of `others`. */
  readonly numbers: Float64Array<ArrayBuffer>;
  readonly others: Cell[];
}

export function pack(grid: Grid): PackedGrid {
  const width = grid[0].length;
  const numbers = new Float64Array(grid.length * width);
  const others: Cell[] = [];
  grid.forEach((row, i) => {
    for (let j = 0; j < width; j++) {
      const cell = row[j];
      const plain = typeof cell === "number" && cell === cell;
      numbers[i * width + j] = plain ? cell : NaN;
      if (!plain) others.push(isError(cell) ? { code: cell.code, message: cell.message } : cell);
    }
  });
  return { width, numbers, others };
}

export function unpack({ width, numbers, others }: PackedGrid): Grid {
  const grid: Grid = [];
  let next = 0;
  for (let start = 0; start < numbers.length; start += width) {
    const row = new Array<Cell>(width);
    for (let j = 0; j < width; j++) {
      const value = numbers[start + j];
      row[j] = value === value ? value : others[next++];
    }
    grid.push(row);
  }
  return grid;
}
