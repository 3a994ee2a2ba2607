// A desk's table of Greeks: a header, then a row for each factor or each trade.
import { keyOf } from "../../analysis/inputs/factors";
import { refuse } from "../../engine/failure";
import { quote } from "../../engine/wording";
import { describe, flip, isOmitted, mayBeBlank, where, type Cell, type Range } from "../grid";
import { hintedBy, isKnown, isKnownWord, NOTHING_KNOWN, requireNoEntry, type Expected } from "../read/expected";
import { filledColumns, filledIn, filledRows, footnotesOf, isRemark, MOST_TITLES } from "../read/margins";
import { conclude, passColumns, passRows, type Reading } from "../reading";
import { holdsUnits, isFactorHeading, isProse } from "../text/headings";
import { isValue } from "../text/kinds";
import { isNumeric, isWord } from "../text/numbers";
import { requireAlikeRows } from "./alike";
import { withFactorNames } from "./factorNames";
import { readHeader, type Desk, type OwnHeadings } from "./header";
import { locateLadder } from "./ladder";
import { columnName } from "./ledger";
import { greekOf, GREEKS, isMarketValueHeading } from "./measures";
import { deskTotals } from "./totals";

/** The header is the last row that names a Greek before the first position, or else one with a market value. */
function findHeader(range: Range, filled: readonly number[], expected: Expected, own: OwnHeadings): number | undefined {
  const wanted = own.flatMap((heading) => (heading === undefined ? [] : keyOf(heading)));
  const isHeader = (line: Cell[]) => {
    const cells = filledIn(line);
    const isDownTheSide = (cell: Cell) =>
      filled.some((i) => range.cells[i] !== line && range.cells[i].find((one) => !mayBeBlank(one)) === cell);
    if (wanted.length) return wanted.every((key) => cells.some((cell) => keyOf(String(cell)) === key));
    // A factor may be called Delta. Its row has numbers, and a header of factors has only factors.
    const ofFactors =
      cells.slice(1).every((cell) => isKnown(cell, expected)) && (cells.length > 2 || isKnown(cells[0], expected));
    return (
      cells.some((cell) => greekOf(cell)) &&
      !ofFactors &&
      !(cells.length > 1 && cells.slice(1).every(isDownTheSide)) &&
      (!cells.some(isNumeric) || cells.some(isFactorHeading))
    );
  };
  const rows = filled.slice(0, MOST_TITLES);
  const headers = rows.filter((i) => isHeader(range.cells[i]));
  return (
    headers.find((i) => range.cells[i].some(isFactorHeading)) ??
    headers.find((i) => filledIn(range.cells[i]).length > 1) ??
    rows.find(
      (i) => !wanted.length && range.cells[i].some(isFactorHeading) && range.cells[i].some(isMarketValueHeading),
    ) ??
    headers[0]
  );
}

/** A header of two rows has the units of the Greeks in its second, beside the headings of the other columns. */
function withWholeHeader(range: Range, header: number, expected: Expected): Range {
  const [upper, lower = []] = range.cells.slice(header, header + 2);
  const isHeading = (cell: Cell) => isFactorHeading(cell) && !isKnown(cell, expected);
  if (!lower.some(isHeading) || !holdsUnits(lower.filter((_, j) => greekOf(upper[j])))) return range;
  const whole = upper.map((cell, j) => (mayBeBlank(cell) || isHeading(lower[j]) ? lower[j] : cell));
  return { ...range, cells: range.cells.map((line) => (line === upper ? whole : line)) };
}

function locateDown(given: Range, expected: Expected, own: OwnHeadings): Desk | undefined {
  const filled = filledRows(given);
  const header = findHeader(given, filled, expected, own);
  if (header === undefined) return undefined;
  const whole = withWholeHeader(given, header, expected);
  const footnotes = footnotesOf(whole, filled, expected).filter((i) => i > header + 1);
  const [titles, below] = [
    filled.filter((i) => i < header),
    filled.filter((i) => i > header && !footnotes.includes(i)),
  ];
  if (!below.length || (filledIn(whole.cells[header]).length === 1 && filledColumns(whole, below).length > 2))
    return undefined;
  const columns = readHeader(whole, header, below, expected, own);
  if (!columns) return undefined;
  const table = withFactorNames({ ...columns, range: whole, header, rows: below, expected }, own[0] !== undefined);
  const { range, factor, amounts } = table;
  const { cells } = range;
  const isPosition = (i: number) => amounts.some((j) => !mayBeBlank(cells[i][j]));
  const sure = isFactorHeading(cells[header][factor]) || own.length > 0;
  const stray = titles.find(
    (i) => (isPosition(i) && isKnown(cells[i][factor], expected)) || (!sure && !isRemark(cells[i], expected)),
  );
  if (stray !== undefined) {
    if (!sure) return undefined;
    refuse(
      `${where(range, stray, factor)}: ${describe(cells[stray][factor])} stands above the header. Move it under it.`,
    );
  }

  const repeated = below.filter((i) =>
    cells[i].every((cell, j) => (mayBeBlank(cell) && mayBeBlank(cells[header][j])) || cell === cells[header][j]),
  );
  const isRemarkRow = (i: number) => {
    const name = cells[i][factor];
    if (!isPosition(i)) requireNoEntry(range, i, factor, expected);
    const units = [...(isFactorHeading(name) ? [] : [factor]), ...amounts].map((j) => cells[i][j]);
    if (i === below[0] && !isKnown(name, expected) && isPosition(i) && holdsUnits(units)) return true;
    return (
      !isPosition(i) && !isKnown(name, expected) && (mayBeBlank(name) || expected.names !== undefined || isProse(name))
    );
  };
  const notes = below.filter(isRemarkRow);
  const skipped = new Set([...repeated, ...(notes.length < below.length ? notes : [])]);
  const lines = below.filter((i) => !skipped.has(i));
  const totals = deskTotals({ ...table, rows: lines });
  const rows = lines.filter((i) => !totals.has(i));

  const passed = [
    passRows(range, "title", titles, "a title"),
    passRows(range, "note", footnotes, "a footnote"),
    passRows(range, "heading", repeated, "the header again"),
    passRows(
      range,
      "note",
      notes.filter((i) => skipped.has(i)),
      "no factor, and no Greeks",
    ),
    passRows(range, "total", [...totals], "a total"),
  ];
  return { ...table, rows, passed };
}

