// References to ranges, and the names of sheets.
import { formatArea, parseArea, type Area, type Place } from "./area";
import { formatTableReference, parseTableReference, type TableReference } from "./tables";

/** What a user may type for a range. */
export type Reference =
  | { readonly kind: "area" | "spill"; readonly sheet: string | undefined; readonly area: Area }
  | { readonly kind: "name"; readonly sheet: string | undefined; readonly name: string }
  | TableReference;

const LONGEST_SHEET_NAME = 31;
const NAME = /^[\p{L}_\\][\p{L}\p{N}_.\\]*$/u;

/** Quoted unless it is plain letters that could not be read as anything else. */
function sheetPrefix(sheet: string): string {
  return /^(?!true$|false$)[a-z]{4,}$|^[a-z]{4,}\d+$/i.test(sheet) ? `${sheet}!` : `'${sheet.replaceAll("'", "''")}'!`;
}

export function formatReference(reference: Reference): string {
  if (reference.kind === "table") return formatTableReference(reference);
  const local =
    reference.kind === "name" ? reference.name : formatArea(reference.area) + (reference.kind === "spill" ? "#" : "");
  return (reference.sheet === undefined ? "" : sheetPrefix(reference.sheet)) + local;
}

export const addressOf = ({ sheet, area }: Place): string => formatReference({ kind: "area", sheet, area });

/** Undefined for text that is no address, spill, name or table, so that nothing else ever reaches a formula. */
export function parseReference(text: string): Reference | undefined {
  const [, table = "", inside] = /^=?([^[]*)\[(.*)\]$/su.exec(text.trim()) ?? [];
  if (inside !== undefined) return NAME.test(table) ? parseTableReference(table, inside) : undefined;
  const [, quoted, plain, local = ""] = /^=?(?:'((?:[^']|'')+)'!|([^'!]+)!)?([^'!]+)$/.exec(text.trim()) ?? [];
  const sheet = quoted?.replaceAll("''", "'") ?? plain;
  const spills = local.endsWith("#");
  const found = parseArea(spills ? local.slice(0, -1) : local);
  if (found && !spills) return { kind: "area", sheet, area: found };
  if (found) return found.height * found.width === 1 ? { kind: "spill", sheet, area: found } : undefined;
  return NAME.test(local) ? { kind: "name", sheet, name: local } : undefined;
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

/** With dollar signs, as a name or a chart holds it. */
export function absoluteReference(sheet: string | undefined, area: Area): string {
  return (sheet === undefined ? "" : sheetPrefix(sheet)) + formatArea(area).replace(/[A-Z]+|\d+/g, "$$$&");
}
