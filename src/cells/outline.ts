// A large square that reaches a Worker is mostly read by its edges and its buffer. To make its cells again, each number
// an object, would take longer than the rest of the reading, so that waits until a reader asks for them.
import { zeros, type Matrix } from "../linalg/matrix";
import { outlines, type Cell, type Grid, type Range } from "./grid";
import { unpackOffering, unpackRow, type PackedGrid } from "./packed";

const SHORTEST_SIDE = 100;
/** Enough to see whether it starts as a copula model does. */
const WHOLE_ROWS = 10;

const buffers = new WeakMap<Range, PackedGrid>();

const isFilled = (cell: Cell) => cell !== null && cell !== "";

/** Its first rows and its last, and both ends of the others. Undefined if text stands beyond the first row and column. */
function edgesOf({ width, numbers, others, counts }: PackedGrid): Grid | undefined {
  const edges: Grid = [];
  for (let i = 0, next = 0; i < counts.length; next += counts[i++]) {
    const line = numbers.subarray(i * width, (i + 1) * width);
    const [isNamed, end] = [Number.isNaN(line[0]), next + counts[i]];
    for (let k = next + Number(isNamed); i > 0 && k < end; k++) if (isFilled(others[k])) return undefined;
    if (i < WHOLE_ROWS || i === counts.length - 1) edges.push(unpackRow(line, others, next));
    else {
      const ends = [isNamed ? others[next] : line[0]];
      ends[width - 1] = Number.isNaN(line[width - 1]) ? others[end - 1] : line[width - 1];
      edges.push(ends);
    }
  }
  return edges;
}

/** Undefined for any grid but a large square of numbers and blanks, with anything along its top and its left. */
export function deferredRange(name: string, packed: PackedGrid): Range | undefined {
  const { width, counts } = packed;
  const edges = width === counts.length && width >= SHORTEST_SIDE && edgesOf(packed);
  if (!edges) return undefined;
  let cells: Grid | undefined;
  const range: Range = {
    name,
    get cells() {
      if (cells) return cells;
      // The buffer may be taken from here on, so it is no longer to be read.
      buffers.delete(range);
      outlines.delete(range);
      return (cells = unpackOffering(packed));
    },
  };
  buffers.set(range, packed);
  outlines.set(range, { name, cells: edges });
  return range;
}

/** The last `size` rows and columns of a deferred range, with 0 for a blank. Undefined for any other range. */
export function deferredBlock(range: Range, size: number): Matrix | undefined {
  const packed = buffers.get(range);
  if (!packed) return undefined;
  const { width, numbers, counts } = packed;
  const block = zeros(size);
  for (let k = 0, i = width - size; k < size; k++, i++) {
    const line = numbers.subarray((i + 1) * width - size, (i + 1) * width);
    const hasBlanks = counts[i] > Number(size < width);
    block.data.set(hasBlanks ? line.map((value) => (Number.isNaN(value) ? 0 : value)) : line, k * size);
  }
  return block;
}
