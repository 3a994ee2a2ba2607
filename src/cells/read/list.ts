// A matrix as a list of rows: name, name, value. A blank second name stands for the diagonal.
import { distinct, Factors, keyOf } from "../../analysis/inputs/factors";
import type { Square } from "../../analysis/inputs/square";
import { refuse } from "../../engine/failure";
import { figure, quote } from "../../engine/wording";
import { zeros } from "../../linalg/matrix";
import { mayBeBlank, where, type Cell, type Range } from "../grid";
import { conclude, passColumns, passRows, type Part, type Read, type Reading } from "../reading";
import { isFactorHeading, isFailedValue, isProse, isTotal } from "../text/headings";
import { figureAt, isNumeric, isWord, numberAt } from "../text/numbers";
import { isQualifierHeading } from "../text/positions";
import { hintedBy, isKnown, nameAt, type Expected } from "./expected";
import { filledColumns, filledIn, filledRows, footnotesOf, holdsNotes, isRemark, MOST_TITLES } from "./margins";
import { trueTotals } from "./totals";

export interface List {
  readonly range: Range;
  readonly rows: readonly number[];
  readonly columns: readonly [first: number, second: number, value: number];
  readonly passed: readonly Part[];
  /** Whether its second names are all numbers, which could be values instead. */
  readonly numericNames: boolean;
}

/** A wider range than this is a matrix, whatever its cells. */
const MOST_NOTE_COLUMNS = 8;

/** Undefined if the range is not a list. */
export function locateList(range: Range, expected: Expected): List | undefined {
  const { cells } = range;
  const numbersIn = (line: Cell[]) => line.filter((cell) => cell !== 0 && isNumeric(cell)).length;
  if (cells[0].length < 3 || numbersIn(cells[cells.length >> 1]) > 3) return undefined;
  const filled = filledRows(range);
  const footnotes = footnotesOf(range, filled, expected);
  const own = filled.slice(0, filled.length - footnotes.length);
  const numeric = own.filter((i) => numbersIn(cells[i]) > 0);
  const used = filledColumns(range, numeric.length ? numeric : own);
  if (used.length < 2 || used.length > 3 + MOST_NOTE_COLUMNS) return undefined;
  const [first, second, value = second + 1, ...notes] = used;
  if (value >= cells[0].length || !notes.every((j) => holdsNotes(range, j, numeric, expected))) return undefined;

  const down = hintedBy(own.map((i) => String(cells[i][first])));
  const headsMatrix = (i: number) => {
    const across = filledIn(cells[i].slice(first + 1));
    return (
      across.length > 1 &&
      across.every((cell) => isKnown(cell, down)) &&
      (!isNumeric(across[1]) || mayBeBlank(cells[i][first]) || isFactorHeading(cells[i][first]))
    );
  };
  if (own.slice(0, MOST_TITLES).some(headsMatrix)) return undefined;

  // A first row with a word for its value is a header, unless it names a factor: then the word is a mistake.
  const recurs = (i: number) => {
    const key = keyOf(String(cells[i][first]));
    return own.some((other) => other > i && [first, second].some((j) => keyOf(String(cells[other][j])) === key));
  };
  const isTitle = (i: number) =>
    isRemark(cells[i], expected) &&
    !recurs(i) &&
    (isWord(cells[i][value]) || filledIn(cells[i]).length === 1 || isProse(cells[i][first]));
  const start = own.slice(0, MOST_TITLES).findIndex((i) => !isTitle(i));
  const body = own.slice(Math.max(0, start));

  // A column such as "Side" or "Sector" says something of each factor, and names no other.
  const heading = (j: number) => cells[own[start - 1]]?.[j];
  const qualifies = (j: number, names: number) => {
    if (!isFactorHeading(heading(names)) || !isQualifierHeading(heading(j))) return false;
    const factors = hintedBy(body.map((i) => String(cells[i][names])));
    return !body.some((i) => isKnown(cells[i][j], factors) || isKnown(cells[i][j], expected));
  };
  if (qualifies(first, second) || qualifies(second, first)) return undefined;

  // Numbers pass for names where they are known, or where each has a row with itself, as in any Σ.
  const diagonal = new Set(body.flatMap((i) => (cells[i][first] === cells[i][second] ? [cells[i][first]] : [])));
  const isTyped = (i: number) =>
    typeof cells[i][value] === "number" &&
    [first, second].every((j) => typeof cells[i][j] === "string" && isKnown(cells[i][j], expected));
  const typed = body.every(isTyped);
  const fitsBare =
    !typed &&
    start === 0 &&
    body.length === 3 &&
    (expected.size ? expected.size === 3 : !body.every((i) => isKnown(cells[i][first], expected)));
  const isName = (cell: Cell) =>
    !mayBeBlank(cell) &&
    (isWord(cell) ||
      (!fitsBare &&
        (isKnown(cell, expected) || (!expected.size && body.length > 2 && diagonal.has(cell) && Number(cell) > 0))));
  const pairs = body.filter((i) => isName(cells[i][first]) && isName(cells[i][second]));
  const singles = body.filter((i) => isName(cells[i][first]) && mayBeBlank(cells[i][second]));
  // Names above a matrix make one such row, but with a name where the value belongs.
  const headerLike =
    pairs.length === 1 &&
    body.length > 1 &&
    pairs[0] === body[0] &&
    isWord(cells[pairs[0]][value]) &&
    !isFailedValue(cells[pairs[0]][value]);
  if (!pairs.length || headerLike || 2 * (pairs.length + singles.length) <= body.length) return undefined;
  const numericNames = !typed && pairs.every((i) => isNumeric(cells[i][second]));
  if (numericNames && pairs.length + singles.length < body.length - 1) return undefined;

  const labelled = new Set(
    body.filter((i) => isTotal(cells[i][first]) && mayBeBlank(cells[i][second]) && !isKnown(cells[i][first], expected)),
  );
  const totals = trueTotals(body, labelled, (i) => [figureAt(range, i, value)]);
  const passed = [
    passRows(range, "title", own.slice(0, Math.max(0, start)), "a title or a header"),
    passRows(range, "note", footnotes, "a footnote"),
    passRows(range, "total", [...totals], "a total"),
    passColumns(range, "note", notes, "notes"),
  ];
  return { range, rows: body.filter((i) => !totals.has(i)), columns: [first, second, value], passed, numericNames };
}

