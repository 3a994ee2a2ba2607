// Numbers as people type them.
import { refuse } from "../../engine/failure";
import { describe, isBlank, isError, where, type Cell, type Grid, type Range } from "../grid";

export type DecimalMark = "." | ",";

const PATTERNS: Record<DecimalMark, RegExp> = {
  ".": /^(?:(?:\d+|[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}|[1-9]\d{0,2}(?:[ '’]\d{3})+)(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i,
  ",": /^(?:(?:\d+|[1-9]\d{0,2}(?:[. '’]\d{3})+)(?:,\d+)?|,\d+)(?:e[+-]?\d+)?$/i,
};
/** What nearly every field of a large file is. */
const PLAIN = /^-?\d{1,20}(?:\.\d{1,20})?$/;
/** A double has 17 significant digits; text far longer than that is not worth matching. */
const LONGEST_NUMBER = 100;
const GAP_MARKERS = /^(?:#n\/a.*|#[a-z/0]+[!?]|n\/[ad]|n\.[ad]\.?|na|<na>|nan|null|nd|\.+|…|:|-+|[–—])$/i;
/** Thousands, millions or billions, as in "113.67K". "3M" and "1.5M" are tenors, and "1.5m" could be one. */
const ABBREVIATED = /^(?![01]\.5M$)(.*\d(?=K)|.*[.,]\d+(?=[MB]))([KMB])$/;
const POWERS: Record<string, number> = { K: 3, M: 6, B: 9 };

/** The number in a text, given its decimal mark. Takes signs, brackets, percent, currency, thousands separators and K, M or B. */
export function parseNumber(text: string, mark: DecimalMark): number | undefined {
  if (PLAIN.test(text)) {
    if (mark === "." || !text.includes(".")) return Number(text);
    if (text[text.length - 4] !== ".") return undefined;
  }
  if (text.length > LONGEST_NUMBER || !/^[^a-z]*\d/i.test(text)) return undefined;
  const spaced = text.trim().replace(/[−–]/g, "-").replace(/\s/g, " ");
  // Accounting systems write the minus last.
  const plain = /\d-$/.test(spaced) ? `-${spaced.slice(0, -1)}` : spaced;
  const bracketed = /^\(.*\)%?$/.test(plain);
  const [, sign, laterSign, figure, percent] =
    /^([+-]?) ?[$€£¥]? ?([+-]?)(.*?) ?(?:(%)|[$€£¥])?$/.exec(bracketed ? plain.replace(/[()]/g, "").trim() : plain) ??
    [];
  const [, digits = figure, multiple = ""] = (percent ? null : ABBREVIATED.exec(figure)) ?? [];
  if (!PATTERNS[mark].test(digits) || (sign && laterSign) || (bracketed && (sign || laterSign))) return undefined;
  const bare = digits.replace(mark === "." ? /[, '’]/g : /[. '’]/g, "").replace(",", ".");
  // Shifting the exponent, rather than dividing, gives the double that Excel makes of the same percentage.
  const [mantissa, exponent = "0"] = bare.split(/e/i);
  const value = Number(`${mantissa}e${Number(exponent) + (POWERS[multiple] ?? 0) - (percent ? 2 : 0)}`);
  if (!Number.isFinite(value)) return undefined;
  return bracketed || sign + laterSign === "-" ? -value : value;
}

/** The decimal marks that some text can only be read with. */
export function decimalMarksIn(cells: Grid): Set<DecimalMark> {
  const marks = new Set<DecimalMark>();
  for (const row of cells) {
    for (const cell of row) {
      if (typeof cell !== "string" || !cell.includes(marks.has(".") ? "," : marks.has(",") ? "." : "")) continue;
      const [withPoint, withComma] = [parseNumber(cell, "."), parseNumber(cell, ",")];
      if ((withPoint === undefined) !== (withComma === undefined)) marks.add(withPoint === undefined ? "," : ".");
      if (marks.size === 2) return marks;
    }
  }
  return marks;
}

export function isNumeric(cell: Cell): boolean {
  if (typeof cell !== "string") return typeof cell === "number";
  if (cell[0] >= "A" && cell[0] <= "Z") return false; // As most names start.
  return (parseNumber(cell, ".") ?? parseNumber(cell, ",")) !== undefined;
}

/** An error value, or what a data vendor writes for a missing number. */
export function isGapMarker(cell: Cell): boolean {
  return isError(cell) || (typeof cell === "string" && GAP_MARKERS.test(cell.trim()));
}

/** Text that can only be a name or a heading. */
export function isWord(cell: Cell): cell is string {
  return typeof cell === "string" && !isBlank(cell) && !isNumeric(cell) && !isGapMarker(cell);
}

const marksByRange = new WeakMap<Range, Set<DecimalMark>>();

/** "1,234" and "1.234" have two readings. Other text in the range may settle it; a lone point is a decimal point. */
function settle(range: Range, i: number, j: number, withPoint: number, withComma: number): number {
  const marks = marksByRange.get(range) ?? decimalMarksIn(range.cells);
  marksByRange.set(range, marks);
  const text = String(range.cells[i][j]);
  if (text.includes(".") ? marks.has(".") || marks.size === 0 : marks.size === 1) {
    return marks.has(".") || marks.size === 0 ? withPoint : withComma;
  }
  return refuse(
    `${where(range, i, j)}: ${describe(text)} is ambiguous: ${withPoint} or ${withComma}? Enter it as a number.`,
  );
}

/** A blank is 0. Anything else that is not a number is refused. */
export function numberAt(range: Range, i: number, j: number): number {
  const cell = range.cells[i][j];
  if (typeof cell === "number" && Number.isFinite(cell)) return cell;
  if (isBlank(cell)) return 0;
  if (typeof cell === "string") {
    const [withPoint, withComma] = [parseNumber(cell, "."), parseNumber(cell, ",")];
    if (withPoint !== undefined && withComma !== undefined && withPoint !== withComma) {
      return settle(range, i, j, withPoint, withComma);
    }
    const value = withPoint ?? withComma;
    if (value !== undefined) return value;
  }
  return refuse(`${where(range, i, j)}: ${describe(cell)} is not a number. Correct that cell.`);
}

/** As Excel's SUM sees a cell: anything that is not a number counts as 0. */
export function figureAt(range: Range, i: number, j: number): number {
  return isNumeric(range.cells[i][j]) ? numberAt(range, i, j) : 0;
}

/** A whole number above 0, as a ticker or a tenor may be. */
export function isCode(cell: Cell): boolean {
  return typeof cell === "string" ? /^\s*0*[1-9]\d*\s*$/.test(cell) : Number.isInteger(cell) && Number(cell) > 0;
}
