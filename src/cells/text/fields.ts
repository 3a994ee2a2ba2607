// What a vendor reports of one ticker: its close, its volume and so on.
import { refuse } from "../../engine/failure";
import { listOf } from "../../engine/wording";
import { indices } from "../../linalg/matrix";
import { describe, type Cell } from "../grid";
import { wordsOf } from "./headings";

/** The best to take changes from come first. */
const WANTED = [
  /^(?:split )?adj(?:usted)? ?(?:close|clos(?:e|ing) price|price)?$|^(?:close|price) ?adj(?:usted)?$/,
  /^close(?: price| last)?$|^closing(?: price)?$/,
  // One vendor's PX_CLOSE is the close of the day before.
  /^(?:px close|(?:px )?(?:last|settle(?:ment)?))(?: price| last)?$/,
  /^(?:px mid|mid|price|prc|value|obs value|level|nav|yield|rate|returns?|ret)$/,
];
const TRADING = /^(?:px .*|(?:adj )?(?:open|high|low|volume)|bid|ask|turnover|open interest)$/;
const OTHERS = /^(?:vol|dividends?|(?:stock )?splits?|capital gains|change|chg)$/;

/** One vendor numbers its fields, as in "5. adjusted close". */
const fieldWords = (cell: Cell | undefined) =>
  wordsOf(typeof cell === "string" ? cell.replace(/^\d[a-z]?\. /, "") : cell);

export function isField(cell: Cell | undefined): boolean {
  const words = fieldWords(cell);
  return [...WANTED, TRADING, OTHERS].some((pattern) => pattern.test(words));
}

/** A vendor's code for a field, such as YLD_YTM_MID or TR.PriceClose. */
export const isMnemonic = (cell: Cell) =>
  typeof cell === "string" &&
  /^\s*(?:(?:px_|yld_(?:yt|cnv)|tot_return_|day_to_day_|last_price|cur_mkt_|eqy_|fund_net_|ivol_(?:mid|last)|oas_spread_|z_sprd_|chg_(?:pct|net))\w*|tr\.\w{4,})\s*$/i.test(
    cell,
  );

/** A field that only a download of one security's trading has. */
export const isTradingField = (cell: Cell | undefined) =>
  TRADING.test(fieldWords(cell)) || WANTED[0].test(fieldWords(cell));

/** Of several fields, the adjusted close, or else the close. `subject` starts the message if there is no such one. */
export function chooseField(subject: string, fields: readonly Cell[]): number {
  if (fields.length === 1) return 0;
  for (const pattern of WANTED) {
    const found = indices(0, fields.length).filter((k) => pattern.test(fieldWords(fields[k])));
    if (found.length === 1) return found[0];
    if (found.length > 1) break;
  }
  return refuse(`${subject} has the fields ${listOf(fields.map(describe))}. Keep one, or head one "Close".`);
}

/** "AAPL.Adjusted", "AAPL Adj Close" or "Close_AAPL" as its ticker and its field. */
export function splitField(cell: Cell): [name: string, field: string] | undefined {
  const text = typeof cell === "string" ? cell.trim() : "";
  const breaks = [...text.matchAll(/[ ._]+/g)].map(({ index, 0: gap }) => [
    text.slice(0, index),
    text.slice(index + gap.length),
  ]);
  const fieldLast = breaks.find(([, tail]) => isField(tail));
  const fieldFirst = breaks.reverse().find(([head]) => isField(head));
  return fieldLast ? [fieldLast[0], fieldLast[1]] : fieldFirst && [fieldFirst[1], fieldFirst[0]];
}
