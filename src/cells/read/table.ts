// Every way to divide a range into titles, names and a body. Matrices, vectors and scenarios each weigh these.
import { distinct } from "../../analysis/inputs/factors";
import { indices, sum } from "../../linalg/matrix";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { passColumns, passRows, type Part, type Role } from "../reading";
import {
  isDateHeading,
  isFactorHeading,
  isFailedValue,
  isGroupHeading,
  isNoteHeading,
  isProse,
  isScenarioHeading,
  isTotal,
  isUnit,
  wordsOf,
} from "../text/headings";
import { figureAt, isCode, isNumeric, isWord } from "../text/numbers";
import { DOUBT, type Weighed } from "./choose";
import { isKnown, isKnownWord, type Expected } from "./expected";
import { filledIn, filledRows, footnotesOf, holdsNotes, isRemark, MOST_TITLES } from "./margins";
import { trueTotals, type Figures } from "./totals";

/** One direction of a table's body: its positions in the range, and the line that labels them, if there is one. */
export interface Side {
  readonly positions: readonly number[];
  readonly labelsAt?: number;
}

export type Direction = "rows" | "columns";
export const crossing = (along: Direction): Direction => (along === "rows" ? "columns" : "rows");

export interface Table extends Weighed {
  readonly range: Range;
  readonly rows: Side;
  readonly columns: Side;
  /** Where labels above and at the left meet. */
  readonly corner: Cell;
  readonly passed: readonly Part[];
  /** Whether it takes for names some numbers that nothing but their being names marks out. */
  readonly numericNames: boolean;
}

/** The cell at a position of one side, in a line of the other. */
export function cellOf({ range }: Pick<Table, "range">, along: Direction, position: number, line: number): Cell {
  return along === "rows" ? range.cells[position][line] : range.cells[line][position];
}

/** The labels of a side, or none. */
export function labelsOn(table: Table, along: Direction): Cell[] {
  const { positions, labelsAt } = table[along];
  return labelsAt === undefined ? [] : positions.map((position) => cellOf(table, along, position, labelsAt));
}

export function isEmptyLine(table: Table, along: Direction, position: number, test = mayBeBlank): boolean {
  return table[crossing(along)].positions.every((line) => test(cellOf(table, along, position, line)));
}

/** The same table with some lines of one side passed over. */
export function without(table: Table, along: Direction, lines: readonly number[], role: Role, why: string): Table {
  if (!lines.length) return table;
  const gone = new Set(lines);
  const side = { ...table[along], positions: table[along].positions.filter((position) => !gone.has(position)) };
  const part = (along === "rows" ? passRows : passColumns)(table.range, role, lines, why);
  return { ...table, [along]: side, passed: [...table.passed, part] };
}

/** Text that could not be meant as a value, in the first filled row and the first filled column of the body. */
function wordsInBody(table: Table): number {
  const edge = (along: Direction) => {
    const first = table[along].positions.find((position) => !isEmptyLine(table, along, position));
    return first === undefined ? [] : table[crossing(along)].positions.map((line) => cellOf(table, along, first, line));
  };
  const [top, left] = [edge("rows"), edge("columns")].map((line) =>
    line.filter((cell) => typeof cell === "string" && isWord(cell)),
  );
  return top.length + left.length - (top.length && top[0] === left[0] ? 1 : 0);
}

/** "Ticker" at the head of several labels is the corner over names, and no label itself. */
function missesCorner(table: Table, expected: Expected): boolean {
  const [beside, above] = [labelsOn(table, "rows"), labelsOn(table, "columns")];
  const [first, second] = beside.length && above.length ? [] : [...beside, ...above];
  return second !== undefined && isFactorHeading(first) && !/\d/.test(String(first)) && !isKnown(first, expected);
}

/** A header that no row of values could be mistaken for. */
function isSureHeader(line: readonly Cell[], expected: Expected): boolean {
  const [first, ...rest] = filledIn(line);
  if (!rest.length) return false;
  if (rest.every((cell) => isKnownWord(cell, expected))) return true;
  return !isKnown(first, expected) && (isFactorHeading(first) || isScenarioHeading(first)) && rest.every(isWord);
}

