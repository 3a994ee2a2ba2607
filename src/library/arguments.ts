// Plain arrays as the inputs of the analysis. Numbers go by position and are never taken for names, dates or blanks.
// Only an array that holds text has a layout to find, and that one is left to the readers of ranges.
import type { Instruments } from "../analysis/alternativesAndHedges";
import { refuseModel } from "../analysis/copulas";
import type { Observations } from "../analysis/history/observations";
import type { Greeks } from "../analysis/inputs/book";
import { chooseKeyword, requireLevel } from "../analysis/inputs/checks";
import { Factors } from "../analysis/inputs/factors";
import type { GivenLabels } from "../analysis/inputs/groups";
import { lawOfDistances } from "../analysis/inputs/law";
import { limitCells, limitFactors } from "../analysis/inputs/limits";
import type { GivenScenarios } from "../analysis/inputs/scenarios";
import { toSigma, type Sigma, type Square } from "../analysis/inputs/square";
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
import { readAmounts, readPartial, readVector } from "../cells/read/vector";
import { refuse } from "../engine/failure";
import type { Law } from "../engine/laws/law";
import { normalLaw } from "../engine/laws/normal";
import { studentLaw } from "../engine/laws/student";
import { fromRows, tabulate, transpose, type Matrix } from "../linalg/matrix";
import type { CopulaModel } from "./types";

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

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
  if (rows.some((row) => Array.prototype.some.call(row, (cell) => typeof cell === "string")))
    return toTable(name, rows);
  return tabulate(rows.length, rows[0].length, (i, j) => {
    const cell = rows[i][j];
    if (Number.isFinite(cell)) return cell as number;
    if (gaps && Number.isNaN(cell ?? NaN)) return NaN;
    return refuse(`${name}, row ${i + 1}, column ${j + 1}: ${String(cell)} is not a number.`);
  });
}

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

export function matrixOf(name: string, given: unknown): Square {
  if (isModel(given)) refuseModel(name, "this");
  const value = unpack(name, given);
  return "cells" in value ? readSquare(value) : squareOf(name, value);
}

export const sigmaOf = (given: unknown, name = "sigma"): Sigma => toSigma(matrixOf(name, given));

export function vectorOf(name: string, given: unknown, factors: Expected): Vector {
  const value = unpack(name, given);
  return "cells" in value ? readVector(value, factors) : lineOf(name, value);
}

export function meanOf(given: unknown, factors: Expected): Vector | undefined {
  return isAbsent(unpack("mean", given ?? 0)) ? undefined : vectorOf("mean", given, factors);
}

export function amountsOf(name: string, given: unknown, factors: Expected): Amounts {
  const value = unpack(name, given);
  if ("cells" in value) return readAmounts(value, factors);
  return value.data.length === 1 ? value.data[0] : lineOf(name, value);
}

export function greeksOf(gammas: unknown, deltas: unknown, factors: Expected): Greeks {
  const [A, B] = [unpack("A", gammas ?? 0), unpack("B", deltas ?? 0)];
  const bareGammas = (matrix: Matrix) => (isLine(matrix) ? lineOf("A", matrix) : squareOf("A", matrix));
  return {
    gammas: isAbsent(A) ? undefined : "cells" in A ? readGammas(A, factors) : bareGammas(A),
    deltas: isAbsent(B) ? undefined : "cells" in B ? readDeltas(B, factors) : lineOf("B", B),
  };
}

/** A row or a column is one scenario. Any other matrix has one per row. */
export function scenariosOf(argument: string, given: unknown, factors: Expected): GivenScenarios {
  const value = unpack(argument, given);
  if ("cells" in value) return readScenarios(value, factors);
  const shocks = isLine(value) ? fromRows([value.data]) : value;
  return { argument, shocks, failures: new Map(), transposed: value.columns === 1 };
}

/** One scenario per row, so that a column is a single factor, and a P&L for each. */
export function pricedOf(scenarios: unknown, pnls: unknown): { scenarios: GivenScenarios; pnls: Vector } {
  const [shocks, values] = [unpack("scenarios", scenarios), unpack("pnls", pnls)];
  if ("cells" in shocks || "cells" in values) return readPriced(toTable("scenarios", scenarios), toTable("pnls", pnls));
  return {
    scenarios: { argument: "scenarios", shocks, failures: new Map(), transposed: false },
    pnls: lineOf("pnls", values),
  };
}

/** Null is free. */
export function partialOf(given: unknown, factors: Expected): Vector {
  const value = unpack("partial", given, true);
  if (!("cells" in value)) return lineOf("partial", value);
  const cells = value.cells.map((row) => row.map((cell) => (cell === 0 && row.length === 1 ? "flat" : cell)));
  return readPartial({ ...value, cells }, factors);
}

/** A label for each factor, of which 0 is as good as any; or rows of name, label. */
export function labelsOf(name: string, given: unknown, factors: Factors): GivenLabels | undefined {
  if (given === undefined || given === null) return undefined;
  const table = toTable(name, given);
  if (table.cells[0].length > 1) return readLabels(table, factors);
  const labels = table.cells.map(([cell], i) =>
    isError(cell)
      ? refuse(`${name}, row ${i + 1}: ${cell.code} is not a label.`)
      : String(cell ?? "").trim() || undefined,
  );
  return { argument: name, labels };
}

/** `read` is for a history with a header or with dates as text. */
export function historyOf(
  argument: string,
  given: unknown,
  read: (range: Range) => Observations = readChanges,
): Observations {
  const values = unpack(argument, given, true);
  if ("cells" in values) return read(values);
  limitFactors(argument, values.columns);
  return { argument, values, names: undefined, place: (t, m) => `${argument}, row ${t + 1}, column ${m + 1}` };
}

export function distOf(given: unknown): Law {
  const value = unpack("dist", given ?? 0);
  if ("cells" in value) return readLaw(value);
  if (isAbsent(value)) return normalLaw;
  return value.data.length === 1 ? studentLaw(value.data[0], "scale") : lawOfDistances(lineOf("dist", value).values);
}

/** Deltas per unit, with the factors down. */
export function instrumentsOf(given: unknown, factors: Expected): Instruments {
  const [argument, value] = ["instruments", unpack("instruments", given)];
  if ("cells" in value) return readInstruments(value, factors);
  return { argument, deltas: { argument, shocks: transpose(value), failures: new Map(), transposed: true } };
}
