// Delimited text as people save it. Text that has two readings stays text, for the range reader to settle or refuse.
import Papa from "papaparse";
import type { Cell, Grid } from "../cells/grid";
import { limitCells } from "../analysis/inputs/limits";
import { decimalMarksIn, parseNumber, type DecimalMark } from "../cells/text/numbers";
import { refuse } from "../engine/failure";

/** A comma comes last, because it is also a decimal mark and turns up in titles. */
export const SEPARATORS = { "\t": "tabs", ";": "semicolons", "|": "bars", ",": "commas" };
export type Separator = keyof typeof SEPARATORS;

const LINES_TO_JUDGE = 200;

function split(text: string, delimiter: Separator, preview = 0) {
  return Papa.parse<string[]>(text, { delimiter, newline: "\n", preview });
}

function findSeparator(text: string): Separator {
  const lines = text.split("\n", LINES_TO_JUDGE).filter((line) => line.trim());
  // One headed column of numbers with decimal commas, not two columns.
  if (!lines[0].includes(",") && lines.slice(1).every((line) => parseNumber(line, ",") !== undefined)) return ";";
  const separators = Object.keys(SEPARATORS) as Separator[];
  const splitsMost = (separator: Separator) => {
    const rows = split(lines.join("\n"), separator, LINES_TO_JUDGE).data;
    return 2 * rows.filter((row) => row.length > 1).length >= rows.length;
  };
  const likely = separators.find(splitsMost) ?? ",";
  // Notes may hold semicolons. Commas then make a table, whose header and first column have none.
  const [header, ...rows] = split(lines.join("\n"), ",", LINES_TO_JUDGE).data;
  const isCommaTable =
    header.length > 1 &&
    !lines[0].includes(likely) &&
    rows.every((row) => row.length === header.length && !row[0].includes(likely));
  return isCommaTable ? "," : likely;
}

export interface Delimited {
  readonly cells: Grid;
  readonly separator: Separator;
  /** Undefined when no number shows it. */
  readonly mark: DecimalMark | undefined;
}

export function parseDelimited(given: string, known?: Separator): Delimited {
  // Some programs end a file with Ctrl-Z.
  const whole = given.replace(/\r\n?/g, "\n").replace(String.fromCharCode(26), "").replace(/\n+$/, "");
  const declared = /^"?sep=([\t;|,])"?\n/i.exec(whole);
  const text = whole.slice(declared?.[0].length ?? 0);
  if (!text.trim()) refuse("There is nothing in it.");
  const separator = known ?? (declared?.[1] as Separator | undefined) ?? findSeparator(text);

  const { data, errors } = split(separator === "," ? text.replace(/(^|,) +"/gm, '$1"') : text, separator);
  const unclosed = errors.find(({ code }) => code === "MissingQuotes");
  if (unclosed) refuse(`A quotation mark on line ${(unclosed.row ?? 0) + 1} is never closed.`);
  const width = data.reduce((most, row) => Math.max(most, row.length), 0);
  limitCells("It", data.length * width);

  const marks = [...decimalMarksIn(data)];
  const mark = marks.length === 1 ? marks[0] : undefined;
  const toCell = (field = ""): Cell => {
    const trimmed = field.trim();
    if (/^0\d+$/.test(trimmed)) return trimmed; // A code, whose zeros are part of it.
    const withPoint = parseNumber(trimmed, ".");
    if (withPoint !== undefined && mark === ".") return withPoint;
    const withComma = parseNumber(trimmed, ",");
    if (withPoint === undefined || withComma === undefined || withPoint === withComma)
      return withPoint ?? withComma ?? (trimmed || null);
    if (mark) return withComma;
    return !marks.length && trimmed.includes(".") ? withPoint : trimmed;
  };
  return { cells: data.map((row) => Array.from({ length: width }, (_, j) => toCell(row[j]))), separator, mark };
}
