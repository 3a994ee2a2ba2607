// A word for each factor, such as its block: a row or a column of them, or rows of name, word.
import { Factors } from "../../analysis/inputs/factors";
import type { GivenLabels } from "../../analysis/inputs/groups";
import { refuse } from "../../engine/failure";
import { count } from "../../engine/wording";
import { indices } from "../../linalg/matrix";
import { describe, isError, isOmitted, mayBeBlank, where, type Cell, type Range } from "../grid";
import { nameAt } from "./table";

type Place = readonly [row: number, column: number];

const HEADING = /^(?:block|group|cluster|sector|kind|type|label|name|factor|series|ticker|date)s?$/i;

function placesByPosition(range: Range, factors: Factors): Place[] {
  const { cells } = range;
  const all = cells.flatMap((row, i) => row.map((_, j): Place => [i, j]));
  const cellAt = ([i, j]: Place) => cells[i][j];
  // A heading, or the blank over the dates when a row of kinds is selected as wide as the history.
  const skipped =
    HEADING.test(String(cells[0][0]).trim()) ||
    (mayBeBlank(cells[0][0]) && all.length === factors.size + 1 && !mayBeBlank(cellAt(all[factors.size])));
  const places = all.length > factors.size && skipped ? all.slice(1) : all;
  if (places.length < factors.size || !places.slice(factors.size).map(cellAt).every(mayBeBlank)) {
    factors.mismatch(range.name, count(all.length, "label"));
  }
  return places.slice(0, factors.size);
}

function placesByName(range: Range, factors: Factors, down: boolean): { places: Place[]; names: string[] } {
  const { cells } = range;
  const place = (k: number, side: number): Place => (down ? [k, side] : [side, k]);
  const cellAt = (k: number, side: number): Cell => (down ? cells[k][side] : cells[side][k]);
  let lines = indices(0, down ? cells.length : cells[0].length).filter(
    (k) => !mayBeBlank(cellAt(k, 0)) || !mayBeBlank(cellAt(k, 1)),
  );
  const first = [0, 1].map((side) => String(cellAt(lines[0] ?? 0, side)).trim());
  if (!factors.has(first[0]) && (lines.length > factors.size || first.some((text) => HEADING.test(text))))
    lines = lines.slice(1);

  return { places: lines.map((k) => place(k, 1)), names: lines.map((k) => nameAt(range, ...place(k, 0))) };
}

function locateLabels(range: Range, factors: Factors): { places: Place[]; names?: string[] } {
  const { cells } = range;
  const [height, width] = [cells.length, cells[0].length];
  const known = (line: Cell[]) => line.filter((cell) => factors.has(String(cell))).length;
  const [inColumn, inRow] = [known(cells.map((row) => row[0])), known(cells[0])];
  // Two cells are one name and its word, unless they can be the words of two factors.
  const pair =
    height * width === 2 &&
    inColumn > 0 &&
    (factors.size !== 2 || (height === 1 && inRow === 1 && !mayBeBlank(cells[0][1])));
  if ((height === 1 || width === 1) && !pair) return { places: placesByPosition(range, factors) };
  if (height !== 2 && width !== 2) {
    refuse(
      `${range.name} has ${height} × ${width} cells, but takes one label for each factor, or two columns: name, label.`,
    );
  }
  return placesByName(range, factors, width === 2 && (height !== 2 || inColumn >= inRow));
}

/** Undefined when omitted. */
export function readLabels(range: Range, factors: Factors): GivenLabels | undefined {
  if (isOmitted(range)) return undefined;
  const { places, names } = locateLabels(range, factors);
  const labels = places.map(([i, j]) => {
    const cell = range.cells[i][j];
    if (isError(cell)) refuse(`${where(range, i, j)}: ${describe(cell)} is not a label. Correct that cell.`);
    return mayBeBlank(cell) ? undefined : String(cell).trim();
  });
  return { argument: range.name, labels, names };
}
