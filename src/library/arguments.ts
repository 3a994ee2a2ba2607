// Plain arrays in and out. They pass through the worksheet's own code, so a script gets the workbook's numbers.
import { isError, toRange, type Cell, type Grid } from "../cells/grid";
import { ErstError, refuse } from "../engine/failure";
import { runFormula, type ArgumentName, type FormulaName } from "../formulas/run";

/** In these, NaN and null mark a gap. Anywhere else they are a mistake. */
const HISTORIES = ["history", "levels"];
const LABELS = ["blocks", "groups", "kind", "partial"];

const isList = (value: unknown): value is ArrayLike<unknown> => Array.isArray(value) || ArrayBuffer.isView(value);

function toGrid(name: string, given: unknown): unknown {
  const value =
    typeof given === "object" && given && "to2DArray" in given
      ? (given as { to2DArray(): unknown }).to2DArray()
      : given;
  if (!isList(value))
    return typeof value === "object" && value ? refuse(`${name} must be an array or a matrix.`) : value;
  const check = (cell: unknown, i: number, j: number) => {
    if (Number.isFinite(cell) || typeof cell === "string") return cell;
    if (HISTORIES.includes(name) && Number.isNaN(cell ?? NaN)) return null;
    return LABELS.includes(name) && cell === null
      ? null
      : refuse(`${name}, row ${i + 1}, column ${j + 1}: ${String(cell)} is not a number.`);
  };
  return Array.from(value, (row, i) => {
    if (!isList(row)) return [check(row, i, 0)];
    return Array.isArray(row) && row.every(Number.isFinite) && !row.includes(undefined)
      ? row
      : Array.from(row, (cell, j) => check(cell, i, j));
  });
}

/** A misspelt option would otherwise be ignored, and the answer wrong without a word. */
export function only<Options extends object>(options: Options, ...known: (keyof Options & string)[]): Options {
  const unknown =
    typeof options === "object" && options
      ? Object.keys(options).find((key) => !(known as string[]).includes(key))
      : String(options);
  return unknown === undefined
    ? options
    : refuse(`"${unknown}" is not an option here. Pass an object with any of: ${known.join(", ")}.`);
}

export function run<Name extends FormulaName>(formula: Name, args: Record<ArgumentName<Name>, unknown>): Grid {
  return runFormula(
    formula,
    Object.entries(args).map(([name, value]) => toRange(name, toGrid(name, value))),
  );
}

export function toNumber(cell: Cell): number {
  if (isError(cell)) throw new ErstError(cell.code === "#N/A" ? "noAnswer" : "input", cell.message ?? cell.code);
  return Number(cell);
}

/** The numbers of a result, without any names. */
export function toMatrix(grid: Grid): number[][] {
  return grid.map((row) => row.filter((cell) => typeof cell !== "string").map(toNumber)).filter((row) => row.length);
}

export function toVector(grid: Grid): number[] {
  return toMatrix(grid).flat();
}

export function toScalar(grid: Grid): number {
  const values = toVector(grid);
  return values.length === 1 ? values[0] : refuse("Pass one scenario or one level at a time.");
}

/** The value beside a label in a report. */
export function beside(report: Grid, label: string): Cell {
  return report.find((row) => row[0] === label)?.[1] ?? null;
}
