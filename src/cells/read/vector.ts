// A row or a column of values, bare or with names.
import { distinct, keyOf } from "../../analysis/inputs/factors";
import type { Amounts, Vector } from "../../analysis/inputs/vector";
import { refuse } from "../../engine/failure";
import { sum } from "../../linalg/matrix";
import { isOmitted, isSingle, mayBeBlank, type Range } from "../grid";
import type { Read } from "../reading";
import { isFactorHeading, isFailedValue, isProse, wordsOf } from "../text/headings";
import { isDate } from "../text/kinds";
import { isNumeric, numberAt } from "../text/numbers";
import { readBody, shapeOf } from "./body";
import { choose, DOUBT, FAULT, type Candidate, type Weighed } from "./choose";
import { tablesIn } from "./divide";
import { isKnown, isKnownWord, type Expected } from "./expected";
import { namingLayout } from "./misplaced";
import { plainColumn } from "./plain";
import { explainStrangers, fitFactors, namesOn, readingOf, type Fitted } from "./sides";
import { crossing, isEmptyLine, labelsOn, without, type Direction, type Table } from "./table";
import { refuseUnlabelledSums } from "./totals";
import { requireNoScale } from "./units";

const NO_VALUES = "no values";

/** The table with all but one line of its other side dropped, if the rest are empty. */
function singleLine(table: Table, along: Direction): Table | undefined {
  const other = crossing(along);
  const { positions, labelsAt } = table[other];
  const used: number[] = [];
  for (const line of positions) if (!isEmptyLine(table, other, line) && used.push(line) > 1) return undefined;
  const [line = positions[0]] = used;
  const idle = positions.filter((position) => position !== line);
  if (labelsAt !== undefined) return without(table, other, idle, "note", NO_VALUES);
  return { ...table, [other]: { positions: [line] } };
}

/** What speaks against the label over the values being a mere heading. */
function weighHeading(table: Table, along: Direction, expected: Expected): Weighed {
  const other = crossing(along);
  if (table[other].labelsAt === undefined) return { faults: 0, doubt: 0 };
  const [heading] = labelsOn(table, other);
  const { corner } = table;
  const named = table[along].labelsAt !== undefined;
  const sure = named && !isKnown(corner, expected) && isFactorHeading(corner) && !/\d/.test(String(corner));
  const dropsLines = table.passed.some(({ why }) => why === NO_VALUES);
  const isEntry =
    isKnown(corner, expected) ||
    (!mayBeBlank(corner) && labelsOn(table, along).some((label) => keyOf(String(label)) === keyOf(String(corner))));
  const datedHeading = sure && isDate(heading) && !dropsLines;
  const isValue =
    !datedHeading &&
    !(sure && !isNumeric(heading)) &&
    (mayBeBlank(heading) || isNumeric(heading) || isFailedValue(heading));
  // One label and one value are a name and its value, unless the label says otherwise.
  const isName = !named && table[along].positions.length === 1 && !isProse(heading);
  const lostNames = !named && dropsLines;
  return {
    faults: [isEntry, isValue, isName, lostNames].some(Boolean) ? 2 : 0,
    doubt:
      (sure && along === "columns" ? DOUBT.convention : 0) +
      (sure || isProse(heading) ? DOUBT.heading : DOUBT.passedOver) +
      ((named ? isKnown : isKnownWord)(heading, expected) ? DOUBT.numericNames : 0),
  };
}

/** Where the values of a vector are, before they are read. */
export interface Line extends Fitted {
  readonly along: Direction;
}

export function linesIn(tables: readonly Table[], expected: Expected): Line[] {
  return tables.flatMap((whole) =>
    (["rows", "columns"] as const).flatMap((along) => {
      const single = singleLine(whole, along);
      if (!single) return [];
      const [fitted, heading] = [fitFactors(single, along, expected), weighHeading(single, along, expected)];
      // A heading that cannot be one is no reading at all. The same cells are read as an entry by another table.
      return heading.faults ? [] : [{ ...fitted, along, doubt: fitted.doubt + heading.doubt }];
    }),
  );
}

