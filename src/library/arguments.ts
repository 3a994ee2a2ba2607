// Arrays as the inputs of the analysis, with any names that they carry. Numbers are never taken for names or blanks.
// Only an array that holds text has a layout to find, and that one is left to the readers of ranges.
import type { Instruments } from "../analysis/alternativesAndHedges";
import { refuseModel } from "../analysis/copulas";
import type { Observations } from "../analysis/history/observations";
import type { Greeks } from "../analysis/inputs/book";
import { chooseKeyword, requireLevel } from "../analysis/inputs/checks";
import { Factors, type Given } from "../analysis/inputs/factors";
import type { GivenLabels } from "../analysis/inputs/groups";
import { lawOfDistances } from "../analysis/inputs/law";
import { limitCells, limitFactors } from "../analysis/inputs/limits";
import type { GivenScenarios } from "../analysis/inputs/scenarios";
import { requireDegrees, toSigma, type Sigma, type Square } from "../analysis/inputs/square";
import type { Amounts, Vector } from "../analysis/inputs/vector";
import { isError, isOmitted, type Cell, type Range } from "../cells/grid";
import { readChanges } from "../cells/history/observations";
import { readDeltas, readGammas } from "../cells/read/book";
import type { Expected } from "../cells/read/expected";
import { readInstruments } from "../cells/read/instruments";
import { readLabels } from "../cells/read/labels";
import { readLaw } from "../cells/read/law";
import { readPriced } from "../cells/read/priced";
import { readNumber } from "../cells/read/scalars";
import { readScenarios } from "../cells/read/scenarios";
import { readSquare } from "../cells/read/square";
import { refuseMisplacedModel } from "../cells/read/studentModel";
import { readAmounts, readPartial, readVector } from "../cells/read/vector";
import { refuse } from "../engine/failure";
import type { Law } from "../engine/laws/law";
import { normalLaw } from "../engine/laws/normal";
import { studentLaw } from "../engine/laws/student";
import { count, quote } from "../engine/wording";
import { at, fromRows, indices, tabulate, transpose, type Matrix } from "../linalg/matrix";
import { gammasByName, instrumentsByName, isByName, labelsByName, vectorByName } from "./byName";
import type { Input } from "./matching";
import { modelNaming } from "./modelNaming";
import {
  doubted,
  everNamed,
  lineRecordOf,
  recallColumns,
  recallLine,
  recallSquare,
  recallVector,
  type Naming,
  type Recalled,
} from "./provenance";
import type { CopulaModel, StudentModel } from "./types";

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

/** A list of values counts as a column, and one value as a 1 × 1 matrix. */
function toRows(name: string, given: unknown): ArrayLike<unknown>[] {
  const value =
    typeof given === "object" && given && "to2DArray" in given
      ? (given as { to2DArray(): unknown }).to2DArray()
      : given;
  if (!isList(value))
    return typeof value === "object" && value ? refuse(`${name} must be an array or a matrix.`) : [[value]];
  const rows = Array.from(value, (row) => (isList(row) ? row : [row]));
  if (!rows[0]?.length) refuse(`${name} is empty.`);
  limitCells(name, rows.length * rows[0].length);
  const ragged = rows.findIndex((row) => row.length !== rows[0].length);
  return ragged < 0 ? rows : refuse(`${name}: row ${ragged + 1} is not as long as row 1.`);
}

/** A copy of the numbers, or a range if there is text among them. With `gaps`, null and NaN are allowed and become NaN. */
function unpack(name: string, given: unknown, gaps = false): Matrix | Range {
  const rows = toRows(name, given);
  if (rows.some((row) => Array.prototype.some.call(row, (cell) => typeof cell === "string"))) {
    const table = toTable(name, rows);
    refuseMisplacedModel(table);
    return table;
  }
  return tabulate(rows.length, rows[0].length, (i, j) => {
    const cell = rows[i][j];
    if (Number.isFinite(cell)) return cell as number;
    if (gaps && Number.isNaN(cell ?? NaN)) return NaN;
    return refuse(`${name}, row ${i + 1}, column ${j + 1}: ${String(cell)} is not a number.`);
  });
}

/** Numbers and gaps, whatever names they carry. */
export function bareNumbersOf(name: string, given: unknown): Matrix {
  const value = unpack(name, given, true);
  return "cells" in value
    ? refuse(`${name} must hold numbers alone. An array with a header has its names already.`)
    : value;
}

