// A vendor often fills a holiday with the day before's prices. Such a date is no draw from the factors' law, and a few
// per cent of them make a fitted tail far too heavy.
import { fromRows, isZero, rowsOf, type Matrix } from "../../linalg/matrix";

/** One or two series may well stand still together on a trading day. */
const FEWEST_SERIES = 3;

/** Whether a date's changes are those of a filled holiday: none of three or more series moved. */
export const isFilledHoliday = (changes: Float64Array): boolean => changes.length >= FEWEST_SERIES && isZero(changes);

export function withoutHolidays(changes: Matrix): Matrix {
  const kept = rowsOf(changes).filter((row) => !isFilledHoliday(row));
  return kept.length === changes.rows ? changes : { ...fromRows(kept), columns: changes.columns };
}
