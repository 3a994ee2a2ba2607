// A clean block, such as any result, has one reading only. Its edges show that, and spare it the weighing of others.
import { indices } from "../../linalg/matrix";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { isProse } from "../text/headings";
import { isNumeric, isWord } from "../text/numbers";
import { isKnown, type Expected } from "./expected";
import type { Fitted } from "./sides";
import type { Table } from "./table";

function plainly(range: Range, above: boolean, beside: boolean): Fitted {
  const { cells } = range;
  const table: Table = {
    range,
    rows: { positions: indices(above ? 1 : 0, cells.length), labelsAt: beside ? 0 : undefined },
    columns: { positions: indices(beside ? 1 : 0, cells[0].length), labelsAt: above ? 0 : undefined },
    corner: null,
    passed: [],
    numericNames: false,
    faults: 0,
    doubt: 0,
  };
  return { table, faults: 0, doubt: 0 };
}

/** Numbers all round its edge, and no factor's name where a line of names would start. */
function isBare({ cells }: Range, expected: Expected): boolean {
  const [top, bottom, last] = [cells[0], cells[cells.length - 1], cells[0].length - 1];
  return (
    top.every((cell, j) => typeof cell === "number" && typeof bottom[j] === "number") &&
    cells.every((line) => typeof line[0] === "number" && typeof line[last] === "number") &&
    ![top[0], top[1], cells[1]?.[0]].some((cell) => isKnown(cell, expected))
  );
}

const isPlainName = (cell: Cell, expected: Expected) =>
  typeof cell === "string" &&
  (expected.names ? expected.has(cell) : isWord(cell) && !/total|sum/i.test(cell) && !isProse(cell));

/** A bare square of the right size, or one with the same names above and at the left of an empty corner. */
export function plainSquare(range: Range, expected: Expected): Fitted | undefined {
  const { cells } = range;
  const size = cells.length;
  if (size !== cells[0].length) return undefined;
  const sized = expected.size ? size === expected.size : cells[0][0] !== 0;
  if (sized && isBare(range, expected)) return plainly(range, false, false);
  const mirrored = (cell: Cell, k: number) =>
    k === 0 || (cell === cells[k][0] && isPlainName(cell, expected) && !isNumeric(cell));
  return size > 2 && mayBeBlank(cells[0][0]) && cells[0].every(mirrored) ? plainly(range, true, true) : undefined;
}

/** A bare column of the right length, or rows of a factor's name and a number. */
export function plainColumn(range: Range, expected: Expected): Fitted | undefined {
  const { cells } = range;
  if (cells[0].length === 1)
    return cells.length === expected.size && isBare(range, expected) ? plainly(range, false, false) : undefined;
  const isEntry = ([name, value]: Cell[]) =>
    typeof value === "number" && isPlainName(name, expected) && !isNumeric(name);
  return cells[0].length === 2 && expected.names && cells.every(isEntry) ? plainly(range, false, true) : undefined;
}

/** Bare rows of one number for each factor. */
export function plainRows(range: Range, expected: Expected): Fitted | undefined {
  const { cells } = range;
  // A line of zeros at the edge may be a blank margin, with names behind it.
  const framed =
    cells.length > 1 && cells[0].length > 1 && (!cells[0].some(Boolean) || !cells.some(([first]) => first));
  return cells[0].length === expected.size && !framed && isBare(range, expected)
    ? plainly(range, false, false)
    : undefined;
}
