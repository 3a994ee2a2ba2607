// Numbers as the pane shows them, and amounts as it takes them.
import { isCurrency, multipleOf } from "../analysis/vocabulary";
import { parseNumber } from "../cells/text/numbers";
import type { Entry } from "../previews/figures";

const withMinus = (text: string) => text.replace(/^-/, "−");

/** Whole units from a thousand up, four significant digits below. */
export function formatAmount(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e15)) return withMinus(value.toExponential(3));
  return withMinus(
    (value + 0).toLocaleString("en-US", size >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 4 }),
  );
}

/** For an axis: 1.2M. */
export function formatCompact(value: number): string {
  return formatApart(value, Math.abs(value));
}

/** The same, with enough digits to tell it from a neighbour `step` away. */
export function formatApart(value: number, step: number): string {
  const maximumSignificantDigits = Math.min(12, Math.max(3, Math.ceil(Math.log10(Math.abs(value) / step)) + 1 || 0));
  const notation = Math.abs(value) >= 1000 ? "compact" : value && Math.abs(value) < 1e-4 ? "scientific" : "standard";
  return withMinus((value + 0).toLocaleString("en-US", { notation, maximumSignificantDigits }));
}

export function formatFixed(value: number, decimals = 2): string {
  return withMinus((Number(value.toFixed(decimals)) + 0).toFixed(decimals));
}

export function formatShare(share: number): string {
  return `${formatFixed(100 * share, 1)}%`;
}

/** With as many decimals as it takes to tell it from 100%. */
export function formatLevel(level: number, tail = 1 - level): string {
  if (tail < 1e-7) return "over 99.99999%";
  return `${Number((100 * level).toFixed(Math.max(2, Math.ceil(-Math.log10(tail)) - 1)))}%`;
}

export function formatTail(tail: number): string {
  if (tail < 1e-12) return "under 1 in a trillion";
  return tail < 1e-4 ? `1 in ${formatAmount(1 / tail)}` : `${Number((100 * tail).toPrecision(3))}%`;
}

/** With its sign and its unit, as +9.1% or −25 bp. `moveWords` is the same as a formula. */
export function formatMove(move: number, { scale, suffix } = { scale: 1, suffix: "" }): string {
  const size = Math.abs(move * scale);
  return `${move < 0 ? "−" : "+"}${Number(size.toFixed(size >= 100 ? 0 : size >= 1 ? 1 : size >= 0.01 ? 2 : 6))}${suffix}`;
}

/** In the user's own time zone, as 2024-03-01. */
export const today = (): string => new Date().toLocaleDateString("sv");

export function lossOrProfit(pnl: number): string {
  return pnl === 0 ? "no loss" : `a ${pnl < 0 ? "loss" : "profit"} of ${formatAmount(Math.abs(pnl))}`;
}

export function largestFirst<T extends Entry>(entries: readonly T[]): T[] {
  return [...entries].sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
}

/** Takes -5m, (2.5bn), +300k, "loss of 5 million" and plain numbers. */
export function parseAmount(text: string): { value: number; isUnsigned: boolean } | undefined {
  const [, before, digits, multiple = "", close, after] =
    /^(?:an? )?(loss|lose|profit|gain)?(?: of)?\s*(.*?\d)\s*((?!loss|profit|gain)[a-z]+)?(\)?)\s*(loss|profit|gain)?$/.exec(
      text
        .replace(/\b[A-Z]{3}\b/, (code) => (isCurrency(code) ? "" : code))
        .trim()
        .toLowerCase(),
    ) ?? [];
  if (digits === undefined) return undefined;
  const number = parseNumber(digits + close, ".") ?? parseNumber(digits + close, ",");
  const [word, times] = [before ?? after, multiple ? multipleOf(multiple) : 1];
  if (number === undefined || times === undefined || (number < 0 && word && !word.startsWith("los"))) return undefined;
  const value = Number((number * times).toPrecision(15));
  return {
    value: word?.startsWith("los") ? -Math.abs(value) : value,
    isUnsigned: !word && value > 0 && !digits.includes("+"),
  };
}
