// The names of the Greeks, and of the other measures that a desk reports beside them.
import type { Cell } from "../grid";
import { wordsOf } from "../text/headings";

export const GREEKS = ["delta", "gamma", "vega", "volga", "vanna", "cross gamma"] as const;
export type Greek = (typeof GREEKS)[number];

const SYNONYMS: Record<string, Greek> = {
  δ: "delta",
  γ: "gamma",
  vomma: "volga",
  crossgamma: "cross gamma",
  xgamma: "cross gamma",
};
/** With one of these beside it, a Greek's name heads something else. */
const NOT_THE_GREEK =
  /\b(?:limit|usage|used|change|chg|diff|prev|previous|prior|yesterday|t 1|p l|pnl|pl|explain|hedge|shift|bump)\b/;
/** A strategy, a product or a company that is named after a Greek. */
const NAMESAKE =
  /\b(?:delta|gamma|vega) (?:scalp\w*|trading|strateg\w+|one|neutral|hedg\w+|swaps?|overlay|carry|arb\w*|fund|air\w*)\b/;

/** `exact` unless the heading has more words, as "Cash delta (USD)" does. */
export function greekOf(cell: Cell | undefined): { greek: Greek; exact: boolean } | undefined {
  const spaced =
    typeof cell === "string" ? cell.replace(/(?<=[a-z])(?=[A-Z])|(?=(?:USD|EUR|GBP|JPY|CHF)$)/g, " ") : cell;
  const text = wordsOf(spaced).replace(/\b(?:cross|x) gamma/, "crossgamma");
  const words = text.split(" ").map((word) => word.replace(/s$/, ""));
  const found = words.flatMap((word) =>
    Object.hasOwn(SYNONYMS, word) ? SYNONYMS[word] : (GREEKS.find((greek) => greek === word) ?? []),
  );
  const isGreek = found.length === 1 && !NOT_THE_GREEK.test(text) && !NAMESAKE.test(text);
  return isGreek ? { greek: found[0], exact: words.length === 1 } : undefined;
}

const MEASURES: [measure: string, RegExp][] = [
  ["delta", /\b(?:(?:dv|pv|cs|ir) ?01|bpv)$/],
  ["theta", /\b(?:theta|charm|time decay)$/],
  ["rho", /\brho$/],
  ["amount", /\b(?:n?pv|mtm|mv|(?:market|present) value|notional|pnl|p l|var)$/],
];

/** What a label says that a value measures, as "Equity Gamma" and "PV" do. "Long gamma" is a strategy. */
export function measureOf(cell: Cell): string | undefined {
  const words = wordsOf(cell).replace(/ (?:usd|eur|gbp|jpy|chf)$/, "");
  if (/\b(?:long|short)\b/.test(words)) return undefined;
  const greek = greekOf(cell)?.greek;
  return greek === "cross gamma" ? "gamma" : (greek ?? MEASURES.find(([, pattern]) => pattern.test(words))?.[0]);
}

/** A DV01 or the like, with any units after it, and not its limit or its change. */
export function isBasisPointValue(cell: Cell): boolean {
  const words = wordsOf(cell);
  return /(?:dv|pv|cs|\bir) ?01(?!\d)|\bbpv/.test(words) && !NOT_THE_GREEK.test(words);
}
