// A square block, bare or with names above, at the left or both.
import { refuseModel } from "../../analysis/copulas";
import { findModel } from "../modelLayout";
import { distinct, Factors, keyOf, requireDistinct } from "../../analysis/inputs/factors";
import { limitFactors } from "../../analysis/inputs/limits";
import { toSigma, type Sigma, type Square } from "../../analysis/inputs/square";
import { refuse } from "../../engine/failure";
import { diagonal } from "../../linalg/matrix";
import { describe, isBlank, isOmitted, mayBeBlank, outlineOf, type Cell, type Range } from "../grid";
import { deferredBlock } from "../outline";
import type { Read, Reading } from "../reading";
import { findStudentModel } from "../studentLayout";
import { isNoteHeading, isProse, isRemarkWord } from "../text/headings";
import { isWord } from "../text/numbers";
import { readBody, shapeOf } from "./body";
import { choose, DOUBT, type Candidate } from "./choose";
import { tablesIn } from "./divide";
import { holdsEntry, isKnown, NOTHING_KNOWN, type Expected } from "./expected";
import { locateList, readList } from "./list";
import { namingLayout } from "./misplaced";
import { plainSquare } from "./plain";
import { explainStrangers, fitNames, fitPositions, namesOn, readingOf, type Fitted } from "./sides";
import { readStudentModel } from "./studentModel";
import { crossing, isEmptyLine, labelsOn, without, type Direction, type Table } from "./table";
import { vectorSignature } from "./vector";

/** A bare Σ says its own size. Blank ends go, and so do ends of zeros where the block would not be square with them. */
function ownSize(table: Table): number {
  const extent = (along: Direction, test: (cell: Cell | undefined) => boolean) => {
    const isUsed = (position: number) => !isEmptyLine(table, along, position, test);
    const { positions } = table[along];
    return (
      positions.length -
      Math.max(0, positions.findIndex(isUsed)) -
      Math.max(0, [...positions].reverse().findIndex(isUsed))
    );
  };
  const [height, width] = [extent("rows", isBlank), extent("columns", isBlank)];
  const filled = extent("rows", mayBeBlank);
  return height !== width && filled === extent("columns", mayBeBlank) ? filled : Math.min(height, width);
}

/** A label with no values that the other side lacks is a remark. */
function withoutRemarks(table: Table, along: Direction): Table {
  const [own, others] = [labelsOn(table, along), labelsOn(table, crossing(along))];
  const mirror = new Set(others.map((label) => keyOf(String(label))));
  const idle = table[along].positions.filter(
    (position, k) => !mirror.has(keyOf(String(own[k]))) && isEmptyLine(table, along, position),
  );
  return without(table, along, idle, "note", "no factor, and no values");
}

/** `defining` is for a Σ, whose first cell is a variance and so cannot be the empty corner over names. */
export function fitSquare(given: Table, expected: Expected): Fitted {
  const named = (["columns", "rows"] as const).filter((along) => given[along].labelsAt !== undefined);
  const [first = "rows"] = named;
  const whole = named.length === 2 ? withoutRemarks(withoutRemarks(given, "rows"), "columns") : given;
  // A named line of zeros stays, since its mirror must be there too.
  const one = named.length
    ? { ...fitNames(whole, first, expected), table: whole }
    : fitPositions(whole, first, expected.size ?? ownSize(whole));
  const size = one.table[first].positions.length;
  const other =
    named.length === 2
      ? one
      : fitPositions({ ...one.table, faults: one.faults, doubt: one.doubt }, crossing(first), size);
  const { table } = other;
  // With names on one side only, a title that is taken for a name would shift every column.
  const [top] = named.length === 1 ? labelsOn(table, first) : [];
  const titleAsName =
    isWord(top ?? null) && !isKnown(top, expected) && isEmptyLine(table, first, table[first].positions[0]);
  const lopsided = table.rows.positions.length !== table.columns.positions.length;
  const refusal = lopsided
    ? `${table.range.name} has ${shapeOf(table)}, but must be square, or a list of rows: name, name, value.`
    : titleAsName && expected.names
      ? `${table.range.name}: ${describe(top)} is no factor. Leave it out, or put names on both sides.`
      : (one.refusal ?? other.refusal);
  const unnamed = named.length === 2 && labelsOn(table, "rows").some(mayBeBlank);
  return {
    ...other,
    doubt: other.doubt + (titleAsName ? DOUBT.passedOver : 0),
    insistent: one.insistent && (named.length < 2 || Boolean(expected.names)),
    faults: Math.max(other.faults, lopsided || unnamed || (titleAsName && expected.names) ? table.faults + 1 : 0),
    refusal,
  };
}

function squareAs({ rows, columns }: Table): string {
  const sides = [columns.labelsAt !== undefined && "above", rows.labelsAt !== undefined && "at the left"].filter(
    Boolean,
  );
  return sides.length ? `a matrix with names ${sides.join(" and ")}` : "a matrix without names";
}

