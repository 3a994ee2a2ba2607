// Arguments of one cell, and ranges of levels.
import { attempt, refuse, type ErstError } from "../../engine/failure";
import { count, figure, quote } from "../../engine/wording";
import { describe, isBlank, mayBeBlank, isOmitted, isSingle, where, type Cell, type Range } from "../grid";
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
  if (mayBeBlank(cell)) return keywords[0];
  const given = typeof cell === "string" ? cell.trim().toLowerCase() : undefined;
  return (
    keywords.find((keyword) => keyword.toLowerCase() === given) ??
    refuse(`${range.name}: ${describe(cell)} is not known. Use ${keywords.map(quote).join(", ")}${alternative}.`)
  );
}

type Reader = (range: Range, i: number, j: number) => number;

export const valueAt: Reader = (range, i, j) =>
  isBlank(range.cells[i][j]) ? refuse(`${where(range, i, j)} is blank. Enter a number.`) : numberAt(range, i, j);

export const levelAt: Reader = (range, i, j) => {
  const level = numberAt(range, i, j);
  if (level > 0 && level < 1) return level;
  const meant = level > 1 && level < 100 ? level : 99;
  return refuse(
    `${where(range, i, j)}: a level lies strictly between 0 and 1, and this is ${level ? figure(level) : "0 or blank"}. ` +
      `Write ${figure(meant)}% or ${figure(meant / 100)}.`,
  );
};

export const radiusAt: Reader = (range, i, j) => {
  const radius = valueAt(range, i, j);
  return radius >= 0
    ? radius
    : refuse(`${where(range, i, j)}: a distance cannot be negative, and this is ${figure(radius)}.`);
};

export function readNumber(range: Range, reader = valueAt): number {
  readCell(range);
  return reader(range, 0, 0);
}

/** With a `fallback`, the argument is optional. */
export function readInteger(range: Range, least: number, most: number, fallback?: number): number {
  if (fallback !== undefined && isOmitted(range)) return fallback;
  const value = readNumber(range);
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const bounds = [least, most].map((bound) => bound.toLocaleString("en-US")).join(" to ");
  return refuse(`${range.name} must be a whole number from ${bounds}, and is ${figure(value)}.`);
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
