// Every way to divide a range into titles, names and a body. Matrices, vectors and scenarios each weigh these.
import { indices, sum } from "../../linalg/matrix";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { passRows } from "../reading";
import { isDateHeading, isFactorHeading, isFailedValue, isProse, isScenarioHeading, wordsOf } from "../text/headings";
import { isValue } from "../text/kinds";
import { isWord } from "../text/numbers";
import { DOUBT, FAULT } from "./choose";
import { hintedBy, isKnown, isKnownWord, type Expected } from "./expected";
import { filledIn, filledRows, footnotesOf, isRemark, MOST_TITLES } from "./margins";
import { vouchForLabels } from "./numericLabels";
import { cellOf, crossing, isEmptyLine, labelsOn, type Direction, type Table } from "./table";
import { tidied } from "./tidy";

/** A row with more filled cells than this is a line of the table, and no title. */
const MOST_IN_TITLE = 8;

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

/** A header that no row of values could be mistaken for. `side` knows the labels of the rows under it. */
function isSureHeader(line: readonly Cell[], expected: Expected, side: () => Expected): boolean {
  const [first, ...rest] = filledIn(line);
  if (!rest.length) return false;
  if (rest.every((cell) => isKnownWord(cell, expected))) return true;
  if (rest.every(isWord)) {
    const labels = side();
    if ((rest.length > 1 || labels.has(String(first))) && rest.every((cell) => isKnown(cell, labels))) return true;
  }
  return !isKnown(first, expected) && (isFactorHeading(first) || isScenarioHeading(first)) && rest.every(isWord);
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

/** A line of nothing but words is no line of values, so there is no need to weigh it as one. */
function allWords(line: readonly Cell[]): boolean {
  let words = 0;
  for (const cell of line) {
    if (mayBeBlank(cell)) continue;
    if (!isWord(cell)) return false;
    words++;
  }
  return words > 1;
}

/** The tables that start at the first of `rest`, under these titles. */
function tablesUnder(range: Range, titles: number[], rest: number[], headers: boolean[], expected: Expected): Table[] {
  const { cells } = range;
  const [top = 0] = rest;
  const left = cells[0].findIndex((_, j) => rest.some((i) => !mayBeBlank(cells[i][j])));
  const mustBeAbove =
    headers.includes(true) &&
    rest.length > 1 &&
    !isKnown(cells[top][left], expected) &&
    allWords(cells[top].slice(left + 1));
  const mustBeBeside =
    left >= 0 &&
    left + 1 < cells[0].length &&
    isValue(cells[rest.at(-1) ?? 0].at(-1) ?? null) &&
    allWords(rest.slice(1).map((i) => cells[i][left]));
  return (mustBeAbove ? [true] : headers).flatMap((above) =>
    (mustBeBeside ? [true] : rest.length ? [false, true] : [false]).flatMap((beside) => {
      const labelled = vouchForLabels(divide(range, titles, rest, above, beside, expected), expected);
      const table = labelled && tidied(labelled, expected);
      if (!table?.rows.positions.length || !table.columns.positions.length) return [];
      return {
        ...table,
        faults: table.faults + wordsInBody(table) + (missesCorner(table, expected) ? FAULT.corner : 0),
      };
    }),
  );
}

export function tablesIn(range: Range, expected: Expected): Table[] {
  const { cells } = range;
  const filled = filledRows(range);
  const tables = tablesUnder(range, [], filled, filled.length ? [false, true] : [false], expected);
  let remarks = true;
  for (let count = 1; count < Math.min(filled.length, MOST_TITLES); count++) {
    const title = cells[filled[count - 1]];
    const last = filledIn(title);
    if (last.length > MOST_IN_TITLE || !isRemark(title, expected, true)) break;
    remarks &&= isRemark(title, expected);
    const side = () => hintedBy(filled.slice(count + 1).map((i) => String(cells[i].find((cell) => !mayBeBlank(cell)))));
    const sure = isSureHeader(cells[filled[count]], expected, side);
    // Several words straight above the body are its header, and must not be lost as a title.
    if (last.length > 1 && isFactorHeading(last[0]) && !last.slice(1).some(isFailedValue) && !sure) break;
    const headless = remarks && (last.length < 2 || isDateHeading(last[0]) || /:\s*$/.test(String(last[0])));
    const headers = [...(headless ? [false] : []), ...(remarks || sure ? [true] : [])];
    if (headers.length)
      tables.push(...tablesUnder(range, filled.slice(0, count), filled.slice(count), headers, expected));
  }
  return tables;
}
