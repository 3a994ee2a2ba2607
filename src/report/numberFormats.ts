// Numbers in the pane's tables and on its axes. Sentences take theirs from study/words.ts.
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

export function largestFirst<T extends Entry>(entries: readonly T[]): T[] {
  return [...entries].sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
}
