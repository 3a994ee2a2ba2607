// What a factor's name says that it is.
import { ANY_CURRENCY } from "../vocabulary";

const YEARS: Record<string, number> = { d: 1 / 365, w: 1 / 52, m: 1 / 12, y: 1 };
const TENOR =
  /(?<![\d.])(\d{1,3}(?:\.\d+)?)[ _-]?(d|days?|w|wks?|weeks?|m|mos?|mths?|months?|y|yrs?|years?)(?![a-z])/gi;
/** FRED's and Bloomberg's tickers for government yields and swaps end in a number of years. */
const TICKER = /^(?:dgs|dfii|gs|gt|usgg|gdbr|gukg|gjgb|gfrn|gbtpgr|ussw|usosfr|eusa|bpsw)(\d{1,2})(?: \w+)?$/i;
const RATE =
  /\b(?:yields?|yld|rates?|swaps?|ois|spreads?|cds|oas|sofr|sonia|estr|eonia|libor|euribor|fed ?funds|dff|dtb3|tnx|irx|fvx|tyx|curve)\b/;
const SPREAD = /\b(?:spreads?|cds|oas|cdx|itraxx)\b/;
const VOLATILITY = /\b(?:i?vols?|volatility|iv|implied|v?vix|vxn|v2x|vstoxx|vdax)\b/;

const EXCHANGE_RATE = new RegExp(`\\b(?:fx|exchange|${ANY_CURRENCY} ?${ANY_CURRENCY})\\b`, "i");
const COMMODITY = /\b(?:gold|silver|oil|brent|wti|crude|copper|gas|wheat|corn|xau|xag|btc|bitcoin|bonds?|bund|gilt)\b/;

/** "IndexCurve/EUR" as "index curve eur". */
const spelledOut = (name: string) =>
  name
    .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, " ")
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .toLowerCase();

/** In years. Of several, as in EURIBOR-6M/10Y, the last counts. A bare number is in years. */
export function tenorOf(name: string): number | undefined {
  const last = [...name.matchAll(TENOR)].at(-1);
  if (last) return Number(last[1]) * YEARS[last[2][0].toLowerCase()];
  const [, years] = TICKER.exec(name.trim()) ?? /^(\d{1,2}(?:\.\d+)?)$/.exec(name.trim()) ?? [];
  return years === undefined ? undefined : Number(years);
}

export const namesVolatility = (name: string): boolean => VOLATILITY.test(spelledOut(name));
export const namesPrice = (name: string): boolean =>
  /\b(?:fut(?:ure)?s?|bonds?|notes?|prices?|px|etf|fund|return|tr|inc|corp|plc)\b/.test(spelledOut(name));
export const namesSpread = (name: string): boolean => SPREAD.test(spelledOut(name));
export const namesNoEquity = (name: string): boolean =>
  [EXCHANGE_RATE, COMMODITY].some((pattern) => pattern.test(spelledOut(name)));

/** For each name, whether it is that of a yield, a rate or a spread. */
export function nameRates(names: readonly string[]): boolean[] {
  // 3M is also a company, and 1 and 2 may only number the factors.
  const isSure = (name: string) =>
    tenorOf(name) !== undefined && !namesVolatility(name) && !/^\s*(?:3M\b.*|[\d.]+\s*)$/i.test(name);
  const isCurve = names.some(isSure) || (isOneCurve(names) && names.some((name, i) => Number(name) !== i + 1));
  return names.map((name) => {
    const words = spelledOut(name);
    if (VOLATILITY.test(words) || EXCHANGE_RATE.test(words)) return false;
    return RATE.test(words) || SPREAD.test(words) || (isCurve && tenorOf(name) !== undefined);
  });
}

function isOneCurve(names: readonly string[]): boolean {
  const tenors = names.map(tenorOf);
  return names.length > 2 && !tenors.includes(undefined) && new Set(tenors).size === names.length;
}

/** The factors from the shortest tenor to the longest, if they are the points of one curve. */
export function curveOrder(names: readonly string[] | undefined): number[] | undefined {
  if (!names || !isOneCurve(names)) return undefined;
  const tenors = names.map((name) => tenorOf(name) ?? 0);
  return names.map((_, i) => i).sort((i, j) => tenors[i] - tenors[j]);
}
