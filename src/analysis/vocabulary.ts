// The desk's words for currencies, for the value of a basis point, and for thousands, millions and billions.
// Every reader of a heading, a name or a typed amount takes them from here.

/** These codes are seldom anything else, so they count in any letter case. NOK, for one, is also a company's ticker. */
const MAJOR_CURRENCIES = ["USD", "EUR", "GBP", "JPY", "CHF"];
const CURRENCIES = [
  ...MAJOR_CURRENCIES,
  ..."CAD AUD NZD SEK NOK DKK HKD SGD CNY CNH KRW TWD INR BRL MXN ZAR PLN CZK HUF TRY ILS THB IDR MYR".split(" "),
];

/** Parts of regular expressions, which match one code in capitals. */
export const MAJOR_CURRENCY = `(?:${MAJOR_CURRENCIES.join("|")})`;
export const ANY_CURRENCY = `(?:${CURRENCIES.join("|")})`;

/** Whether this is a currency's code, or GBp for pence. */
export const isCurrency = (text: unknown): boolean =>
  typeof text === "string" && (CURRENCIES.includes(text.trim()) || text.trim() === "GBp");

/** The codes that stand as words in a text, as in "Delta (USD)", "DV01_EUR" or "kEUR". */
export const currenciesIn = (text: string): string[] =>
  (withSpacedMultiples(text).match(/\b[A-Z]{3}\b/g) ?? []).filter(isCurrency);

/** Part of a regular expression for lower-case words: a DV01, PV01, CS01, IR01 or BPV. */
export const BASIS_POINT_VALUE = String.raw`(?:(?:dv|pv|cs|\bir) ?01(?!\d)|\bbpv)`;

const PER_BASIS_POINT = new RegExp(String.raw`${BASIS_POINT_VALUE}|\bbps?\b|\dbp`, "i");

/** Whether a heading says that its amounts are for a move of one basis point. */
export const isPerBasisPoint = (heading: string): boolean => PER_BASIS_POINT.test(heading.replaceAll("_", " "));

const MULTIPLES: readonly (readonly [words: string, multiple: number])[] = [
  ["k|000s?|thousands?", 1e3],
  ["m[mn]?|mio|mln|millions?", 1e6],
  ["bn|billions?", 1e9],
];

/** What a word such as "k" or "million" multiplies an amount by. A bare "b" counts here, though not in a heading. */
export function multipleOf(word: string): number | undefined {
  return MULTIPLES.find(([words]) => new RegExp(`^(?:${words})$`, "i").test(word.replace(/^b$/i, "bn")))?.[1];
}

/** "USDk" as "USD k", and "kEUR" as "k EUR". */
function withSpacedMultiples(heading: string): string {
  return heading
    .replaceAll("_", " ")
    .replace(/\b([A-Z]{3})(?=[a-z])/g, "$1 ")
    .replace(/\b([km])(?=[A-Z]{3}\b)/g, "$1 ");
}

/** What a heading such as "Delta (USD m)" says that its amounts are in. "3M" and "per 1,000" say no such thing. */
export function multipleIn(heading: string): number | undefined {
  const spaced = withSpacedMultiples(heading).replace(/\d[\d,]*,000|\d ?[mk]\b/gi, "");
  return MULTIPLES.find(([words]) => new RegExp(`\\b(?:${words})\\b`, "i").test(spaced))?.[1];
}
