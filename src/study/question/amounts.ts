// A P&L as people type it.
import { isCurrency, multipleOf } from "../../analysis/vocabulary";
import { parseNumber } from "../../cells/text/numbers";

const AMOUNT =
  /^(?:an? )?(loss|lose|profit|gain)?(?: of)?\s*(.*?\d)\s*((?!loss|profit|gain)[a-z]+)?(\)?)\s*(loss|profit|gain)?$/;

/** Takes -5m, (2.5bn), +300k, "loss of 5 million" and plain numbers. */
export function parseAmount(text: string): { value: number; isUnsigned: boolean } | undefined {
  const withoutCurrency = text.replace(/\b[A-Z]{3}\b/, (code) => (isCurrency(code) ? "" : code));
  const [, before, digits, multiple = "", close, after] = AMOUNT.exec(withoutCurrency.trim().toLowerCase()) ?? [];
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