/** Its names, and the table with its rows in the order of its columns. */
export function inOneOrder(table: Table): { table: Table; names: string[] | undefined } {
  const { name } = table.range;
  const [above, beside] = [namesOn(table, "columns"), namesOn(table, "rows")];
  const names = above ?? beside;
  if (names) requireDistinct(name, names);
  if (!above || !beside || above.every((one, k) => one === beside[k])) return { table, names };
  requireDistinct(name, beside);
  const order = new Factors("its first column", beside.length, beside).locate(`The first row of ${name}`, above);
  return { table: { ...table, rows: { ...table.rows, positions: order.map((k) => table.rows.positions[k]) } }, names };
}

const squareReading = (table: Table) => readingOf(table, squareAs(table), { rows: "name", columns: "name" });

export function readBlock({ table: given, refusal }: Fitted, expected: Expected): Read<Square> {
  const { range } = given;
  limitFactors(range.name, Math.min(given.rows.positions.length, given.columns.positions.length));
  if (refusal) {
    readBody(given); // A cell that is no number says more than the shape does.
    for (const along of ["rows", "columns"] as const) namesOn(given, along);
    refuse(refusal);
  }
  const { table, names } = inOneOrder(given);
  const matrix = readBody(table);
  explainStrangers(table, "rows", expected);
  return { argument: range.name, matrix, names, reading: squareReading(table) };
}

/** Undefined unless it is a clean block. */
export function readPlainSquare(range: Range, expected: Expected): Read<Square> | undefined {
  const plain = plainSquare(outlineOf(range), expected);
  if (!plain) return undefined;
  const { table } = plain;
  const size = table.rows.positions.length;
  limitFactors(range.name, size);
  // Such a name is judged by whether its line is empty, which the outline does not show.
  const isInDoubt = (name: Cell) => !isKnown(name, expected) && holdsEntry(name, expected);
  const matrix = table.range !== range && !labelsOn(table, "rows").some(isInDoubt) && deferredBlock(range, size);
  if (!matrix) return readBlock({ ...plain, table: { ...table, range } }, expected);
  return { argument: range.name, matrix, names: inOneOrder(table).names, reading: { ...squareReading(table), range } };
}

export function squaresIn(tables: readonly Table[], expected: Expected): Candidate<Read<Square>>[] {
  return tables.map((table) => {
    const fitted = fitSquare(table, expected);
    return { ...fitted, readAs: squareAs(table), build: () => readBlock(fitted, expected) };
  });
}

/** Equal for two readings that give the same answer. A diagonal matrix has the signature of its vector. */
export function squareSignature({ matrix, names }: Square): string {
  const offDiagonal = matrix.data.map((value, k) => (k % (matrix.rows + 1) ? value : 0));
  return (
    vectorSignature({ argument: "", names, values: diagonal(matrix) }) +
    (offDiagonal.some(Boolean) ? offDiagonal.join() : "")
  );
}

/** The tables that a Σ can be. Tenors along both sides leave no variance in the corner, so they are not values. */
export function sigmaTablesIn(range: Range): Table[] {
  const tables = tablesIn(range, NOTHING_KNOWN);
  const framed = tables.filter((table) => {
    const both = table.rows.labelsAt !== undefined && table.columns.labelsAt !== undefined;
    return both && !fitSquare(table, NOTHING_KNOWN).faults;
  });
  return framed.length ? framed : tables;
}

/** A Σ or a t model as it stands, for a diagnosis. */
export function readSquare(range: Range): Read<Square> {
  if (isOmitted(range)) refuse(`${range.name} is empty or 0. Select a covariance matrix.`);
  if (findModel(range)) refuseModel(range.name, "this");
  const model = findStudentModel(range);
  const readPlain = (block: Range) => readPlainSquare(block, NOTHING_KNOWN);
  return model ? readStudentModel(range, model, readPlain, readAnySquare) : (readPlain(range) ?? readAnySquare(range));
}

function readAnySquare(range: Range): Read<Square> {
  const list = locateList(range, NOTHING_KNOWN);
  if (list) return readList(list, "agree");
  const found = namingLayout(range, NOTHING_KNOWN, () =>
    choose(range, squaresIn(sigmaTablesIn(range), NOTHING_KNOWN), squareSignature),
  );
  if (!found.names) requireNoNamesAtTheRight(found.reading);
  return found;
}

/** Taken for notes, they would leave a named book to go by position. */
function requireNoNamesAtTheRight({ range, parts: [{ rows }, ...others] }: Reading): void {
  const isName = (cell: Cell) => isWord(cell) && !isProse(cell) && cell.trim().split(/\s+/).length <= 3;
  const column = others
    .flatMap(({ role, along, columns }) => (role === "note" && along === "columns" ? columns : []))
    .find((j) => {
      const line = rows.map((i) => range.cells[i][j]);
      const isHeaded = range.cells.slice(0, rows[0]).some((above) => isNoteHeading(above[j]));
      if (isHeaded || 2 * line.filter(isRemarkWord).length > line.length) return false;
      return line.every(isName) && distinct(line.map(String)).length === line.length;
    });
  if (column !== undefined)
    refuse(
      `${range.name}: column ${column + 1} could be names or notes. Move names to the left, or head notes "Notes".`,
    );
}

export function readCovariance(range: Range): Sigma {
  return toSigma(readSquare(range));
}
