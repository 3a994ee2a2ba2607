// A word for each factor, such as its block: a row or a column of them, or rows of name, word.
import type { Groups } from "../../engine/covariance/groups";
import { refuse } from "../../engine/failure";
import { count } from "../../engine/wording";
import { distinct, Factors, keyOf, requireDistinct } from "../../analysis/inputs/factors";
import { describe, indices, mayBeBlank, isError, isOmitted, isSingle, where, type Cell, type Range } from "../grid";
import { numberAt } from "../text/numbers";
import { nameAt } from "./table";
import { locateVector, matchVector } from "./vector";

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

function placesByName(range: Range, factors: Factors, down: boolean): (Place | undefined)[] {
  const { cells } = range;
  const place = (k: number, side: number): Place => (down ? [k, side] : [side, k]);
  const cellAt = (k: number, side: number): Cell => (down ? cells[k][side] : cells[side][k]);
  let lines = indices(0, down ? cells.length : cells[0].length).filter(
    (k) => !mayBeBlank(cellAt(k, 0)) || !mayBeBlank(cellAt(k, 1)),
  );
  const first = [0, 1].map((side) => String(cellAt(lines[0] ?? 0, side)).trim());
  if (!factors.has(first[0]) && (lines.length > factors.size || first.some((text) => HEADING.test(text))))
    lines = lines.slice(1);

  const names = lines.map((k) => nameAt(range, ...place(k, 0)));
  requireDistinct(range.name, names);
  const places = Array<Place | undefined>(factors.size).fill(undefined);
  factors.locate(range.name, names).forEach((factor, m) => (places[factor] = place(lines[m], 1)));
  return places;
}

/** The cell that holds each factor's word; undefined for one that is not listed. */
export function locateLabels(range: Range, factors: Factors): (Place | undefined)[] {
  const { cells } = range;
  const [height, width] = [cells.length, cells[0].length];
  const known = (line: Cell[]) => line.filter((cell) => factors.has(String(cell))).length;
  const [inColumn, inRow] = [known(cells.map((row) => row[0])), known(cells[0])];
  // Two cells are one name and its word, unless they can be the words of two factors.
  const pair =
    height * width === 2 &&
    inColumn > 0 &&
    (factors.size !== 2 || (height === 1 && inRow === 1 && !mayBeBlank(cells[0][1])));
  if ((height === 1 || width === 1) && !pair) return placesByPosition(range, factors);
  if (height !== 2 && width !== 2) {
    refuse(
      `${range.name} has ${height} × ${width} cells, but takes one label for each factor, or two columns: name, label.`,
    );
  }
  return placesByName(range, factors, width === 2 && (height !== 2 || inColumn >= inRow));
}

/** Labels are in the order in which the range first has them. Omitted, all factors form one group. */
export function readGroups(range: Range, factors: Factors): Groups {
  if (isOmitted(range)) return { labels: ["all"], membership: Array<number>(factors.size).fill(0) };
  const places = locateLabels(range, factors);
  const labelAt = (place: Place | undefined) => {
    const cell = place ? range.cells[place[0]][place[1]] : null;
    if (place && isError(cell))
      refuse(`${where(range, ...place)}: ${describe(cell)} is not a label. Correct that cell.`);
    return mayBeBlank(cell) ? undefined : String(cell).trim();
  };
  const inOrder = places.flatMap((place) => (place ? [place] : [])).sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const labels = distinct(inOrder.flatMap((place) => labelAt(place) ?? []));
  if (!labels.length) refuse(`${range.name} leaves every factor out. Give at least one a label.`);
  const index = new Map(labels.map((label, g) => [keyOf(label), g]));
  return { labels, membership: places.map((place) => index.get(keyOf(labelAt(place) ?? "")) ?? -1) };
}

export function groupFactors(source: string, { labels }: Groups): Factors {
  return new Factors(source, labels.length, labels, "group");
}

/** One number for all, or one each by name or position. Those that are left out, blank or 0 get `neutral`. */
export function readAmounts(range: Range, factors: Factors, neutral: number): Float64Array {
  if (isSingle(range)) return new Float64Array(factors.size).fill(numberAt(range, 0, 0));
  const vector = locateVector(range, factors);
  if (vector.names) requireDistinct(range.name, vector.names);
  const amounts = new Float64Array(factors.size).fill(neutral);
  matchVector(vector, factors).forEach(
    (factor, k) => (amounts[factor] = numberAt(range, ...vector.places[k]) || neutral),
  );
  return amounts;
}