/** One entry of a symmetric matrix, and the row that gave it. */
export interface Pair {
  readonly names: readonly [string, string];
  readonly value: number;
  readonly row: number;
}

export function pairNamesOf({ range, columns: [first, second] }: List, row: number): [string, string] {
  return [nameAt(range, row, first), nameAt(range, row, mayBeBlank(range.cells[row][second]) ? first : second)];
}

export function pairsIn(list: List): Pair[] {
  return list.rows.map((row) => ({
    names: pairNamesOf(list, row),
    value: numberAt(list.range, row, list.columns[2]),
    row,
  }));
}

/** `onRepeat` gives the entry where a pair has come before. The two halves of the matrix are not yet reconciled. */
export function squareOfPairs(
  argument: string,
  pairs: readonly Pair[],
  onRepeat: (earlier: number, pair: Pair) => number,
  names = distinct(pairs.flatMap((pair) => pair.names)),
): Square {
  const places = new Factors(argument, names.length, names).locate(
    argument,
    pairs.flatMap((pair) => pair.names),
  );
  const matrix = zeros(names.length);
  pairs.forEach((pair, k) => {
    const place = places[2 * k] * names.length + places[2 * k + 1];
    matrix.data[place] = matrix.data[place] ? onRepeat(matrix.data[place], pair) : pair.value;
  });
  return {
    argument,
    matrix,
    names,
    repeats: pairs.length > names.length || pairs.some((_, k) => places[2 * k] !== places[2 * k + 1]),
  };
}

export function listReading({ range, rows, columns, passed }: List): Reading {
  return conclude(range, "a list of name, name, value", [
    { role: "value", rows, columns: [columns[2]] },
    { role: "name", rows, columns: columns.slice(0, 2) },
    ...passed,
  ]);
}

export function readList(list: List, repeats: "sum" | "agree"): Read<Square> {
  const { range, columns } = list;
  const square = squareOfPairs(range.name, pairsIn(list), (earlier, { names, value, row }) => {
    if (repeats === "sum") return earlier + value;
    if (earlier === value) return value;
    const pair = names.map(quote).join(" with ");
    return refuse(
      `${where(range, row, columns[2])}: ${pair} is ${figure(value)} here and ${figure(earlier)} above. Keep one.`,
    );
  });
  return { ...square, reading: listReading(list) };
}
