// A formula from a file, as the playground can calculate it.
import { parseStructRef } from "@borgar/fx";
import { attempt, ErstError } from "../../engine/failure";
import { absoluteReference, formatReference, parseReference } from "../../sheets/address";
import type { Area } from "../../sheets/area";
import { areaInTable, type Table, type TableReference } from "../../sheets/tables";
import { callsAround, isParameter, mayBeMany, tokensOf, type Placed } from "./tokens";

export interface SheetTable extends Table {
  readonly sheet: string;
}

export interface Surroundings {
  readonly tables: readonly SheetTable[];
  /** The defined names of one cell or of a constant, in small letters. */
  readonly singleNames: ReadonlySet<string>;
}

/** Where a formula stands. One that is not an array takes a single cell of any range that it does arithmetic on. */
export interface Origin {
  readonly sheet: string;
  readonly row: number;
  readonly column: number;
  readonly isArray: boolean;
}

const findTable = (tables: readonly SheetTable[], name: string) =>
  tables.find((table) => table.name.toLowerCase() === name.toLowerCase());

const holds = ({ row, column, height, width }: Area, origin: Origin) =>
  origin.row >= row && origin.row < row + height && origin.column >= column && origin.column < column + width;

/** The playground has no tables, so a reference to one becomes the address of its cells. Undefined for any other token. */
function addressInTable(token: Placed, tables: readonly SheetTable[], origin?: Origin): string | undefined {
  const found = token.type === "structured" ? parseStructRef(token.value) : { table: token.value };
  if (!found || found.context?.length || (token.type !== "structured" && token.type !== "range_named"))
    return undefined;
  const table = found.table
    ? findTable(tables, found.table)
    : tables.find(({ sheet, area }) => sheet === origin?.sheet && holds(area, origin));
  if (!table || token.call?.name === "LAMBDA") return undefined;
  const sections = found.sections ?? [];
  const isThisRow = sections.includes("this row");
  const rows = isThisRow ? "" : sections.map((name) => `#${name[0].toUpperCase()}${name.slice(1)}`).join();
  const reference = { kind: "table", table: table.name, rows, columns: found.columns ?? [] } as TableReference;
  const area = attempt(() => areaInTable(table, reference));
  if (area instanceof ErstError) return "#REF!";
  if (!isThisRow) return absoluteReference(table.sheet === origin?.sheet ? undefined : table.sheet, area);
  if (!origin || !holds(area, { ...origin, column: area.column })) return "#VALUE!";
  const sheet = table.sheet === origin.sheet ? undefined : table.sheet;
  return formatReference({ kind: "area", sheet, area: { ...area, row: origin.row, height: 1 } });
}

/** `stored` is as the reading library leaves it: without most prefixes, and without its equals sign. */
export function readFormula(stored: string, { tables, singleNames }: Surroundings, origin?: Origin): string {
  const tokens = tokensOf(`=${stored}`);
  const texts = tokens.map((token, k) => {
    if (token.type === "func") return token.value.replace(/^_xldudf_ERST_/i, "ERST.");
    if (isParameter(token)) return token.value;
    const inTable = addressInTable(token, tables, origin);
    const isMany = inTable ? inTable.includes(":") : mayBeMany(token) && !singleNames.has(token.value.toLowerCase());
    const isBare = ![tokens[k - 1], tokens[k + 1]].some((other) => /^[@#: ]$/.test(other?.value ?? ""));
    const isCut = origin && !origin.isArray && isMany && isBare && callsAround(token).every(({ name }) => !name);
    return (isCut ? "@" : "") + (inTable ?? token.value);
  });
  return `=${texts.join("")}`;
}

/** The pane's choices, with each reference to a table as the address of its cells. */
export function withoutTables(settings: unknown, tables: readonly SheetTable[]): unknown {
  if (typeof settings !== "object" || !settings) return settings;
  const entries = Object.entries(settings).map(([key, value]) => {
    const reference = typeof value === "string" && value.includes("[") ? parseReference(value) : undefined;
    const table = reference?.kind === "table" && findTable(tables, reference.table);
    const area = table && attempt(() => areaInTable(table, reference));
    return [
      key,
      area && !(area instanceof ErstError) ? formatReference({ kind: "area", sheet: table.sheet, area }) : value,
    ];
  });
  return Object.fromEntries(entries);
}
