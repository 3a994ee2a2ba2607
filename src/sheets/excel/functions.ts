// Those of Excel's functions that inserted sheets use, as far as they use them. All are in Excel 2021.
import { determinant, inverse, Matrix } from "ml-matrix";
import { isoDate } from "../../analysis/history/calendar";
import { isError, transposeGrid, type Cell, type Grid } from "../../cells/grid";
import { normalLaw } from "../../engine/laws/normal";
import { incompleteGamma } from "../../engine/laws/special";
import { studentLaw } from "../../engine/laws/student";
import { indices, sum } from "../../linalg/matrix";
import { broadcast, compare, failed, finite, firstError, numberOf, ofCells, ofNumbers, textOf } from "./values";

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
const one = ([[cell]]: Grid) => numberOf(cell);
const datePart = (k: number) => ofNumbers((serial) => Number(isoDate(serial).split("-")[k]));

/** Halves go away from zero. */
function round(value: number, digits: number): number {
  const shift = (number: number, by: number) => Number((number * 10 ** by).toPrecision(15));
  return Math.sign(value) * shift(Math.round(shift(Math.abs(value), digits)), -digits) + 0;
}

function index(grid: Grid, [[row]]: Grid, [[column]]: Grid = [[1]]): Grid {
  const error = firstError([[row, column]]);
  const [i, j] = [row, column].map(numberOf);
  if (error || i > grid.length || j > grid[0].length) return [[error ?? failed("#REF!")]];
  return (i ? [grid[i - 1]] : grid).map((line) => (j ? [line[j - 1]] : line));
}

export const FUNCTIONS: Record<string, Body> = {
  IF: (...args) => broadcast(args, ([test, yes, no]) => (isError(test) ? test : test ? yes : no)),
  IFERROR: (...args) => broadcast(args, ([value, other]) => (isError(value) ? other : value)),
  ISNUMBER: (grid) => broadcast([grid], ([cell]) => typeof cell === "number"),
  AND: ofAll((numbers) => numbers.every(Boolean)),
  OR: ofAll((numbers) => numbers.some(Boolean)),

  ABS: ofNumbers(Math.abs),
  SQRT: ofNumbers(Math.sqrt),
  INT: ofNumbers(Math.floor),
  LOG10: ofNumbers(Math.log10),
  ROUND: ofNumbers(round),
  MAX: ofAll((numbers) => numbers.reduce((most, number) => Math.max(most, number))),
  MIN: ofAll((numbers) => numbers.reduce((least, number) => Math.min(least, number))),
  SUM: ofAll(sum),

  FIXED: ofNumbers((value, digits) =>
    round(value, digits).toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }),
  ),
  RIGHT: ofCells((text, length) => textOf(text).slice(-numberOf(length))),
  TRIM: ofCells((text) => textOf(text).replace(/ +/g, " ").trim()),
  LEN: ofCells((text) => textOf(text).length),
  YEAR: datePart(0),
  MONTH: datePart(1),
  DAY: datePart(2),

  INDEX: index,
  ROWS: (grid) => [[grid.length]],
  COLUMNS: (grid) => [[grid[0].length]],
  SEQUENCE: whole((rows) => indices(1, one(rows) + 1).map((k) => [k])),
  FILTER: (grid, keep) => grid.filter((_, i) => keep[i][0]),
  SORTBY: whole((grid, by, order) =>
    indices(0, grid.length)
      .sort((a, b) => one(order) * compare(by[a][0], by[b][0]))
      .map((i) => grid[i]),
  ),
  XMATCH(wanted, among) {
    const places = new Map(
      among
        .flat()
        .map((cell, k) => [textOf(cell).toLowerCase(), k + 1] as const)
        .reverse(),
    );
    return ofCells((cell) => places.get(textOf(cell).toLowerCase()) ?? failed("#N/A"))(wanted);
  },
  XLOOKUP: (wanted, among, results) => ofNumbers((k) => results[k - 1][0])(FUNCTIONS.XMATCH(wanted, among)),

  TRANSPOSE: transposeGrid,
  MMULT: whole((a, b) => toMatrix(a).mmul(toMatrix(b)).to2DArray()),
  MINVERSE: whole((grid) => inverse(toMatrix(grid)).to2DArray()),
  MDETERM: whole((grid) => determinant(toMatrix(grid))),

  /** Cumulative only. */
  GAMMADIST: ofNumbers((x, shape, scale) => (x ? incompleteGamma(shape, x / scale).level : 0)),
  CHIINV: ofNumbers((tail, degrees) => normalLaw.radius(1 - tail, degrees) ** 2),
  /** A t's squared distance d² has d² / (ν + d²) ~ Beta(n/2, ν/2). */
  BETAINV: ofNumbers((level, a, b) => 1 / (1 + (2 * b) / studentLaw(2 * b, "scale").radius(level, 2 * a) ** 2)),
};
