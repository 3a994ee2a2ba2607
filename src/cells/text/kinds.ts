// What a cell holds, as far as its own content tells.
import { remembering } from "../../engine/cache";
import type { Cell } from "../grid";
import { numberToDate, parseDate, timeOfDay } from "./dates";
import { isNumeric, isWord } from "./numbers";

const readsAsDate = remembering((text) => parseDate(text) !== undefined);
export const isTextDate = (cell: Cell) => typeof cell === "string" && readsAsDate(cell);
/** A number other than the 0 that may be a blank. */
export const isValue = (cell: Cell) => cell !== 0 && isNumeric(cell);
export const isFigure = (cell: Cell) => isValue(cell) || isTextDate(cell);
/** Text that is no number, date, time or gap. */
export const isLabel = (cell: Cell) =>
  typeof cell === "boolean" || (isWord(cell) && !isTextDate(cell) && timeOfDay(cell) === undefined);

export const isDate = (cell: Cell) => (typeof cell === "number" ? numberToDate(cell) !== undefined : isTextDate(cell));