/** Labelled lines with neither a label nor values are padding. Then come units, notes and totals. */
function tidied(given: Table, expected: Expected): Table {
  let table = given;
  for (const along of ["rows", "columns"] as const) {
    if (table[along].labelsAt === undefined) continue;
    const labels = labelsOn(table, along);
    const positions = table[along].positions.filter((p, k) => !mayBeBlank(labels[k]) || !isEmptyLine(table, along, p));
    table = { ...table, [along]: { ...table[along], positions } };
  }
  const { range, rows, columns } = table;
  const [above, first] = [columns.labelsAt, rows.positions[0]];
  const underHeader = above === undefined ? [] : filledIn(columns.positions.map((j) => range.cells[first]?.[j]));
  if (underHeader.length && underHeader.every(isUnit) && isRemark(range.cells[first], expected))
    table = without(table, "rows", [first], "note", "units");

  // Without a header, only what follows the values can be notes: words before them would be names.
  const body = table.rows.positions;
  const isNotes = (j: number) =>
    !isKnown(range.cells[above ?? -1]?.[j], expected) &&
    (holdsNotes(range, j, body, expected) ||
      (isNoteHeading(range.cells[above ?? -1]?.[j]) && isEmptyLine(table, "columns", j)));
  const labelled = above !== undefined && rows.labelsAt !== undefined;
  const firstUsed = labelled ? -1 : (columns.positions.find((j) => !isEmptyLine(table, "columns", j)) ?? Infinity);
  const notes = columns.positions.filter((j) => j > firstUsed && isNotes(j));
  if (notes.length < columns.positions.length) table = without(table, "columns", notes, "note", "notes");
  return withoutTotals(withoutTotals(table, "rows", expected), "columns", expected);
}

export function figuresOf({ range, ...table }: Table, along: Direction): Figures {
  return (position) =>
    table[crossing(along)].positions.map((line) =>
      along === "rows" ? figureAt(range, position, line) : figureAt(range, line, position),
    );
}

function withoutTotals(table: Table, along: Direction, expected: Expected): Table {
  const labels = labelsOn(table, along);
  const { positions } = table[along];
  const labelled = new Set(positions.filter((_, k) => isTotal(labels[k]) && !isKnown(labels[k], expected)));
  return without(table, along, [...trueTotals(positions, labelled, figuresOf(table, along))], "total", "a total");
}

function divide(range: Range, titles: number[], rest: number[], above: boolean, beside: boolean, expected: Expected) {
  const { cells } = range;
  const isFootnote = (text: Cell) => isProse(text) || (!beside && wordsOf(text).split(" ").length > 2);
  const footnotes = footnotesOf(range, rest, expected, isFootnote);
  const own = rest.slice(0, rest.length - footnotes.length);
  const [top] = own;
  const left = cells[0].findIndex((_, j) => own.some((i) => !mayBeBlank(cells[i][j])));
  const table: Table = {
    range,
    rows: {
      positions: indices(above ? top + 1 : (titles.at(-1) ?? -1) + 1, footnotes[0] ?? cells.length),
      labelsAt: beside ? left : undefined,
    },
    columns: { positions: indices(beside ? left + 1 : 0, cells[0].length), labelsAt: above ? top : undefined },
    corner: above && beside ? cells[top][left] : null,
    passed: [passRows(range, "title", titles, "a title"), passRows(range, "note", footnotes, "a footnote")],
    numericNames: false,
    faults: 0,
    doubt: sum(titles.map((i) => (isProse(filledIn(cells[i])[0]) ? DOUBT.heading : DOUBT.passedOver))),
  };
  return table;
}

export function tablesIn(range: Range, expected: Expected): Table[] {
  const { cells } = range;
  const filled = filledRows(range);
  const tables: Table[] = [];
  for (let count = 0; count < Math.max(1, Math.min(filled.length, MOST_TITLES)); count++) {
    const titles = filled.slice(0, count);
    const remarks = titles.every((i) => isRemark(cells[i], expected));
    const sure =
      isSureHeader(cells[filled[count] ?? 0], expected) && titles.every((i) => isRemark(cells[i], expected, true));
    if (!remarks && titles.some((i) => !isRemark(cells[i], expected, true))) break;
    // Several words straight above the body are its header, and must not be lost as a title.
    const last = filledIn(cells[titles.at(-1) ?? -1] ?? []);
    if (last.length > 1 && isFactorHeading(last[0]) && !last.slice(1).some(isFailedValue) && !sure) break;
    const headless = remarks && (last.length < 2 || isDateHeading(last[0]) || /:\s*$/.test(String(last[0])));
    for (const above of [false, true]) {
      if (!(above ? (remarks || sure) && filled.length > 0 : headless)) continue;
      for (const beside of filled.length ? [false, true] : [false]) {
        const labelled = vouchForLabels(divide(range, titles, filled.slice(count), above, beside, expected), expected);
        const table = labelled && tidied(labelled, expected);
        if (table?.rows.positions.length && table.columns.positions.length)
          tables.push({
            ...table,
            faults: table.faults + wordsInBody(table) + (missesCorner(table, expected) ? 0.5 : 0),
          });
      }
    }
  }
  return tables;
}

