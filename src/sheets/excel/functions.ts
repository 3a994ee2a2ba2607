// Those of Excel's functions that inserted sheets use, as far as they use them. All are in Excel 2021.
import { determinant, inverse, Matrix } from "ml-matrix";
import { isoDate } from "../../analysis/history/calendar";
import { isError, transposeGrid, type Cell, type Grid } from "../../cells/grid";
import { normalLaw } from "../../engine/laws/normal";
import { incompleteGamma } from "../../engine/laws/special";
import { studentLaw } from "../../engine/laws/student";
import { indices, sum } from "../../linalg/matrix";
import {
  broadcast,
  compare,
  failed,
  finite,
  firstError,
  numberOf,
  ofCells,
  ofNumbers,
  textOf,
  unsupported,
} from "./values";

type Body = (...args: Grid[]) => Grid;

/** An error anywhere in an argument is the result. */
const whole =
  (body: (...args: Grid[]) => Grid | Cell): Body =>
  (...args) => {
    const result = firstError(...args) ?? body(...args);
    return Array.isArray(result) ? result : [[finite(result)]];
  };

/** Text is passed over. */
const ofAll = (reduce: (numbers: number[]) => Cell) =>
  whole((...args) => reduce(args.flat(2).flatMap((cell) => (typeof cell === "string" ? [] : numberOf(cell)))));

const toMatrix = (grid: Grid) => new Matrix(grid.map((row) => row.map(numberOf)));
const one = (grid: Grid) =>
  grid.length * grid[0].length > 1 ? unsupported("An array in place of one number") : numberOf(grid[0][0]);
const datePart = (k: number) => ofNumbers((serial) => Number(isoDate(serial).split("-")[k]));

/** Halves go away from zero. */
function round(value: number, digits: number): number {
  const shift = (number: number, by: number) => Number((number * 10 ** by).toPrecision(15));
  return Math.sign(value) * shift(Math.round(shift(Math.abs(value), digits)), -digits) + 0;
}

/** With one position, a single row is counted along. A table needs both. */
function index(grid: Grid, first: Grid, second?: Grid): Grid {
  if (!second && grid.length > 1 && grid[0].length > 1) unsupported("INDEX of a table by one position");
  const positions = second ? [first, second] : grid.length === 1 ? [[[1]], first] : [first, [[1]]];
  const error = firstError(...positions);
  const [i, j] = positions.map((position) => Math.trunc(one(position)));
  if (error || !(i >= 0 && j >= 0)) return [[error ?? failed("#VALUE!")]];
  if (i > grid.length || j > grid[0].length) return [[failed("#REF!")]];
  return (i ? [grid[i - 1]] : grid).map((line) => (j ? [line[j - 1]] : line));
}

/** Keeps rows. */
function filter(grid: Grid, keep: Grid): Grid {
  if (keep.length !== grid.length || keep[0].length > 1)
    unsupported("FILTER by anything but a column as long as its table");
  const [error, kept] = [firstError(keep), grid.filter((_, i) => keep[i][0])];
  return error || !kept.length ? [[error ?? failed("#CALC!")]] : kept;
}

/** An exact match, in which a number never equals a text. */
function match(wanted: Grid, among: Grid): Grid {
  const keyOf = (cell: Cell) => `${typeof cell} ${textOf(cell).toLowerCase()}`;
  const places = new Map(
    among
      .flat()
      .map((cell, k) => [keyOf(cell), k + 1] as const)
      .reverse(),
  );
  return ofCells((cell) => places.get(keyOf(cell)) ?? failed("#N/A"))(wanted);
}

function lookUp(wanted: Grid, among: Grid, results: Grid): Grid {
  if (results[0].length > 1 || results.length !== among.length)
    unsupported("XLOOKUP in anything but two columns of one length");
  return ofNumbers((k) => results[k - 1][0])(match(wanted, among));
}

const takes = (fewest: number, body: Body, most = fewest) => ({ fewest, most, body });
const takesAny = (body: Body) => takes(1, body, 255);

