// A word for each factor, such as its block: a row or a column of them, or rows of name, word.
import { Factors, keyOf } from "../../analysis/inputs/factors";
import type { GivenLabels } from "../../analysis/inputs/groups";
import { refuse } from "../../engine/failure";
import { count } from "../../engine/wording";
import { indices } from "../../linalg/matrix";
import { describe, flip, isBlank, isError, isOmitted, mayBeBlank, where, type Cell, type Range } from "../grid";
import { placeOf } from "../reading";
import { isFactorHeading, isGroupHeading, isNoteHeading, isProse } from "../text/headings";
import { isGapMarker, isNumeric, isWord } from "../text/numbers";
import { choose, DOUBT, type Candidate } from "./choose";
import { isKnown, nameAt } from "./expected";
import { filledColumns, filledRows, MOST_TITLES } from "./margins";

function labelAt(range: Range, i: number, j: number): string | undefined {
  const cell = range.cells[i][j];
  if (isError(cell) || (isGapMarker(cell) && /^\s*#/.test(String(cell))))
    refuse(`${where(range, i, j)}: ${describe(cell)} is not a label. Correct that cell.`);
  return mayBeBlank(cell) ? undefined : String(cell).trim();
}

const isHeading = (cell: Cell) => isGroupHeading(cell) || isFactorHeading(cell) || isProse(cell);

/** The labels of one column, from each row that they could start at. */
function byPosition(range: Range, column: number, { size, source }: Factors): Candidate<GivenLabels>[] {
  const line = range.cells.map((row) => row[column]);
  const filled = indices(0, line.length).filter((i) => !mayBeBlank(line[i]));
  const timesSeen = (cell: Cell) => line.filter((other) => keyOf(String(other)) === keyOf(String(cell))).length;
  const starts = indices(Math.max(0, (filled.at(-1) ?? 0) + 1 - size), Math.min(line.length - size, MOST_TITLES) + 1);
  const candidates = starts.flatMap((start) => {
    const above = filled.filter((i) => i < start).map((i) => line[i]);
    if (
      !above.every((cell) => isWord(cell) && timesSeen(cell) === 1) ||
      above.filter((cell) => !isHeading(cell)).length > 1
    )
      return [];
    const rows = indices(start, start + size);
    // With a cell to spare, a first word that heads such lists is a heading. Of any other, it cannot be told.
    const keepsHeading = isHeading(line[filled[0]]) && !above.length && timesSeen(line[filled[0]]) === 1;
    const endsInZero =
      !above.length && rows.some((i) => line[i] === 0) && line.some((cell, i) => isBlank(cell) && !rows.includes(i));
    const build = () => ({ argument: range.name, labels: rows.map((i) => labelAt(range, i, column)) });
    const doubt = (keepsHeading ? DOUBT.passedOver : 0) - (endsInZero ? DOUBT.convention : 0);
    return [{ faults: 0, doubt, readAs: `labels in ${placeOf(range, "rows", rows)}`, build }];
  });
  const mismatch = () =>
    refuse(
      `${range.name} has ${count(line.length, "label")}, but ${source} has ${count(size, "factor")}. Select one for each, or name them.`,
    );
  return candidates.length ? candidates : [{ faults: 1, doubt: 0, readAs: "labels", build: mismatch }];
}

/** Rows of name, label, under any titles and a header. */
function byName(range: Range, factors: Factors): Candidate<GivenLabels>[] {
  const { cells } = range;
  const filled = filledRows(range);
  const [names] = filledColumns(range, filled);
  const used = filledColumns(range, filled).filter((j) => j > names);
  const [labels = names + 1, ...notes] = used;
  if (labels >= cells[0].length) return [];
  const isEntry = (i: number) => isKnown(cells[i][names], factors);
  const first = factors.names ? filled.findIndex(isEntry) : Math.max(0, filled.length - factors.size);
  const above = filled.slice(0, Math.max(0, first));
  // A word with a label that recurs below is a misspelt name, and not a header.
  const isTitle = (i: number) =>
    isWord(cells[i][names]) &&
    !isNumeric(cells[i][labels] || "") &&
    (mayBeBlank(cells[i][labels]) ||
      isHeading(cells[i][names]) ||
      isHeading(cells[i][labels]) ||
      filled.length - above.length >= factors.size);
  const rows = filled.filter(
    (i) =>
      !(above.includes(i) && isTitle(i)) && (isEntry(i) || !isProse(cells[i][names]) || !mayBeBlank(cells[i][labels])),
  );
  if (!rows.length || notes.some((j) => !isNoteHeading(cells[above.at(-1) ?? -1]?.[j]))) return [];
  const strangers = factors.names
    ? rows.filter((i) => !isEntry(i)).length / rows.length
    : Number(rows.length !== factors.size);
  const build = () => ({
    argument: range.name,
    names: rows.map((i) => nameAt(range, i, names)),
    labels: rows.map((i) => labelAt(range, i, labels)),
  });
  const doubt =
    (filled.length - rows.length) * DOUBT.passedOver +
    (range.flipped ? DOUBT.convention : 0) +
    (used.length ? 0 : DOUBT.numericNames);
  return [
    { faults: strangers, doubt, readAs: `names in ${placeOf(range, "columns", [names])} with their labels`, build },
  ];
}

function candidatesDown(range: Range, factors: Factors): Candidate<GivenLabels>[] {
  const { cells } = range;
  const used = filledColumns(range, filledRows(range));
  const [height, width] = [cells.length, cells[0].length];
  // Two cells are one name and its label, unless they can be the labels of two factors.
  const [one, other] = cells[0];
  const isPair =
    height === 1 &&
    width === 2 &&
    isKnown(one, factors) &&
    (factors.size !== 2 || (!isKnown(other, factors) && !mayBeBlank(other)));
  if (isPair && (!range.flipped || factors.size !== 2))
    return byName(range, factors).map((pair) => ({ ...pair, doubt: -DOUBT.passedOver }));
  if (used.length <= 1) return height > 1 || width === 1 ? byPosition(range, used[0] ?? 0, factors) : [];
  return height > 1 || factors.size === 1 ? byName(range, factors) : [];
}

/** Undefined when omitted. */
export function readLabels(range: Range, factors: Factors): GivenLabels | undefined {
  if (isOmitted(range)) return undefined;
  const { name, cells } = range;
  const shape = `${name} has ${cells.length} × ${cells[0].length} cells, but takes one label for each factor, or two columns: name, label.`;
  const neither = { faults: 2, doubt: 0, readAs: "", build: () => refuse(shape) };
  const candidates = [range, flip(range)].flatMap((view) => candidatesDown(view, factors));
  return choose<GivenLabels>(range, [...candidates, neither], ({ labels, names }) => JSON.stringify([labels, names]));
}