/** What an array's record says of it, with `recall` to suit its shape. */
function recalledOf(name: string, given: unknown, recall: (array: unknown[]) => Recalled): Recalled {
  const recalled = Array.isArray(given) ? recall(given) : {};
  if (recalled.oddRow === undefined) return recalled;
  return refuse(
    `${name}: row ${recalled.oddRow + 1} does not have the same columns as the rows above it. ` +
      "Put them in one order, and name them with withNames().",
  );
}

const namingOf = ({ names, lost, byNameOnly }: Naming): Naming => ({ names, lost, byNameOnly });

/** The names in the text hold. Without any, the array cannot be trusted to have the ones that it carried. */
function fromText<Read extends Given>(read: Read, recalled: Recalled): Read & Input {
  return read.names ? read : { ...read, ...doubted(recalled) };
}

const withoutDates = (matrix: Matrix, { dated }: Recalled) =>
  dated ? tabulate(matrix.rows, matrix.columns - 1, (t, m) => at(matrix, t, m + 1)) : matrix;

/** Rows of text and numbers, to be read as a range would be. Null is a blank, and NaN an error value. */
export function toTable(name: string, given: unknown): Range {
  const toCell = (cell: unknown): Cell => {
    if (typeof cell === "number" && !Number.isFinite(cell)) return { code: String(cell) };
    return typeof cell === "object" && cell ? String(cell) : ((cell ?? null) as Cell);
  };
  return { name, cells: toRows(name, given).map((row) => Array.from(row, toCell)) };
}

const isLine = ({ rows, columns }: Matrix) => rows === 1 || columns === 1;

/** Left out, or a single 0. */
function isAbsent(value: Matrix | Range): boolean {
  return "cells" in value ? isOmitted(value) : value.data.length === 1 && value.data[0] === 0;
}

function lineOf(argument: string, matrix: Matrix): Vector {
  if (isLine(matrix)) return { argument, values: matrix.data };
  return refuse(`${argument} has ${matrix.rows} × ${matrix.columns} values, but takes one row or one column.`);
}

/** A vector with the names that `given` carries. A row of a dated history comes without its date. */
function namedLineOf(
  argument: string,
  given: unknown,
  value: Matrix | Range,
  read: (range: Range) => Vector,
): Vector & Input {
  const recalled = recalledOf(argument, given, recallVector);
  if ("cells" in value) return fromText(read(value), recalled);
  return { argument, values: lineOf(argument, value).values.subarray(recalled.dated ? 1 : 0), ...namingOf(recalled) };
}

function squareOf(argument: string, matrix: Matrix): Square {
  if (matrix.rows === matrix.columns) return { argument, matrix };
  return refuse(`${argument} has ${matrix.rows} × ${matrix.columns} values, but must be square.`);
}

export function numberOf(name: string, given: unknown): number {
  const value = unpack(name, given);
  if ("cells" in value) return readNumber(value);
  return value.data.length === 1 ? value.data[0] : refuse(`${name} takes one value. Pass one level at a time.`);
}

/** As in a cell, 0 stands for the default. */
export const optionalNumberOf = (name: string, given: unknown) => numberOf(name, given ?? 0) || undefined;

export const levelOf = (name: string, given: unknown) => requireLevel(name, numberOf(name, given));

export function keywordOf<K extends string>(name: string, given: unknown, keywords: readonly K[]): K {
  return chooseKeyword(name, String(given ?? ""), keywords);
}

export const isModel = (given: unknown): given is CopulaModel =>
  typeof given === "object" && given !== null && "margins" in given;

const isStudentModel = (given: unknown): given is StudentModel<unknown> =>
  isByName(given) && "scale" in given && typeof given.scale === "object";

function studentModelOf(name: string, { degrees, scale, names: listed }: StudentModel<unknown>): Square & Input {
  const square = matrixOf(name, scale);
  if (listed && (!Array.isArray(listed) || listed.length !== square.matrix.rows))
    refuse(
      `${name}: a t model's names must be a list of ${count(square.matrix.rows, "name")}, one for each row of its scale.`,
    );
  const { names, lost } = modelNaming(
    listed ?? [],
    square,
    (place, own, carried) =>
      `${name}: name ${place} is ${quote(own)}, but that row of the scale is for ${quote(carried)}.`,
  );
  return { ...square, names, lost, degrees: requireDegrees(name, typeof degrees === "number" ? degrees : NaN) };
}