/** Undefined if a line of labels is plainly a line of values. A number is a label only where something vouches for it. */
function vouchForLabels(table: Table, expected: Expected): Table | undefined {
  let { faults, doubt, numericNames } = table;
  for (const along of ["rows", "columns"] as const) {
    if (table[along].labelsAt === undefined) continue;
    const labels = filledIn(labelsOn(table, along));
    const numbers = labels.filter(isNumeric);
    if (!labels.length) return undefined;
    if (!numbers.length || markedAsLabels(table, along, numbers, expected)) continue;
    if (typedAsCodes(table, numbers, expected)) {
      // They give way to values only where the shape fits those, and nothing knows them as names.
      if (expected.size && !numbers.every((cell) => isKnown(cell, expected))) numericNames = true;
      else doubt -= DOUBT.passedOver;
      continue;
    }
    if (mirrored(table, along, numbers)) {
      numericNames ||= numbers.length === labels.length && !isWord(table.corner);
      continue;
    }
    const amongWords =
      labels.some((cell) => isWord(cell) && !isFailedValue(cell)) || labels.length > 2 * numbers.length;
    const strangers = numbers.filter((cell) => !isKnown(cell, expected) && !(amongWords && isCode(cell))).length;
    if (strangers === labels.length && !overSymmetricBody(table, along, expected)) return undefined;
    faults += strangers === labels.length ? 0 : strangers;
    doubt += amongWords && numbers.some((cell) => !isKnown(cell, expected)) ? DOUBT.passedOver : 0;
    numericNames ||= numbers.length === labels.length;
  }
  return { ...table, faults, doubt, numericNames };
}

/** By a heading in the corner, or by what the other side holds. */
function markedAsLabels(table: Table, along: Direction, numbers: Cell[], expected: Expected): boolean {
  const { corner } = table;
  const others = filledIn(labelsOn(table, crossing(along)));
  const headed =
    !isKnown(corner, expected) &&
    (isFactorHeading(corner) ||
      isScenarioHeading(corner) ||
      (along === "rows" && isGroupHeading(corner) && !isDateHeading(corner)));
  if (headed && (along === "rows" || !/\d/.test(String(corner)))) return true;
  if (others.length && (mayBeBlank(corner) || isWord(corner))) {
    const counted = numbers.every((cell) => Number.isInteger(cell)) && !others.some(isNumeric);
    if (counted && mayBeBlank(corner) && others.some((cell) => isKnown(cell, expected))) return true;
  }
  return false;
}

/** The same tenors or codes along both sides. A symmetric matrix that starts with 0 looks the same. */
function mirrored(table: Table, along: Direction, numbers: Cell[]): boolean {
  const others = filledIn(labelsOn(table, crossing(along)));
  const mirror = new Set(others.map((cell) => String(cell).trim()));
  const plausible = numbers.length < others.length || numbers.some((cell) => Number(cell) >= 1);
  const enough = others.length > 1 || typeof numbers[0] === "string";
  const cornerFree = mayBeBlank(table.corner) || isWord(table.corner);
  return (
    cornerFree &&
    plausible &&
    enough &&
    numbers.every((cell) => mirror.has(String(cell).trim()) && !(Number(cell) <= 0))
  );
}

/** Codes such as 7203, as text beside true numbers: how every result writes them. */
function typedAsCodes({ range, rows, columns }: Table, numbers: Cell[], expected: Expected): boolean {
  const inner = () =>
    rows.positions.some((i) =>
      columns.positions.some((j) => typeof range.cells[i][j] === "number" && range.cells[i][j] !== 0),
    );
  const typed = (cell: Cell) =>
    typeof cell === "string" && (isKnown(cell, expected) || (numbers.length > 1 && /^0*[1-9]\d*$/.test(cell)));
  return numbers.every(typed) && inner() && distinct(numbers.map(String)).length === numbers.length;
}

/** With nothing known, codes along one side of a matrix show themselves by leaving a symmetric block. */
function overSymmetricBody(table: Table, along: Direction, expected: Expected): boolean {
  const { range, rows, columns } = table;
  const size = rows.positions.length;
  if (expected.size || size < 2 || size !== columns.positions.length || table[crossing(along)].labelsAt !== undefined)
    return false;
  const entry = (k: number, m: number) => range.cells[rows.positions[k]][columns.positions[m]];
  const symmetric = (k: number) => !mayBeBlank(entry(k, k)) && indices(0, k).every((m) => entry(k, m) === entry(m, k));
  return labelsOn(table, along).every(isCode) && indices(0, size).every(symmetric);
}
