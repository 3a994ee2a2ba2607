// The names of the Greeks, and of the other measures that a desk reports beside them.
import { BASIS_POINT_VALUE, MAJOR_CURRENCY } from "../../analysis/vocabulary";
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

const WORD_BREAK = new RegExp(`(?<=[a-z])(?=[A-Z])|(?=${MAJOR_CURRENCY}$)`, "g");
const LAST_CURRENCY = new RegExp(` ${MAJOR_CURRENCY}$`, "i");
const HAS_BASIS_POINT_VALUE = new RegExp(BASIS_POINT_VALUE);

/** `exact` unless the heading has more words, as "Cash delta (USD)" does. A DV01 is a delta, for a move of its own. */
export function greekOf(cell: Cell | undefined): { greek: Greek; exact: boolean } | undefined {
  return namedGreek(cell) ?? (isBasisPointValue(cell) ? { greek: "delta", exact: false } : undefined);
}

function namedGreek(cell: Cell | undefined): ReturnType<typeof greekOf> {
  const spaced = typeof cell === "string" ? cell.replace(WORD_BREAK, " ") : cell;
  const text = wordsOf(spaced).replace(/\b(?:cross|x) gamma/, "crossgamma");
  const words = text.split(" ").map((word) => word.replace(/s$/, ""));
  const found = words.flatMap((word) =>
    Object.hasOwn(SYNONYMS, word) ? SYNONYMS[word] : (GREEKS.find((greek) => greek === word) ?? []),
  );
  const isGreek = found.length === 1 && !NOT_THE_GREEK.test(text) && !NAMESAKE.test(text);
  return isGreek ? { greek: found[0], exact: words.length === 1 } : undefined;
}

const MEASURES: [measure: string, RegExp][] = [
  ["theta", /\b(?:theta|charm|time decay)$/],
  ["rho", /\brho$/],
  ["amount", /\b(?:n?pv|mtm|mv|(?:market|present) value|notional|pnl|p l|var)$/],
];

/** What a label says that a value measures, as "Equity Gamma" and "PV" do. "Long gamma" is a strategy. */
export function measureOf(cell: Cell): string | undefined {
  const words = wordsOf(cell).replace(LAST_CURRENCY, "");
  if (/\b(?:long|short)\b/.test(words)) return undefined;
  const greek = greekOf(cell)?.greek;
  return greek === "cross gamma" ? "gamma" : (greek ?? MEASURES.find(([, pattern]) => pattern.test(words))?.[0]);
}

/** A DV01 or the like, with any units after it, and not its limit or its change. */
export function isBasisPointValue(cell: Cell | undefined): boolean {
  const words = wordsOf(cell);
  return HAS_BASIS_POINT_VALUE.test(words) && !NOT_THE_GREEK.test(words) && !namedGreek(cell);
}
