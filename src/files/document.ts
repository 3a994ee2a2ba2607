// A whole workbook as plain data: what an .xlsx file is read into and written from, and what the browser keeps.
// Browsers hold stored documents. A field may be added freely; any other change needs a migration in playground/storage.ts.
import type { DateSystem } from "../analysis/history/calendar";
import type { Cell, Grid } from "../cells/grid";
import type { Area } from "../sheets/area";
import type { Chart } from "../sheets/plan";

/** As the file format names them. */
export const LINES = [
  "thin",
  "hair",
  "dotted",
  "dashed",
  "dashDot",
  "dashDotDot",
  "double",
  "medium",
  "mediumDashed",
  "mediumDashDot",
  "mediumDashDotDot",
  "slantDashDot",
  "thick",
] as const;
export const SIDES = ["left", "right", "top", "bottom"] as const;

export interface Border {
  readonly line: (typeof LINES)[number];
  readonly color: string;
}

/** Colours are written #RRGGBB. What is left out is as the workbook has it by default. */
export interface Style extends Partial<Record<(typeof SIDES)[number], Border>> {
  readonly font?: string;
  readonly size?: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly strike?: boolean;
  readonly color?: string;
  readonly fill?: string;
  readonly numberFormat?: string;
  readonly align?: "left" | "center" | "right" | "justify" | "distributed";
  readonly vertical?: "top" | "center";
  readonly wrap?: boolean;
  readonly shrink?: boolean;
  /** Degrees up to 90, 90 plus the degrees down, or 255 for stacked letters. */
  readonly rotation?: number;
}

export interface Formula {
  /** As in the formula bar, with its equals sign. */
  readonly text: string;
  /** The rows and columns of its result, if that is more than one cell. */
  readonly spills?: readonly [height: number, width: number];
  /** Its saved result, if that stands in for a calculation which the playground cannot do. */
  readonly kept?: Grid;
}

export interface SheetCell {
  /** Null for a blank, and for a formula that has not been calculated. */
  readonly value: Cell;
  readonly style?: Style;
  readonly formula?: Formula;
  /** Its value comes from the formula of another cell. */
  readonly spilled?: boolean;
}

/** A row or a column. */
export interface Band {
  /** In pixels. */
  readonly size?: number;
  readonly hidden?: boolean;
  readonly style?: Style;
}

/** Its arrays have holes where there is nothing to say. */
export interface Sheet {
  readonly name: string;
  readonly cells: SheetCell[][];
  readonly rows: Band[];
  readonly columns: Band[];
  readonly merges: Area[];
  readonly charts: Chart[];
  readonly gridlines: boolean;
  /** In pixels, of the columns that have no width of their own. */
  readonly columnWidth?: number;
  readonly frozen?: readonly [rows: number, columns: number];
  readonly hidden?: boolean;
  readonly tabColor?: string;
  /** It is shrunk to print on one page. */
  readonly isOnePage?: boolean;
}

export interface DefinedName {
  readonly name: string;
  /** With its equals sign. */
  readonly formula: string;
  /** The sheet to which it belongs, if not to the whole workbook. */
  readonly sheet?: string;
  readonly hidden?: boolean;
  readonly comment?: string;
}

export interface Document {
  /** Of its file, without the extension. */
  readonly name: string;
  readonly sheets: Sheet[];
  readonly names: DefinedName[];
  readonly activeSheet: number;
  readonly dateSystem: DateSystem;
  readonly font?: { readonly name: string; readonly size: number };
  /** If circular references are to be iterated. */
  readonly iteration?: { readonly count: number; readonly change: number };
  /** The pane's choices. */
  readonly settings?: unknown;
  /** What its file held that it does not, in words for the user. */
  readonly leftOut: string[];
}

export function eachCell(sheet: Sheet, visit: (cell: SheetCell, row: number, column: number) => void): void {
  sheet.cells.forEach((line, i) => line.forEach((cell, j) => visit(cell, i, j)));
}

/** The cells that a formula's result fills. */
export function resultArea({ spills: [height, width] = [1, 1] }: Formula, row: number, column: number): Area {
  return { row, column, height, width };
}

export function valuesIn({ cells }: Sheet, { row, column, height, width }: Area): Grid {
  return Array.from({ length: height }, (_, i) =>
    Array.from({ length: width }, (_, j) => cells[row + i]?.[column + j]?.value ?? null),
  );
}

/** Without the entries that say nothing, so that equal things are equal whichever way they came. */
export function sparse<T extends object>(entries: T): T | undefined {
  const said = Object.entries(entries).filter(([, value]) => value !== undefined && value !== false);
  return said.length ? (Object.fromEntries(said) as T) : undefined;
}

/** The playground never saves over the file that was opened, so its own files are marked. */
export const savedFileName = (name: string): string => `${name.replace(/ \(ERST\)$/, "")} (ERST).xlsx`;