export function matrixOf(name: string, given: unknown): Square & Input {
  if (isModel(given)) refuseModel(name, "this");
  if (isStudentModel(given)) return studentModelOf(name, given);
  const [value, recalled] = [unpack(name, given), recalledOf(name, given, recallSquare)];
  return "cells" in value ? fromText(readSquare(value), recalled) : { ...squareOf(name, value), ...namingOf(recalled) };
}

export function sigmaOf(given: unknown, name = "sigma"): Sigma & Input {
  const square = matrixOf(name, given);
  return { ...namingOf(square), ...toSigma(square) };
}

export function vectorOf(name: string, given: unknown, factors: Expected): Vector & Input {
  if (isByName(given)) return vectorByName(name, given);
  return namedLineOf(name, given, unpack(name, given), (range) => readVector(range, factors));
}

export function meanOf(given: unknown, factors: Expected): (Vector & Input) | undefined {
  return !isByName(given) && isAbsent(unpack("mean", given ?? 0)) ? undefined : vectorOf("mean", given, factors);
}

/** One bare number is for all. One that has a name is for that name alone. */
export function amountsOf(name: string, given: unknown, factors: Expected): Amounts {
  if (isByName(given)) return vectorByName(name, given);
  const value = unpack(name, given);
  if ("cells" in value) return readAmounts(value, factors);
  const vector = vectorOf(name, given, factors);
  return vector.values.length === 1 && !vector.names ? vector.values[0] : vector;
}

function gammasOf(given: unknown, factors: Expected): Greeks["gammas"] {
  if (isByName(given)) return gammasByName("A", given);
  const value = unpack("A", given ?? 0);
  if (isAbsent(value)) return undefined;
  if (!("cells" in value)) return isLine(value) ? vectorOf("A", given, factors) : matrixOf("A", given);
  const read = readGammas(value, factors);
  return read && fromText(read, recalledOf("A", given, "matrix" in read ? recallSquare : recallVector));
}

function deltasOf(given: unknown, factors: Expected): Greeks["deltas"] {
  if (isByName(given)) return vectorByName("B", given);
  const value = unpack("B", given ?? 0);
  if (isAbsent(value)) return undefined;
  if (!("cells" in value)) return vectorOf("B", given, factors);
  const read = readDeltas(value, factors);
  return read && fromText(read, recalledOf("B", given, recallVector));
}

export function greeksOf(gammas: unknown, deltas: unknown, factors: Expected): Greeks {
  return { gammas: gammasOf(gammas, factors), deltas: deltasOf(deltas, factors) };
}

function oneScenario({ values, ...input }: Vector & Input, transposed: boolean): GivenScenarios & Input {
  return { ...input, shocks: fromRows([values]), failures: new Map(), transposed };
}

/** A row or a column is one scenario. Any other matrix has one per row. */
export function scenariosOf(argument: string, given: unknown, factors: Expected): GivenScenarios & Input {
  if (isByName(given)) return oneScenario(vectorByName(argument, given), true);
  const value = unpack(argument, given);
  if ("cells" in value) return fromText(readScenarios(value, factors), recalledOf(argument, given, recallVector));
  if (isLine(value)) return oneScenario(vectorOf(argument, given, factors), value.columns === 1);
  return scenarioRowsOf(argument, given, value);
}

function scenarioRowsOf(argument: string, given: unknown, value: Matrix): GivenScenarios & Input {
  const recalled = recalledOf(argument, given, recallColumns);
  return {
    argument,
    shocks: withoutDates(value, recalled),
    failures: new Map(),
    transposed: false,
    ...namingOf(recalled),
  };
}

/** One scenario per row, so that a column is a single factor, and a P&L for each. */
export function pricedOf(scenarios: unknown, pnls: unknown): { scenarios: GivenScenarios & Input; pnls: Vector } {
  const [shocks, values] = [unpack("scenarios", scenarios), unpack("pnls", pnls)];
  const rows = "cells" in shocks ? undefined : scenarioRowsOf("scenarios", scenarios, shocks);
  if (rows && !("cells" in values)) return { scenarios: rows, pnls: lineOf("pnls", values) };
  const read = readPriced(toTable("scenarios", scenarios), toTable("pnls", pnls));
  return rows && everNamed(rows) ? { ...read, scenarios: rows } : read;
}

