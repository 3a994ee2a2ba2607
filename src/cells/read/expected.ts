import { keyOf } from "../../analysis/inputs/factors";
import { refuse } from "../../engine/failure";
import type { Names } from "../../engine/wording";
import { describe, isError, mayBeBlank, where, type Cell, type Range } from "../grid";
import { isNumeric } from "../text/numbers";

/** What is known of the factors before a range is read. `Factors` will do. */
export interface Expected {
  /** Without a Σ, their number may not be known. */
  readonly size?: number;
  /** Where these are given, there are no others. */
  readonly names?: Names;
  has(name: string): boolean;
}

export const NOTHING_KNOWN: Expected = { has: () => false };

/** Names that another range has, without any promise that they are all. */
export function hintedBy(names: Names, size?: number): Expected {
  const keys = new Set(names?.map(keyOf));
  return { size, has: (name) => keys.has(keyOf(name)) };
}

export function isKnown(cell: Cell | undefined, expected: Expected): boolean {
  return !mayBeBlank(cell) && (typeof cell === "string" || typeof cell === "number") && expected.has(String(cell));
}

/** A known name that could not just as well be a value. */
export const isKnownWord = (cell: Cell, expected: Expected) => isKnown(cell, expected) && !isNumeric(cell);

/** A name and its value that were pasted into one cell. */
export function holdsEntry(cell: Cell, expected: Expected): boolean {
  const [, name, value] =
    (typeof cell === "string" && cell.length < 200 && /^(.*?)[\s,;:=]+(\S+)$/.exec(cell.trim())) || [];
  return name !== undefined && expected.has(name) && isNumeric(value);
}

export function requireNoEntry(range: Range, i: number, j: number, expected: Expected): void {
  const cell = range.cells[i][j];
  if (!isKnown(cell, expected) && holdsEntry(cell, expected))
    refuse(`${where(range, i, j)}: ${describe(cell)} holds a name and a value. Put them in two cells.`);
}

export function nameAt(range: Range, i: number, j: number): string {
  const cell = range.cells[i][j];
  if (mayBeBlank(cell) || isError(cell)) {
    refuse(`${where(range, i, j)}: a name belongs here, not ${isError(cell) ? describe(cell) : "a blank"}. Add one.`);
  }
  return String(cell).trim();
}