function lineAs({ table, along }: Line): string {
  const [way, named] = [along === "rows" ? "a column" : "a row", table[along].labelsAt !== undefined];
  return `${way} of values ${named ? "with names" : "without names"}`;
}

/** `blank` is the value of a blank cell. */
export function readLine(line: Line, expected: Expected, blank = 0): Read<Vector> {
  const { table, along, refusal } = line;
  if (refusal) refuse(refusal);
  const values = readBody(table, blank).data;
  const names = namesOn(table, along);
  explainStrangers(table, along, expected);
  const last = values.length - 1;
  if (!names && last === expected.size && last > 1 && values[last] && Math.abs(sum(values) / values[last] - 2) < 1e-9)
    refuseUnlabelledSums(table.range, along, table[along].positions[last]);
  const [heading] = labelsOn(table, crossing(along));
  const roles = along === "rows" ? (["name", "heading"] as const) : (["heading", "name"] as const);
  return {
    argument: table.range.name,
    values,
    names,
    repeats: names && distinct(names).length < names.length,
    heading: typeof heading === "string" ? heading : undefined,
    reading: readingOf(table, lineAs(line), { rows: roles[0], columns: roles[1] }),
  };
}

export function asCandidate(line: Line, expected: Expected, blank = 0): Candidate<Read<Vector>> {
  return { ...line, readAs: lineAs(line), build: () => readLine(line, expected, blank) };
}

/** Equal for two readings that give the same answer. */
export function vectorSignature({ names, values }: Vector): string {
  return Array.from(values, (value, k) => (value ? `${names ? keyOf(names[k]) : k} ${value}\n` : "")).join("");
}

/** As it stands, whatever units are written beside it. `blank` is the value of a blank cell. */
export function locateVector(range: Range, expected: Expected, blank = 0): Read<Vector> {
  const plain = plainColumn(range, expected);
  if (plain) return readLine({ ...plain, along: "rows" }, expected, blank);
  const tables = tablesIn(range, expected);
  const blocks = tables
    .filter((table) => !singleLine(table, "rows") && !singleLine(table, "columns"))
    .map((table) => ({
      faults: table.faults + FAULT.block,
      doubt: table.doubt + (table.numericNames ? DOUBT.numericNames : 0),
      readAs: "a block",
      build: () =>
        refuse(`${range.name} has ${shapeOf(table)}, but takes one row or one column, with or without names.`),
    }));
  const lines = linesIn(tables, expected).map((line) => asCandidate(line, expected, blank));
  return namingLayout(range, expected, () => choose<Read<Vector>>(range, [...lines, ...blocks], vectorSignature));
}

/** `blank` is the value of a blank cell. */
export function readVector(range: Range, expected: Expected, blank = 0): Read<Vector> {
  const vector = locateVector(range, expected, blank);
  requireNoScale(vector.reading);
  return vector;
}

export function readOptionalVector(range: Range, expected: Expected): Read<Vector> | undefined {
  return isOmitted(range) ? undefined : readVector(range, expected);
}

/** One number for all, or one each by name or position. A blank is NaN. */
export function readAmounts(range: Range, expected: Expected): Amounts {
  return isSingle(range) ? numberAt(range, 0, 0) : readVector(range, expected, NaN);
}

/** Stands in for "flat" while the layout is read, where a word would pass for a name and 0 for a blank. */
const FLAT = Number.MIN_VALUE;

/** A partial scenario, with NaN for each factor that is free. */
export function readPartial({ name, cells }: Range, expected: Expected): Vector {
  const marked = cells.map((row) => row.map((cell) => (wordsOf(cell) === "flat" ? FLAT : cell)));
  const given = readVector({ name, cells: marked }, expected);
  return { ...given, values: given.values.map((shock) => (shock === FLAT ? 0 : shock || NaN)) };
}
