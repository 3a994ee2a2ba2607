// The names of the Greeks, and of the other measures that a desk reports beside them.
import { ANY_CURRENCY, BASIS_POINT_VALUE, MAJOR_CURRENCY } from "../../analysis/vocabulary";
import { remembering } from "../../engine/cache";
import type { Cell } from "../grid";
import { wordsOf } from "../text/headings";

export const GREEKS = ["delta", "gamma", "vega", "volga", "vanna", "cross gamma"] as const;
export type Greek = (typeof GREEKS)[number];

const SYNONYMS: Record<string, Greek> = {
  δ: "delta",
  γ: "gamma",
  // Dollar Greeks, as brokers' interfaces head them.
  ddelta: "delta",
  dgamma: "gamma",
  dvega: "vega",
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

/** The words of a heading or a label, with those of "PositionValue" or "DeltaUSD" apart. */
export const splitWords = (cell: Cell | undefined) =>
  wordsOf(typeof cell === "string" ? cell.replace(WORD_BREAK, " ") : cell);

/** `exact` unless the heading has more words, as "Cash delta (USD)" does. A DV01 is a delta, for a move of its own. */
export function greekOf(cell: Cell | undefined): { greek: Greek; exact: boolean } | undefined {
  return namedGreek(cell) ?? (isBasisPointValue(cell) ? { greek: "delta", exact: false } : undefined);
}

function namedGreek(cell: Cell | undefined): ReturnType<typeof greekOf> {
  const text = splitWords(cell).replace(/\b(?:cross|x) gamma/, "crossgamma");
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
  ["curvature", /\bcurv(?:ature)?$/],
  ["amount", /\b(?:n?pv|mtm|mv|(?:market|present) value|notional|pnl|p l|var)$/],
];

/** What a label says that a value measures, as "Equity Gamma" and "PV" do. "Long gamma" is a strategy. */
export const measureOf = (cell: Cell): string | undefined =>
  (typeof cell === "string" && measureOfText(cell)) || undefined;

const measureOfText = remembering((text): string => {
  const spellings = [wordsOf(text), splitWords(text)].map((words) => words.replace(LAST_CURRENCY, ""));
  if (/\b(?:long|short)\b/.test(spellings[0])) return "";
  const greek = greekOf(text)?.greek;
  if (greek) return greek === "cross gamma" ? "gamma" : greek;
  // The risk types of ISDA's interchange format, such as Risk_Equity and Risk_EquityVol.
  if (/^\s*risk_[a-z]+\s*$/i.test(text)) return /vol/i.test(text) ? "vega" : "delta";
  return MEASURES.find(([, pattern]) => spellings.some((words) => pattern.test(words)))?.[0] ?? "";
});

/** Whether a heading makes a Greek something other than the position's own, as "Beta-weighted delta" does. */
export const changesMeaning = (heading: Cell) =>
  /(?:^| )(?:β|beta ?(?:w[a-z]*|adj\w*|delta|gamma)|delta beta|abs|absolute|per (?:share|contract|lot|option)|unit (?:delta|gamma|vega))(?: |$)/.test(
    splitWords(heading),
  );

const IN_CURRENCY = `(?: in)?(?: (?:${ANY_CURRENCY.toLowerCase()}|base|local|ccy|currency|k|m|mm|bn|000s?))*`;
const MARKET_VALUE = new RegExp(
  `^(?:(?:base|local|net|total) )?(?:(?:market|mkt|position|current) ?val(?:ue)?(?: market value)?|mv)${IN_CURRENCY}$`,
);

/** A heading that surely is a market value's, and not that of its change or its share of the whole. */
export const isMarketValueHeading = (heading: Cell) =>
  MARKET_VALUE.test(splitWords(heading)) && !String(heading).includes("%");

/** A heading that speaks of what a position is worth or cost, and not of what it is exposed to. */
export const isValueHeading = (heading: Cell) =>
  /\b(?:(?:market|mkt|position)?val(?:ue)?|valuation|mv|mtm|n?pv|premium|cost|worth)\b/.test(splitWords(heading)) &&
  !/\b(?:notional|exposure|sensitivity)\b/.test(splitWords(heading));

export const isQuantityHeading = (heading: Cell) =>
  /\b(?:quantity|qty|contracts|lots|shares|units)\b|^(?:net )?(?:pos|position|size|holding|notional|nominal|face)$/.test(
    splitWords(heading),
  );

/** A DV01 or the like, with any units after it, and not its limit or its change. */
export function isBasisPointValue(cell: Cell | undefined): boolean {
  const words = wordsOf(cell);
  return HAS_BASIS_POINT_VALUE.test(words) && !NOT_THE_GREEK.test(words) && !namedGreek(cell);
}
