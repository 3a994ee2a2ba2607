// Whether numbers along the edge of a table can be its labels.
import { distinct } from "../../analysis/inputs/factors";
import { refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { describe, mayBeBlank, type Cell } from "../grid";
import { isDateHeading, isFactorHeading, isFailedValue, isGroupHeading, isScenarioHeading } from "../text/headings";
import { isCode, isNumeric, isWord } from "../text/numbers";
import { DOUBT } from "./choose";
import { isKnown, type Expected } from "./expected";
import { filledIn } from "./margins";
import { crossing, isEmptyLine, labelsOn, type Direction, type Table } from "./table";

/** Undefined if a line of labels is plainly a line of values. A number is a label only where something vouches for it. */
export function vouchForLabels(table: Table, expected: Expected): Table | undefined {
  let { faults, doubt, numericNames } = table;
  for (const along of ["rows", "columns"] as const) {
    if (table[along].labelsAt === undefined) continue;
    const labels = filledIn(labelsOn(table, along));
    const numbers = labels.filter(isNumeric);
    if (!labels.length) return undefined;
    if (!numbers.length || markedAsLabels(table, along, numbers, expected)) continue;
    if (typedAsCodes(table, numbers, expected)) {
      requireNoStrangeCode(table, along, expected);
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

/** Codes that are typed as text and are mostly names are no values just because one of them is wrong. */
function requireNoStrangeCode(table: Table, along: Direction, expected: Expected): void {
  const labels = labelsOn(table, along);
  const known = labels.filter((label) => isKnown(label, expected)).length;
  const stranger = labels.find(
    (label, k) => isCode(label) && !isKnown(label, expected) && !isEmptyLine(table, along, table[along].positions[k]),
  );
  if (expected.names && stranger && 2 * known > labels.length)
    refuse(
      `${table.range.name} names ${describe(stranger)}, which is no factor. Check it, or enter the line as numbers if it holds values.`,
    );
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