/** Null is free. */
export function partialOf(given: unknown, factors: Expected): Vector & Input {
  if (isByName(given)) return vectorByName("partial", given, true);
  return namedLineOf("partial", given, unpack("partial", given, true), (range) => {
    const cells = range.cells.map((row) => row.map((cell) => (cell === 0 && row.length === 1 ? "flat" : cell)));
    return readPartial({ ...range, cells }, factors);
  });
}

/** A label for each factor, of which 0 is as good as any; an object of them by name; or rows of name, label. */
export function labelsOf(name: string, given: unknown, factors: Factors): (GivenLabels & Input) | undefined {
  if (given === undefined || given === null) return undefined;
  if (isByName(given)) return labelsByName(name, given);
  const table = toTable(name, given);
  if (table.cells[0].length > 1) return readLabels(table, factors);
  const labels = table.cells.map(([cell], i) =>
    isError(cell)
      ? refuse(`${name}, row ${i + 1}: ${cell.code} is not a label.`)
      : String(cell ?? "").trim() || undefined,
  );
  return { argument: name, labels, ...namingOf(recalledOf(name, given, recallVector)) };
}

/** A history whose first column holds dates, oldest first. `positions` keeps the rows' places in the array. */
function inDateOrder(argument: string, matrix: Matrix): Omit<Observations, "names"> {
  const undated = indices(0, matrix.rows).find((t) => Number.isNaN(at(matrix, t, 0)));
  if (undated !== undefined) refuse(`${argument}, row ${undated + 1}: the date is missing.`);
  const positions = indices(0, matrix.rows).sort((s, t) => at(matrix, s, 0) - at(matrix, t, 0));
  return {
    argument,
    values: tabulate(matrix.rows, matrix.columns - 1, (t, m) => at(matrix, positions[t], m + 1)),
    dates: positions.map((t) => at(matrix, t, 0)),
    positions,
    place: (t, m) => `${argument}, row ${positions[t] + 1}, column ${m + 2}`,
  };
}

/** `read` is for a history with a header or with dates as text. */
export function historyOf(
  argument: string,
  given: unknown,
  read: (range: Range) => Observations = readChanges,
): Observations & Input {
  const [values, recalled] = [unpack(argument, given, true), recalledOf(argument, given, recallColumns)];
  if ("cells" in values) return fromText(read(values), recalled);
  const place = (t: number, m: number) => `${argument}, row ${t + 1}, column ${m + 1}`;
  const history = recalled.dated ? inDateOrder(argument, values) : { argument, values, place };
  if (!history.values.columns) refuse(`${argument} holds dates, but no series.`);
  limitFactors(argument, history.values.columns);
  return { ...history, ...namingOf(recalled), names: recalled.names };
}

export function distOf(given: unknown): Law {
  const value = unpack("dist", given ?? 0);
  if ("cells" in value) return readLaw(value);
  if (isAbsent(value)) return normalLaw;
  return value.data.length === 1 ? studentLaw(value.data[0], "scale") : lawOfDistances(lineOf("dist", value).values);
}

/** The names of the rows of a matrix of instruments. Names that run across only would be matched to the wrong side. */
function recallInstruments(rows: unknown[]): Recalled {
  if (lineRecordOf(rows)) return recallLine(rows);
  if (!Array.isArray(rows[0]) || !recallColumns(rows).names) return recallVector(rows);
  const square = recallSquare(rows);
  if (square.names?.length === rows.length) return square;
  return refuse(
    "instruments has its factors across, but takes them down. Pass an object such as { Future: { Oil: 1 } }.",
  );
}

/** Deltas per unit, with the factors down or by name. */
export function instrumentsOf(given: unknown, factors: Expected): Instruments {
  const argument = "instruments";
  if (isByName(given)) return instrumentsByName(argument, given);
  const value = unpack(argument, given);
  if ("cells" in value) return readInstruments(value, factors);
  const recalled = recalledOf(argument, given, recallInstruments);
  const shocks = withoutDates(transpose(value), recalled);
  return { argument, deltas: { argument, shocks, failures: new Map(), transposed: true, ...namingOf(recalled) } };
}
