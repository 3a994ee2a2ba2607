// A grid's numbers in one buffer. It passes to a Worker without a copy, and can become a matrix without a second reading.
import type { Cell, Grid } from "./grid";

export interface PackedGrid {
  readonly width: number;
  /** NaN where a cell is no finite number. */
  readonly numbers: Float64Array<ArrayBuffer>;
  /** Those cells in their order, and for each row how many of them it holds. */
  readonly others: Cell[];
  readonly counts: Uint32Array;
}

/** Millions of cells pass through here. A function for one row is compiled once, where a loop would be each time. */
function packRow(row: Cell[], numbers: Float64Array, start: number, others: Cell[]): number {
  const before = others.length;
  for (let j = 0; j < row.length; j++) {
    const cell = row[j];
    // x − x is 0 for a finite number only.
    if (typeof cell === "number" && cell - cell === 0) numbers[start + j] = cell;
    else {
      numbers[start + j] = NaN;
      others.push(cell);
    }
  }
  return others.length - before;
}

/** Narrower rows, such as a level or a column, are of all kinds and cost little. */
const WIDE = 16;

/** Returns whether the row has nothing else. */
function packNumbers(row: Cell[], numbers: Float64Array, start: number): boolean {
  for (let j = 0; j < row.length; j++) {
    if (!Number.isFinite(row[j])) return false;
    numbers[start + j] = row[j] as number;
  }
  return true;
}

export function pack(grid: Grid): PackedGrid {
  const width = grid[0].length;
  const numbers = new Float64Array(grid.length * width);
  const others: Cell[] = [];
  const counts = new Uint32Array(grid.length);
  for (let i = 0; i < grid.length; i++) {
    const row = grid[i];
    // V8 keeps a row of numbers unboxed, until it is indexed by code that has also indexed rows with text.
    if (width >= WIDE && typeof row.at(0) === "number" && packNumbers(row, numbers, i * width)) continue;
    counts[i] = packRow(row, numbers, i * width, others);
  }
  return { width, numbers, others, counts };
}

/** `next` is the position of the row's first among `others`. */
export function unpackRow(numbers: Float64Array, others: Cell[], next: number): Cell[] {
  const row = new Array<Cell>(numbers.length);
  for (let j = 0; j < numbers.length; j++) {
    const value = numbers[j];
    if (value === value) row[j] = value;
    else row[j] = others[next++];
  }
  return row;
}

export function unpack({ width, numbers, others, counts }: PackedGrid): Grid {
  let next = 0;
  return Array.from(counts, (count, i) => {
    const row = unpackRow(numbers.subarray(i * width, (i + 1) * width), others, next);
    next += count;
    return row;
  });
}

const offered = new WeakMap<Grid, PackedGrid>();

/** The cells, whose first reader may take the buffer. They must be nobody else's to change. */
export function unpackOffering(packed: PackedGrid): Grid {
  const grid = unpack(packed);
  offered.set(grid, packed);
  return grid;
}

/** Runs `work`, during which the first reader of each grid may take its buffer. */
export function offering<T>(packs: readonly (readonly [Grid, PackedGrid])[], work: () => T): T {
  for (const [grid, packed] of packs) offered.set(grid, packed);
  try {
    return work();
  } finally {
    for (const [grid] of packs) offered.delete(grid);
  }
}

/** The buffer is then the caller's to change. Undefined if none is on offer. */
export function takePacked(grid: Grid): PackedGrid | undefined {
  const packed = offered.get(grid);
  offered.delete(grid);
  return packed;
}