function requireRows(range: Range, expected: Expected): void {
  const { name, cells } = range;
  if (!cells.every((line) => line.every((cell) => mayBeBlank(cell) || isWord(cell)))) return;
  const last = filledIn(cells[filledRows(range).at(-1) ?? 0]);
  if (last.length > 1 && last.some(isFactorHeading) && !last.some((cell) => isKnown(cell, expected)))
    refuse(`${name} has a header, but no rows under it. Select its rows too.`);
}

/** Undefined if the range is no desk table. Its Greeks may run down the side instead. */
export function locateDesk(range: Range, expected: Expected, own: OwnHeadings = []): Desk | undefined {
  const { cells } = range;
  requireRows(range, expected);
  // A large matrix is told by one row, without a look at the rest.
  const middle = cells[cells.length >> 1];
  if (
    cells.length > MOST_TITLES &&
    middle.length > MOST_TITLES &&
    !cells
      .slice(0, MOST_TITLES)
      .some((line) =>
        line
          .slice(0, MOST_TITLES)
          .some((cell) => typeof cell === "string" && (own.length || greekOf(cell) || isMarketValueHeading(cell))),
      )
  )
    return undefined;
  // An entry that has a Greek in its name is a factor, or stands beside one.
  const holdsGreek = (line: Cell[]) => {
    const [label, ...rest] = filledIn(line);
    const found = greekOf(label);
    const isEntry = () => isKnown(label, expected) || rest.some((cell) => isKnownWord(cell, expected));
    return found && rest.some(isValue) && (found.exact || !isEntry());
  };
  const across = () => cells.length <= MOST_TITLES && cells.some(holdsGreek);
  return locateDown(range, expected, own) ?? (across() ? locateDown(flip(range), expected, own) : undefined);
}

/** A desk table, or a ladder of deltas. */
export function locateDeltas(range: Range, expected: Expected): Desk | undefined {
  return locateLadder(range, expected) ?? locateDesk(range, expected);
}

/** `used` is the columns of Greeks that were read. */
export function deskReading(desk: Desk, used: readonly number[]): Reading {
  const { range, header, rows, factor, curve, second, trade } = desk;
  requireAlikeRows(desk, (j) => GREEKS.find((greek) => desk.greeks[greek] === j) ?? "delta");
  const labels = [...new Set([factor, curve, second, trade])].flatMap((j) => j ?? []);
  const others = filledColumns(range, [header, ...rows]).filter((j) => !used.includes(j) && !labels.includes(j));
  const taken = used.map((j) => describe(range.cells[header][j])).join(", ");
  const by = [...new Set([curve ?? factor, factor])].map((j) => columnName(desk, j)).join(" and ");
  return conclude(range, `a ${desk.isLadder ? "ladder" : "desk table"} of ${taken} by ${by}`, [
    { role: "value", rows, columns: used },
    { role: "name", rows, columns: labels },
    { role: "heading", rows: [header], columns: [...labels, ...used] },
    ...desk.passed,
    { ...passColumns(range, "note", others, "not needed here"), rows: [header, ...rows] },
  ]);
}

/** The `columns` argument of BOOK. A blank leaves that heading as usual. */
export function readHeadings(range: Range): OwnHeadings {
  const cells = range.cells.flat();
  if (Math.min(range.cells.length, range.cells[0].length) > 1 || !cells.slice(4).every(mayBeBlank))
    refuse(
      `${range.name} takes a row of up to four headings: of the factor, the delta, the gamma and the second factor.`,
    );
  return isOmitted(range) ? [] : cells.slice(0, 4).map((cell) => (mayBeBlank(cell) ? undefined : String(cell)));
}

export function requireDesk(range: Range, own: OwnHeadings): Desk {
  const desk = own.length ? locateDesk(range, NOTHING_KNOWN, own) : locateDeltas(range, NOTHING_KNOWN);
  if (desk) return desk;
  const top = hintedBy(filledIn(range.cells.slice(0, MOST_TITLES).flat()).map(String));
  const absent = own.find((heading) => heading !== undefined && !top.has(heading));
  if (absent !== undefined)
    refuse(`${range.name} has no column headed ${quote(absent)}. Check the spelling in columns.`);
  return refuse(
    `${range.name} has no header with a factor and a Greek, such as Ticker, Delta, Gamma. Select its header too, and ` +
      "give any unusual headings as columns.",
  );
}
