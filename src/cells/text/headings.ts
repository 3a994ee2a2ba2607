// The words that people and vendors put over and around their numbers. No rule here outranks a factor's own name.
import { MAJOR_CURRENCY } from "../../analysis/vocabulary";
import { remembering } from "../../engine/cache";
import { isError, mayBeBlank, type Cell } from "../grid";
import { isGapMarker, isNumeric } from "./numbers";

const toWords = remembering((text) =>
  text
    .toLowerCase()
    .replaceAll("#", " no ")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim(),
);

/** Lower case, with single spaces for all punctuation. Empty for anything but text. */
export function wordsOf(cell: Cell | undefined): string {
  return typeof cell !== "string" || cell.length > 400 ? "" : toWords(cell);
}

const matching = (pattern: RegExp) => (cell: Cell | undefined) => pattern.test(wordsOf(cell));
export const oneOf = (words: string) => matching(new RegExp(`^(?:${words})$`));

/** Over a column of factor names, the surest first. */
const FACTOR_HEADINGS = [
  "(?:risk ?)?factors?",
  "underl(?:ying|ier)s?",
  "tickers?|symbols?",
  "names?",
  "tenors?|pillars?|maturity|assets?|instruments?|financial instrument(?: description)?|security|series|codes?|ric|isin|permno",
].map((words) => oneOf(`(?:first )?(?:${words})(?: ?(?:1|name|id))?`));

export const TICKER_RANK = 2;

/** 0 for the surest heading of a column of factor names, and −1 for none. */
export const factorHeadingRank = (cell: Cell | undefined) => FACTOR_HEADINGS.findIndex((test) => test(cell));
export const isFactorHeading = (cell: Cell | undefined) => factorHeadingRank(cell) >= 0;
export const isSecondFactorHeading = oneOf(
  "(?:(?:risk ?)?factor|underlying|ticker|name) ?2|(?:second|other|cross) (?:risk )?(?:factor|underlying)",
);
export const isTradeHeading = oneOf("(?:no )?(?:trade|deal|ticket)s?(?: ?(?:id|no|number|ref|name))?|position ?id|id");
export const isScenarioHeading = oneOf("(?:scenario|case|stress|event)s?(?: (?:id|no|name|number))?|label|year|no|id");
/** Over words that sort the factors or the trades. */
export const isGroupHeading = oneOf(
  "(?:block|group|cluster|sector|kind|type|label|region|bucket|desk|book|portfolio|theme|counterparty)s?|" +
    "(?:asset |risk )?class|category|country|industry|currency|ccy|strategy|date",
);
export const isNoteHeading = oneOf("(?:note|comment|remark|memo|source|flag|event)s?|description|status");

/** A term with its unit, such as "3M" or "10 Yr". */
export const isTenor = (cell: Cell) =>
  typeof cell === "string" &&
  /^\s*\d{1,3}(?:\.\d+)? ?(?:[dwmy]|wks?|mos?|yrs?|(?:day|week|month|year)s?)\s*$/i.test(cell);

export const isTotal = matching(
  /^(?:(?:grand|net|book|portfolio|sub) ?)?(?:totals?|sum)$|.* (?:sub)?total$|^(?:sub)?total .*/,
);
/** Nobody calls a factor by one of these, except for one oil company. */
export const isPlainTotal = oneOf("(?:(?:grand|net|book|portfolio|sub) ?)?(?:totals?|sum)");
export const isSummary = matching(
  /^(?:average|avg|mean|median|st ?d(?: ?d?ev)?|standard deviation|variance|vol(?:atility)?|min(?:imum)?|max(?:imum)?|count)$/,
);

export const isDateHeading = matching(/^(?:.* )?(?:dates?|datetime|timestamp|datum|fecha|as ?of|日付|日期)$/);
/** Over dates that belong to a contract, and do not say when it was observed. */
export const isTermHeading = matching(
  /\b(?:exp|expir\w+|matur\w+|settle\w*|deliver\w+|exercise|issue|start|(?<!(?:day|week|month|quarter|year|period) )end|effective|value|pay\w*|fixing|reset|coupon|call|roll|due|pillar|tenor|bucket|terminat\w+)\b/,
);
/** These are tickers too, so the cells below must bear them out. */
export const mayHeadDates = oneOf("day|week|month|quarter|year|period|time|time period|data|jour|tag|obs");
/** Beside a line of facts about each series, such as its units. */
export const isFactLabel = oneOf(
  "(?:series )?description|units?|scale|multiplier|currency|ccy|frequency|source|notes?|country|exchange|sector",
);

/** How a vendor transformed a series. In capitals, some of these are tickers. */
export const isSetting = (cell: Cell) =>
  typeof cell === "string" && /^(?:lin|chg|ch1|pch|pc1|pca|cch|cca|log)$/.test(cell.trim());

/** A line under a header that gives each column's unit, or a dash where there is none. */
export function holdsUnits(line: readonly Cell[]): boolean {
  return (
    !line.every(mayBeBlank) &&
    line.every((cell) => mayBeBlank(cell) || isUnit(cell) || cell === "-" || isFactLabel(cell))
  );
}

const UNIT = new RegExp(
  `^\\(?(?:in )?(?:%|[$€£¥]|pts?|points?|bps?|percent|pct|index|${MAJOR_CURRENCY}|price|rate)\\)?$`,
  "i",
);

export function isUnit(cell: Cell | undefined): boolean {
  return typeof cell === "string" && UNIT.test(cell.trim());
}

const TITLE_WORDS = new RegExp(
  "\\b(?:book|portfolio|deltas?|gammas?|greeks|sensitivit(?:y|ies)|exposures?|positions?|covariances?|correlations?|" +
    "matrix|scenarios|shocks?|report|prices|returns|history|historical|data|daily|weekly|monthly|table|figures|" +
    "sources?|notes?|comments?|copyright|as (?:of|at))\\b",
);

/** Text that reads as a title or a footnote, and not as a name. */
export function isProse(cell: Cell | undefined): boolean {
  return typeof cell === "string" && (/^\s*[©*]|:(?:\s|$)/.test(cell) || TITLE_WORDS.test(wordsOf(cell)));
}

/** Has a word that is common in a short note, and rare in a name. */
export const isRemarkWord = matching(
  /\b(?:from|by|see|since|not|ok|stale|proxy|vendor|manual|(?:check|updat|estimat|revis|approv|review|verifi|proxi|assum|roll|overridd)e[dn])\b/,
);

/** A number that cannot be read, such as "1.5m", or what stands in for one. It is never a heading or a note. */
export function isFailedValue(cell: Cell): boolean {
  if (typeof cell !== "string") return isError(cell);
  const withSuffix = /^[-+−~<>(]*\s*[$€£¥]?\s*\.?\d[\d.,'’ ]*(?:[a-z%]{0,3}|mill?ion|thousand)\)?[*?-]?$/i;
  const text = cell.trim();
  return (
    isGapMarker(text) ||
    /^(?:tb[acd]|xx+|\?+|nil|none|missing|pending)$/i.test(text) ||
    (withSuffix.test(text) && !isNumeric(text))
  );
}
