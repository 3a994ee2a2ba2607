// A1 addresses.
import { SHEET_COLUMNS, SHEET_ROWS } from "../cells/write/grids";

/** Rows and columns count from 0. */
export interface Area {
  readonly row: number;
  readonly column: number;
  readonly height: number;
  readonly width: number;
}

/** What a user may type for a range. */
export type Reference =
  | { readonly kind: "area" | "spill"; readonly sheet: string | undefined; readonly area: Area }
  | { readonly kind: "name"; readonly sheet: string | undefined; readonly name: string };

const LONGEST_SHEET_NAME = 31;

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function formatArea({ row, column, height, width }: Area): string {
  const first = columnLetters(column) + (row + 1);
  return height * width === 1 ? first : `${first}:${columnLetters(column + width - 1)}${row + height}`;
}

/** A cell, a block, whole columns or whole rows; undefined for anything else. */
export function parseArea(text: string): Area | undefined {
  const corners = text
    .toUpperCase()
    .replaceAll("$", "")
    .split(":")
    .map((corner) => /^([A-Z]{0,3})(\d{0,7})$/.exec(corner));
  const [first, last = first] = corners;
  if (!first || !last || corners.length > 2 || !first[0]) return undefined;
  if (!first[1] !== !last[1] || !first[2] !== !last[2] || (corners.length === 1 && !(first[1] && first[2])))
    return undefined;
  const position = (letters: string) =>
    [...letters].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0);
  const [left, right] = first[1] ? [position(first[1]), position(last[1])].sort((a, b) => a - b) : [1, SHEET_COLUMNS];
  const [top, bottom] = first[2] ? [Number(first[2]), Number(last[2])].sort((a, b) => a - b) : [1, SHEET_ROWS];
  if (top < 1 || bottom > SHEET_ROWS || right > SHEET_COLUMNS) return undefined;
  return { row: top - 1, column: left - 1, height: bottom - top + 1, width: right - left + 1 };
}

/** For an address that is written in the source. */
export function area(text: string): Area {
  const parsed = parseArea(text);
  if (!parsed) throw new Error(`${text} is not an address.`);
  return parsed;
}

export function corner({ row, column }: Area): Area {
  return { row, column, height: 1, width: 1 };
}

/** Whole columns or rows end where the sheet's contents do. */
export function bounded(given: Area, used: Area): Area {
  const height = given.height === SHEET_ROWS ? used.row + used.height : given.height;
  return { ...given, height, width: given.width === SHEET_COLUMNS ? used.column + used.width : given.width };
}

/** Quoted unless it is plain letters that could not be read as anything else. */
function sheetPrefix(sheet: string): string {
  return /^(?!true$|false$)[a-z]{4,}$|^[a-z]{4,}\d+$/i.test(sheet) ? `${sheet}!` : `'${sheet.replaceAll("'", "''")}'!`;
}

export function formatReference(reference: Reference): string {
  const local =
    reference.kind === "name" ? reference.name : formatArea(reference.area) + (reference.kind === "spill" ? "#" : "");
  return (reference.sheet === undefined ? "" : sheetPrefix(reference.sheet)) + local;
}

/** Undefined for text that is no address, spill or name, so that nothing else ever reaches a formula. */
export function parseReference(text: string): Reference | undefined {
  const [, quoted, plain, local = ""] = /^=?(?:'((?:[^']|'')+)'!|([^'!]+)!)?([^'!]+)$/.exec(text.trim()) ?? [];
  const sheet = quoted?.replaceAll("''", "'") ?? plain;
  const spills = local.endsWith("#");
  const found = parseArea(spills ? local.slice(0, -1) : local);
  if (found && !spills) return { kind: "area", sheet, area: found };
  if (found) return found.height * found.width === 1 ? { kind: "spill", sheet, area: found } : undefined;
  return /^[\p{L}_\\][\p{L}\p{N}_.\\]*$/u.test(local) ? { kind: "name", sheet, name: local } : undefined;
}

/** A name that Excel allows and that no sheet has yet. */
export function freeSheetName(wanted: string, taken: readonly string[]): string {
  const base =
    wanted
      .replace(/[\\/?*[\]:]/g, " ")
      .slice(0, LONGEST_SHEET_NAME)
      .replace(/^['\s]+|['\s]+$/g, "") || "Data";
  for (let k = 1; ; k++) {
    const name = k === 1 ? base : `${base.slice(0, LONGEST_SHEET_NAME - 1 - String(k).length)} ${k}`;
    if (!taken.some((other) => other.toLowerCase() === name.toLowerCase())) return name;
  }
}
