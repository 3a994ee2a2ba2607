// Finds the header, the dates and the data among a history's title lines, blank rows and footers.
import { distinct, keyOf, requireDistinct } from "../../analysis/inputs/factors";
import { limitFactors } from "../../analysis/inputs/limits";
import { refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { describe, firstUsed, isBlank, mayBeBlank, where, type Cell, type Range } from "../grid";
import { holdsNames, nameAt } from "../read/table";
import { parseDate, readDates, stampNumber } from "../text/dates";
import { isNumeric, isWord } from "../text/numbers";
import { judgeColumn, type Heading, type Verdict } from "./dateColumn";

export interface HistoryLayout {
  /** In the order of the range. */
  readonly rows: number[];
  readonly columns: number[];
  readonly names: string[] | undefined;
  /** One for each row. */
  readonly dates: number[] | undefined;
}

const isValue = (cell: Cell) => isNumeric(cell) && cell !== 0;
const isTextDate = (cell: Cell) => typeof cell === "string" && parseDate(cell) !== undefined;
const isStamp = (cell: Cell) => stampNumber(cell) !== undefined || isTextDate(cell);
const isName = (cell: Cell) => isWord(cell) && !isTextDate(cell);

/** The rows above the data that could name its series, and where the data starts. */
function findHeaders({ cells }: Range, left: number): { headers: number[]; start: number } {
  const headers: number[] = [];
  for (let i = 0; i < cells.length; i++) {
    const line = cells[i].slice(left);
    const valued = line.some(isValue);
    const namesOnly =
      !isTextDate(line[0]) && !(isValue(line[0]) && headers.length) && holdsNames(line, cells[i + 1]?.[left]);
    // Tenors or codes as names, after a heading for the dates. A word with digits there is a mistyped date.
    const numericNames =
      isName(line[0]) && !/\d/.test(String(line[0])) && judgeColumn([], { name: String(line[0]) }) === "dates";
    if (namesOnly || numericNames) headers.push(i);
    else if (valued) break;
  }
  return { headers, start: (headers.at(-1) ?? -1) + 1 };
}

/** Of several header lines, such as tickers over field names, the last that tells the series apart. */
function chooseHeader({ cells }: Range, headers: number[], columns: number[]): number | undefined {
  const labels = (i: number) => columns.filter((j) => !mayBeBlank(cells[i][j])).map((j) => String(cells[i][j]));
  const full = headers.filter((i) => 2 * labels(i).length > columns.length);
  const telling = full.filter((i) => distinct(labels(i)).length === labels(i).length);
  return telling.at(-1) ?? full.at(-1);
}

function judge({ cells }: Range, start: number, j: number): Verdict {
  const header = cells[start - 1];
  const title = header?.slice(j + 1).every(mayBeBlank) && cells[start]?.slice(j + 1).some(isValue);
  const named =
    header && !mayBeBlank(header[j]) && (!title || judgeColumn([], { name: String(header[j]) }) === "dates");
  const heading: Heading = named ? { name: String(header[j]) } : header && mayBeBlank(header[j]) ? "blank" : "none";
  return judgeColumn(
    indices(start, cells.length).map((i) => cells[i][j]),
    heading,
  );
}

/** What the first column of a range is, were the range a history. */
export function judgeFirstColumn(range: Range): Verdict {
  const left = firstUsed(range).column;
  return left < 0 ? "series" : judge(range, findHeaders(range, left).start, left);
}

function datedRows(range: Range, start: number, left: number): number[] {
  const { cells } = range;
  const all = indices(start, cells.length);
  const last = all.filter((i) => isStamp(cells[i][left])).at(-1) ?? -1;
  return all.filter((i) => {
    const stamp = cells[i][left];
    if (isStamp(stamp)) return true;
    if (!cells[i].some((cell, j) => j > left && isValue(cell))) return false;
    if (i > last && isWord(stamp) && !/\d/.test(stamp)) return false; // A footer such as "Average".
    const found = mayBeBlank(stamp) ? "the row has values but no date" : `${describe(stamp)} is not a date`;
    return refuse(`${where(range, i, left)}: ${found}. Write one as 2018-02-05, or remove the row.`);
  });
}

function undatedRows({ cells }: Range, start: number): number[] {
  let end = cells.length;

  for (let i = cells.length - 1; i >= start && !cells[i].some(isValue); i--) {
    if (cells[i].some(isWord)) end = i; // A footer.
  }
  return indices(start, end).filter((i) => !cells[i].every(isBlank));
}

/** Vendors repeat the dates beside each series. Copies are dropped; different dates would misalign the series. */
function withoutDateCopies(range: Range, start: number, rows: number[], columns: number[], dateColumn?: number) {
  const { cells } = range;
  return columns.filter((j) => {
    const sample = rows.slice(0, 50).map((i) => cells[i][j]);
    const name = start > 0 && isWord(cells[start - 1][j]) ? String(cells[start - 1][j]) : "series";
    if (judgeColumn(sample, { name }) !== "dates" || !sample.some(isStamp)) return true;
    if (dateColumn !== undefined && rows.every((i) => cells[i][j] === cells[i][dateColumn])) return false;
    if (rows.length < 10 && !sample.some(isTextDate) && judgeColumn([], { name }) !== "dates") return true;
    return refuse(
      `${range.name}: column ${j + 1} holds dates. Dates go in the first column only, one set for all series.`,
    );
  });
}

function refuseCovariance({ name, cells }: Range, start: number, left: number): void {
  const sameName = (k: number) =>
    isWord(cells[start + k]?.[left]) &&
    keyOf(String(cells[start + k][left])) === keyOf(String(cells[start - 1][left + 1 + k]));
  if (start > 0 && sameName(0))
    refuse(`${name} looks like a covariance matrix, but a history belongs here: dates down, series across.`);
}

/** `orderedMeans` decides for a first column that rises or falls like dates, but has no calendar's rhythm. */
export function locateHistory(range: Range, orderedMeans: "dates" | "doubt"): HistoryLayout {
  const { name, cells } = range;
  const left = firstUsed(range).column;
  if (left < 0) refuse(`${name} is empty. Select a history: dates down, series across.`);
  const { headers, start } = findHeaders(range, left);
  refuseCovariance(range, start, left);
  const verdict = judge(range, start, left);
  if (verdict === "ordered" && orderedMeans === "doubt") {
    refuse(
      `${name}: column ${left + 1} could be dates or a series. Head it "Date" if it is dates; if not, put dates before it.`,
    );
  }
  const dated = verdict !== "series";
  const rows = dated ? datedRows(range, start, left) : undatedRows(range, start);

  const all = indices(dated ? left + 1 : start > 0 ? left : 0, cells[0].length);
  const filled = new Set(all.filter((j) => rows.some((i) => !mayBeBlank(cells[i][j]))));
  const header = chooseHeader(range, headers, filled.size ? [...filled] : all);
  // Without a header, a column of zeros may be a series that never moves.
  const used = all.filter((j) =>
    header === undefined ? rows.some((i) => !isBlank(cells[i][j])) : filled.has(j) || !mayBeBlank(cells[header][j]),
  );
  const columns = withoutDateCopies(range, start, rows, used, dated ? left : undefined);
  if (!rows.length || !columns.length) refuse(`${name} has no data. Select a history: dates down, series across.`);
  limitFactors(name, columns.length);

  const names = header === undefined ? undefined : columns.map((j) => nameAt(range, header, j));
  if (names) requireDistinct(name, names);
  return { rows, columns, names, dates: dated ? readDates(range, rows, left, verdict === "dayNumbers") : undefined };
}
