// A formula from a file, as the playground can calculate it.
import { parseA1Ref, parseStructRef } from "@borgar/fx";
import { attempt, ErstError } from "../../engine/failure";
import { absoluteReference, addressOf, formatReference, parseReference } from "../../sheets/address";
import type { Area } from "../../sheets/area";
import { areaInTable, type Table, type TableReference } from "../../sheets/tables";
import { callsAround, isParameter, mayBeMany, tokensOf, type Placed } from "./tokens";

export interface SheetTable extends Table {
  readonly sheet: string;
}

export interface Surroundings {
  readonly tables: readonly SheetTable[];
  readonly names: readonly { name: string; scope?: string; value: string }[];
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

/** They take single values, so a range among their arguments is cut to one cell. */
const TAKES_VALUES =
  /^(?:ABS|EXP|LN|LOG|LOG10|SQRT|POWER|SIGN|INT|MOD|TRUNC|ROUND(?:UP|DOWN)?|NORM(?:S|\.S\.|\.)?(?:DIST|INV)|)$/;
/** They take a range whole, but arithmetic on one is cut, as in MAX(Spot-Strike,0). */
const TAKES_RANGES = /^(?:SUM|MIN|MAX|AVERAGE|PRODUCT|AND|OR|IF|IFERROR)$/;

function isWantedSingle(token: Placed): boolean {
  const calls = callsAround(token);
  if (!calls.every(({ name }) => TAKES_VALUES.test(name) || TAKES_RANGES.test(name))) return false;
  const own = token.call?.args[token.argument] ?? [];
  const isOperand = own.some(({ type, value }) => type === "operator" && /^[-+*/^&%<>=]+$/.test(value));
  // An IF passes on what it chooses.
  const inner = calls.find(({ name }) => name && name !== "IF")?.name;
  return !inner || isOperand || TAKES_VALUES.test(inner) || (token.call?.name === "IF" && token.argument === 0);
}

/** `Rates!Spot` is that sheet's own name. Univer would look for the workbook's, so what it stands for is written out. */
function namedOnSheet({ type, value }: Placed, { names }: Surroundings): string | undefined {
  const reference = type === "range_named" ? parseA1Ref(value) : undefined;
  if (!reference || !("name" in reference) || reference.context?.length !== 1) return undefined;
  const meant = names.find(
    ({ name, scope }) => scope === reference.context?.[0] && name.toLowerCase() === reference.name.toLowerCase(),
  );
  return meant && (parseA1Ref(meant.value) ? meant.value : `(${meant.value})`);
}

/** `stored` is as the reading library leaves it: without most prefixes, and without its equals sign. */
export function readFormula(stored: string, surroundings: Surroundings, origin?: Origin): string {
  const { tables, singleNames } = surroundings;
  const tokens = tokensOf(`=${stored}`);
  const texts = tokens.map((token, k) => {
    if (token.type === "func") return token.value.replace(/^_xldudf_ERST_/i, "ERST.");
    if (isParameter(token)) return token.value;
    const address = addressInTable(token, tables, origin) ?? namedOnSheet(token, surroundings);
    const isMany = address ? /^[^(].*:/.test(address) : mayBeMany(token) && !singleNames.has(token.value.toLowerCase());
    const isBare = ![tokens[k - 1], tokens[k + 1]].some((other) => /^[@#: ]$/.test(other?.value ?? ""));
    const isCut = origin && !origin.isArray && isMany && isBare && isWantedSingle(token);
    return (isCut ? "@" : "") + (address ?? token.value);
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
    return [key, area && !(area instanceof ErstError) ? addressOf({ sheet: table.sheet, area }) : value];
  });
  return Object.fromEntries(entries);
}
