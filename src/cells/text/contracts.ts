// The words and symbols which say that a row is an option, a future or another derivative.
import { remembering } from "../../engine/cache";
import type { Cell } from "../grid";
import { oneOf, wordsOf } from "./headings";

/** An `"option"` is not said to be a put or a call. A `"future"` is any contract without a right, such as a swap. */
export type ContractKind = "call" | "put" | "option" | "future";

const ROOT = String.raw`(?<root>[A-Z][A-Z\d./]{0,5}?)`;
const STRIKE = String.raw`\$?\d+(?:\.\d+)?`;
const EXPIRY = String.raw`(?:\d\d?[A-Z]{3}\d\d(?:\d\d)?|\d\d?/\d\d?/\d\d(?:\d\d)?|\d{4}-\d\d-\d\d|[A-Z]{3} ?(?:\d\d? ?)?'?\d\d(?:\d\d)?)`;
const SYMBOLS = [
  // The listed form, as in "ALD   250418P00172500", which some brokers shorten to "-ALD250418P172.5".
  String.raw`(?:[-.]|O:)?${ROOT}[ _]*\d{6}(?<right>[CP])${STRIKE}`,
  // The forms that are spelt out, as in "ALD 18APR25 172.5 P" and "ALD 04/18/2025 172.50 Put".
  String.raw`${ROOT}[ -]+${EXPIRY}[ -]+${STRIKE}[ -]*(?<right>[CP])(?:all|ut)?(?: +\[.*\])?`,
].map((pattern) => new RegExp(`^${pattern}$`, "i"));

/** The weekly options on these indices are listed under a root of their own. */
const WEEKLY_ROOTS = new Map(Object.entries({ SPXW: "SPX", NDXP: "NDX", RUTW: "RUT", VIXW: "VIX" }));

const parseSymbol = remembering((text) => {
  const parts = SYMBOLS.map((pattern) => pattern.exec(text.trim())?.groups).find(Boolean);
  if (!parts) return null;
  const kind: ContractKind = parts.right.toUpperCase() === "C" ? "call" : "put";
  return { underlying: WEEKLY_ROOTS.get(parts.root) ?? parts.root, kind };
});

/** Undefined unless the cell is an option's symbol. */
export function optionSymbolIn(cell: Cell): { underlying: string; kind: ContractKind } | undefined {
  return (typeof cell === "string" && cell.length < 100 && parseSymbol(cell)) || undefined;
}

const typeOf = (words: string) =>
  oneOf(`(?:(?:equity|stock|index|etf|fx|bond|commodity|futures?|listed|otc|long|short) ?)*(?:${words})s?`);
const TYPES: [ContractKind, (cell: Cell) => boolean][] = [
  ["call", typeOf("call(?: option)?")],
  ["put", typeOf("put(?: option)?")],
  ["option", typeOf("option|optn?|fop|warrant|swaption|derivative")],
  ["future", typeOf("future|fut|forward|fwd|swap|cfd")],
];

/** What a type, a symbol or a description such as "PUT ALDER INC $45" says that a row is. */
export function contractKindIn(cell: Cell): ContractKind | undefined {
  if (typeof cell !== "string") return undefined;
  const described = /\d/.test(cell) ? /^(call|put) | (call|put)$/.exec(wordsOf(cell)) : null;
  if (described) return (described[1] ?? described[2]) === "call" ? "call" : "put";
  return optionSymbolIn(cell)?.kind ?? TYPES.find(([, test]) => test(cell))?.[0];
}
