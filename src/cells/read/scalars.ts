// Arguments of one cell, and ranges of levels.
import { chooseKeyword, requireDistance, requireLevel } from "../../analysis/inputs/checks";
import { attempt, ErstError, refuse } from "../../engine/failure";
import { count } from "../../engine/wording";
import { isBlank, isError, isOmitted, isSingle, mayBeBlank, where, type Cell, type Range } from "../grid";
import { numberAt } from "../text/numbers";

export function readCell(range: Range): Cell {
  const { name, cells } = range;
  if (isSingle(range)) return cells[0][0];
  return refuse(
    `${name} takes one value, not ${count(cells.length * cells[0].length, "cell")}. Check the order of the arguments.`,
  );
}

/** The first keyword is the default. `alternative` names what else the argument may be. */
export function readKeyword<K extends string>(range: Range, keywords: readonly K[], alternative = ""): K {
  const cell = readCell(range);
  return chooseKeyword(
    range.name,
    mayBeBlank(cell) ? undefined : isError(cell) ? cell.code : String(cell),
    keywords,
    alternative,
  );
}

type Reader = (range: Range, i: number, j: number) => number;

export const valueAt: Reader = (range, i, j) =>
  isBlank(range.cells[i][j]) ? refuse(`${where(range, i, j)} is blank. Enter a number.`) : numberAt(range, i, j);

export const levelAt: Reader = (range, i, j) => requireLevel(where(range, i, j), numberAt(range, i, j));

export const radiusAt: Reader = (range, i, j) => requireDistance(where(range, i, j), valueAt(range, i, j));

export function readNumber(range: Range, reader = valueAt): number {
  readCell(range);
  return reader(range, 0, 0);
}

export function readOptionalNumber(range: Range): number | undefined {
  return isOmitted(range) ? undefined : readNumber(range);
}

/** Levels in the shape of their range. Each stands or fails alone. */
export type Ladder<T> = (T | ErstError)[][];

/** With no level to solve for, the first failure is the whole answer, before any costly work. */
export function readLadder(range: Range, reader: Reader): Ladder<number> {
  if (isSingle(range)) return [[reader(range, 0, 0)]];
  const ladder = range.cells.map((row, i) => row.map((_, j) => attempt(() => reader(range, i, j))));
  if (ladder.every((row) => row.every((level) => typeof level !== "number"))) throw ladder[0][0];
  return ladder;
}

export function solveLadder<T>(ladder: Ladder<number>, solve: (level: number) => T): Ladder<T> {
  return ladder.map((row) => row.map((level) => (typeof level === "number" ? attempt(() => solve(level)) : level)));
}
