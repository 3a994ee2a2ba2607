// Structured references, such as Table1[Delta]: their text, and the cells that they stand for.
import { refuse } from "../engine/failure";
import { listOf, quote } from "../engine/wording";
import type { Area } from "./area";

/** The bands of rows that Excel lets a reference name. None named means the data. */
const BANDS = ["", "#Data", "#All", "#Headers", "#Totals", "#Headers,#Data", "#Data,#Totals"] as const;

export interface TableReference {
  readonly kind: "table";
  readonly sheet?: undefined;
  readonly table: string;
  readonly rows: (typeof BANDS)[number];
  /** None for all of them, one, or the first and the last. */
  readonly columns: readonly string[];
}

export interface Table {
  readonly name: string;
  /** With its header and its totals, where they are shown. */
  readonly area: Area;
  readonly hasHeader: boolean;
  readonly hasTotals: boolean;
  readonly columns: readonly string[];
}

/** Within brackets, an apostrophe takes the meaning from the character after it. */
const ITEM = String.raw`\[(?:'.|[^[\]'])+\]`;
const LIST = new RegExp(String.raw`^\s*${ITEM}(?:\s*[,;]\s*${ITEM})*(?:\s*:\s*${ITEM})?\s*$`, "su");

/** `inside` is what stands between the outer brackets. Undefined if it is no reference to a block of the table. */
export function parseTableReference(table: string, inside: string): TableReference | undefined {
  const list = inside.trim().startsWith("[") ? inside : `[${inside}]`;
  if (inside && !LIST.test(list)) return undefined;
  const items = (list.match(new RegExp(ITEM, "gsu")) ?? []).map((item) => item.slice(1, -1));
  const named = items.filter((item) => item.startsWith("#"));
  const columns = items.slice(named.length);
  const rows = BANDS.find((band) => band.toLowerCase() === named.join().toLowerCase());
  const isSpan = list.replace(new RegExp(ITEM, "gsu"), "").includes(":");
  if (rows === undefined || columns.some((column) => /^[#@]/.test(column))) return undefined;
  if (isSpan ? columns.length !== 2 : columns.length > 1) return undefined;
  return { kind: "table", table, rows, columns: columns.map((column) => column.replace(/'(.)/gsu, "$1")) };
}

export function formatTableReference({ table, rows, columns }: TableReference): string {
  const span = columns.map((column) => `[${column.replace(/[[\]#'@]/g, "'$&")}]`).join(":");
  const items = [...rows.split(",").map((band) => band && `[${band}]`), span].filter(Boolean);
  if (!items.length) return table;
  const isSimple = items.length === 1 && (!span || /^\[[\p{L}\p{N}]+(?: [\p{L}\p{N}]+)*\]$/u.test(span));
  return table + (isSimple ? items[0] : `[${items.join(",")}]`);
}

/** The first row of a band, and the row after its last. Undefined if the table shows no such rows. */
function rowsOf({ area, hasHeader, hasTotals }: Table, band: TableReference["rows"]): [number, number] | undefined {
  const [top, end] = [area.row, area.row + area.height];
  const [data, totals] = [top + Number(hasHeader), end - Number(hasTotals)];
  const from = /#All|#Headers/.test(band) ? top : band === "#Totals" ? totals : data;
  const to = /#All|#Totals/.test(band) ? end : band === "#Headers" ? data : totals;
  return from < to ? [from, to] : undefined;
}

export function areaInTable(table: Table, { rows, columns }: TableReference): Area {
  const [from, to] =
    rowsOf(table, rows) ?? refuse(`The table ${quote(table.name)} shows no ${rows.slice(1).toLowerCase()}.`);
  const positions = columns.map((wanted) => {
    const j = table.columns.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
    if (j >= 0) return j;
    return refuse(`The table ${quote(table.name)} has no column ${quote(wanted)}. It has ${listOf(table.columns, 8)}.`);
  });
  const [left, right] = columns.length ? [Math.min(...positions), Math.max(...positions)] : [0, table.area.width - 1];
  return { row: from, column: table.area.column + left, height: to - from, width: right - left + 1 };
}

/** The reference that grows with the table, for cells that span all its rows of data. It takes in no totals that come later. */
export function referToTable(table: Table, { row, column, height, width }: Area): TableReference | undefined {
  const left = column - table.area.column;
  if (left < 0 || left + width > table.area.width) return undefined;
  const rows = (["", "#Headers,#Data", "#All", "#Data,#Totals"] as const).find(
    (band) => rowsOf(table, band)?.join() === [row, row + height].join(),
  );
  const ends = new Set([table.columns[left], table.columns[left + width - 1]]);
  return rows === undefined
    ? undefined
    : { kind: "table", table: table.name, rows, columns: width === table.area.width ? [] : [...ends] };
}
