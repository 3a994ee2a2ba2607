// Blocks of cells, and their A1 addresses.
import { SHEET_COLUMNS, SHEET_ROWS } from "../cells/write/grids";

/** Rows and columns count from 0. */
export interface Area {
  readonly row: number;
  readonly column: number;
  readonly height: number;
  readonly width: number;
}

export interface Place {
  readonly sheet: string;
  readonly area: Area;
}

export function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

export function formatArea({ row, column, height, width }: Area): string {
  if (height === SHEET_ROWS) return `${columnLetters(column)}:${columnLetters(column + width - 1)}`;
  if (width === SHEET_COLUMNS) return `${row + 1}:${row + height}`;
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

export function overlap(a: Area, b: Area): boolean {
  return (
    a.row < b.row + b.height &&
    b.row < a.row + a.height &&
    a.column < b.column + b.width &&
    b.column < a.column + a.width
  );
}

/** Whether it runs to the last row or the last column of a sheet, as whole columns do. */
export function isOpenEnded({ row, column, height, width }: Area): boolean {
  return row + height === SHEET_ROWS || column + width === SHEET_COLUMNS;
}

/** An open end stops where the sheet's contents do. */
export function bounded({ row, column, height, width }: Area, used: Area): Area {
  return {
    row,
    column,
    height: row + height === SHEET_ROWS ? Math.max(1, used.row + used.height - row) : height,
    width: column + width === SHEET_COLUMNS ? Math.max(1, used.column + used.width - column) : width,
  };
}
