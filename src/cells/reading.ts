// What each cell of a range was taken for. Every reader ends in one of these.
import { refuse } from "../engine/failure";
import { listOf } from "../engine/wording";
import { indices } from "../linalg/matrix";
import { describe, mayBeBlank, where, type Range } from "./grid";

export type Role = "value" | "name" | "date" | "heading" | "title" | "note" | "total";

/** The cells where some rows and some columns cross. */
export interface Part {
  readonly role: Role;
  readonly rows: readonly number[];
  readonly columns: readonly number[];
  /** Why they were passed over. Undefined if they were used. */
  readonly why?: string;
  /** The side that tells a reader where they are. */
  readonly along?: "rows" | "columns";
}

export interface Reading {
  readonly range: Range;
  /** Such as "a list of name, value". */
  readonly readAs: string;
  /** Where parts overlap, the earlier one holds. */
  readonly parts: readonly Part[];
}

/** A typed input together with the reading that it came from. */
export type Read<Input> = Input & { readonly reading: Reading };

export function passRows(range: Range, role: Role, rows: readonly number[], why: string): Part {
  return { role, rows, columns: rows.length ? indices(0, range.cells[0].length) : [], why, along: "rows" };
}

export function passColumns(range: Range, role: Role, columns: readonly number[], why: string): Part {
  return { role, rows: columns.length ? indices(0, range.cells.length) : [], columns, why, along: "columns" };
}

function maskOf(positions: readonly number[], length: number): Uint8Array {
  const mask = new Uint8Array(length);
  for (const position of positions) mask[position] = 1;
  return mask;
}

/** Refuses a range in which a filled cell has no role. The values come first among the parts, and are not looked at. */
export function conclude(range: Range, readAs: string, given: readonly Part[]): Reading {
  const { cells } = range;
  const [height, width] = [cells.length, cells[0].length];
  const parts = given.filter(({ rows, columns }, k) => k === 0 || rows.length * columns.length > 0);
  const masks = parts.map(({ rows, columns }) => ({ rows: maskOf(rows, height), columns: maskOf(columns, width) }));
  const all = indices(0, width);
  const besideValues = all.filter((j) => !masks[0].columns[j]);
  for (let i = 0; i < height; i++) {
    for (const j of masks[0].rows[i] ? besideValues : all) {
      if (masks.some(({ rows, columns }) => rows[i] && columns[j]) || mayBeBlank(cells[i][j])) continue;
      refuse(`${where(range, i, j)}: ${describe(cells[i][j])} has no place in ${readAs}. Remove it, or select less.`);
    }
  }
  return { range, readAs, parts };
}

/** "row 3", or "columns 2 to 5, 9". They count from 1, as the user sees them. */
export function placeOf({ flipped }: Range, along: "rows" | "columns", positions: readonly number[]): string {
  const runs: [number, number][] = [];
  for (const position of [...positions].sort((a, b) => a - b)) {
    const last = runs.at(-1);
    if (last?.[1] === position) last[1]++;
    else runs.push([position + 1, position + 1]);
  }
  const noun = (along === "rows") !== Boolean(flipped) ? "row" : "column";
  const texts = runs.map(([from, to]) => (from === to ? String(from) : `${from} to ${to}`));
  return `${noun}${positions.length > 1 ? "s" : ""} ${listOf(texts, 8)}`;
}