/** Each with the numbers of arguments for which it is written. Excel's further optional ones are refused. */
export const FUNCTIONS: Record<string, { fewest: number; most: number; body: Body }> = {
  IF: takes(3, (...args) =>
    broadcast(args, ([test, yes, no]) =>
      isError(test) ? test : typeof test === "string" ? failed("#VALUE!") : test ? yes : no,
    ),
  ),
  IFERROR: takes(2, (...args) => broadcast(args, ([value, other]) => (isError(value) ? other : value))),
  ISNUMBER: takes(1, (grid) => broadcast([grid], ([cell]) => typeof cell === "number")),
  AND: takesAny(ofAll((numbers) => numbers.every(Boolean))),
  OR: takesAny(ofAll((numbers) => numbers.some(Boolean))),

  ABS: takes(1, ofNumbers(Math.abs)),
  SQRT: takes(1, ofNumbers(Math.sqrt)),
  INT: takes(1, ofNumbers(Math.floor)),
  LOG10: takes(1, ofNumbers(Math.log10)),
  ROUND: takes(2, ofNumbers(round)),
  MAX: takesAny(ofAll((numbers) => numbers.reduce((most, number) => Math.max(most, number), numbers[0] ?? 0))),
  MIN: takesAny(ofAll((numbers) => numbers.reduce((least, number) => Math.min(least, number), numbers[0] ?? 0))),
  SUM: takesAny(ofAll(sum)),

  FIXED: takes(
    2,
    ofNumbers((value, digits) =>
      round(value, digits).toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
    ),
  ),
  RIGHT: takes(
    2,
    ofCells((text, length) =>
      numberOf(length) < 0 ? failed("#VALUE!") : length ? textOf(text).slice(-numberOf(length)) : "",
    ),
  ),
  TRIM: takes(
    1,
    ofCells((text) => textOf(text).replace(/ +/g, " ").trim()),
  ),
  LEN: takes(
    1,
    ofCells((text) => textOf(text).length),
  ),
  YEAR: takes(1, datePart(0)),
  MONTH: takes(1, datePart(1)),
  DAY: takes(1, datePart(2)),

  INDEX: takes(2, index, 3),
  ROWS: takes(1, (grid) => [[grid.length]]),
  COLUMNS: takes(1, (grid) => [[grid[0].length]]),
  SEQUENCE: takes(
    1,
    whole((rows) => indices(1, one(rows) + 1).map((k) => [k])),
  ),
  FILTER: takes(2, filter),
  SORTBY: takes(
    3,
    whole((grid, by, order) =>
      indices(0, grid.length)
        .sort((a, b) => one(order) * compare(by[a][0], by[b][0]))
        .map((i) => grid[i]),
    ),
  ),
  XMATCH: takes(2, match),
  XLOOKUP: takes(3, lookUp),

  TRANSPOSE: takes(1, transposeGrid),
  MMULT: takes(
    2,
    whole((a, b) => toMatrix(a).mmul(toMatrix(b)).to2DArray()),
  ),
  MINVERSE: takes(
    1,
    whole((grid) => inverse(toMatrix(grid)).to2DArray()),
  ),
  MDETERM: takes(
    1,
    whole((grid) => determinant(toMatrix(grid))),
  ),

  GAMMADIST: takes(
    4,
    ofNumbers((x, shape, scale, isCumulative) =>
      !isCumulative ? unsupported("The density of GAMMADIST") : x ? incompleteGamma(shape, x / scale).level : 0,
    ),
  ),
  CHIINV: takes(
    2,
    ofNumbers((tail, degrees) => normalLaw.radius(1 - tail, degrees) ** 2),
  ),
  /** A t's squared distance d² has d² / (ν + d²) ~ Beta(n/2, ν/2). */
  BETAINV: takes(
    3,
    ofNumbers((level, a, b) => 1 / (1 + (2 * b) / studentLaw(2 * b, "scale").radius(level, 2 * a) ** 2)),
  ),
};
