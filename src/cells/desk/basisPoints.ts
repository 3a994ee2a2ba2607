// A table of several asset classes has its equities under Delta, and its rates under DV01 or CS01.
import { indices } from "../../linalg/matrix";
import { mayBeBlank, type Range } from "../grid";
import { figureAt } from "../text/numbers";
import { isBasisPointValue } from "./measures";

/** Figures that were rounded apart may differ by this share and still be the same figure. */
const ROUNDING = 0.02;

/** Whether every amount in column `j` is the delta of its row again, with one sign and one power of ten for all rows. */
function repeatsDeltas(range: Range, rows: readonly number[], delta: number, j: number): boolean {
  const ratios = rows.flatMap((i) => (figureAt(range, i, j) ? figureAt(range, i, delta) / figureAt(range, i, j) : []));
  if (!ratios.length) return false;
  const unit = Math.sign(ratios[0]) * 10 ** Math.round(Math.log10(Math.abs(ratios[0])));
  return ratios.every((ratio) => Math.abs(ratio / unit - 1) <= ROUNDING);
}

/** The columns of DV01s and the like that hold risk which the column `delta` does not. */
export function basisPointColumnsBeside(
  range: Range,
  header: number,
  rows: readonly number[],
  delta: number,
): number[] {
  const { cells } = range;
  return indices(0, cells[header].length).filter(
    (j) =>
      j !== delta &&
      isBasisPointValue(cells[header][j]) &&
      rows.some((i) => !mayBeBlank(cells[i][j])) &&
      !repeatsDeltas(range, rows, delta, j),
  );
}

/** The first row with an amount in two of these columns. It may hold one risk twice, or risks to two factors. */
export function rowWithTwoDeltas(
  { cells }: Range,
  rows: readonly number[],
  columns: readonly number[],
): number | undefined {
  return columns.length < 2 ? undefined : rows.find((i) => columns.filter((j) => !mayBeBlank(cells[i][j])).length > 1);
}
