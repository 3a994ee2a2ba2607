// The book's cells, read as the formulas will read them.
import { alignBook, heldFactorsMissingFrom, withoutNames } from "../../analysis/inputs/book";
import { distinct, type Factors } from "../../analysis/inputs/factors";
import type { Vector } from "../../analysis/inputs/vector";
import type { Portfolio } from "../../analysis/portfolio/portfolio";
import { currenciesIn, multipleIn } from "../../analysis/vocabulary";
import { passedOver, summarise } from "../../cells/describe";
import { basisPointColumnsBeside, rowWithTwoDeltas } from "../../cells/desk/basisPoints";
import { deskDeltas, deskGammas, hasGreek } from "../../cells/desk/greeks";
import type { Desk } from "../../cells/desk/header";
import { deltaColumns, readPortfolio } from "../../cells/desk/portfolio";
import { reconcile, reconciliationWords, type Reconciliation } from "../../cells/desk/reconciliation";
import { locateDeltas, requireDesk } from "../../cells/desk/table";
import { isBlank, toRange, type Grid, type Range } from "../../cells/grid";
import { readDeltas, readGammas, type GivenGammas } from "../../cells/read/book";
import { nameAt } from "../../cells/read/expected";
import type { Read } from "../../cells/reading";
import { oneOf } from "../../cells/text/headings";
import { isWord } from "../../cells/text/numbers";
import { attempt, ErstError, refuse } from "../../engine/failure";
import { heldIn } from "../../engine/triptych/book";
import { count } from "../../engine/wording";
import type { Calculator, Expression } from "../../sheets/expression";
import { readField, type FieldReading } from "../data";
import type { Spec } from "../spec";

export interface BookPart {
  readonly field: BookField;
  readonly range: Expression;
  /** Whether positions in factors that the market data lacks have been left out. */
  readonly dropsMissing: boolean;
  /** Without any positions that were left out. */
  readonly gammas?: GivenGammas;
  readonly deltas?: Read<Vector>;
  /** The headings of the Greeks, and any titles. */
  readonly headings: readonly string[];
  readonly currencies: readonly string[];
  /** The headings of the DV01s and the like that are not read. */
  readonly unread: readonly string[];
  /** The factors of the rows in which every Greek is blank, as after a failed lookup. A 0 is not blank. */
  readonly blank: readonly string[];
  /** The headings of the columns to read, where the table cannot simply be read as it is headed. */
  readonly columns: readonly string[];
  /** Whether DV01s stand beside other deltas, so that each factor needs its own move. */
  readonly hasMixedMoves: boolean;
  /** What a desk table's deltas come to, beside its own total. */
  readonly reconciliation: Reconciliation | undefined;
  /** The rows of a desk table. */
  readonly portfolio: Portfolio | undefined;
}

export interface BookFieldReading extends FieldReading<BookPart> {
  /** The factors that the book holds and the market data does not have. */
  readonly missing?: readonly string[];
}

export type BookField = "table" | "deltas" | "gammas";

const isCurrencyHeading = oneOf("currency|ccy|(?:reporting|base) (?:currency|ccy)");

function headingsOf({ reading: { parts, range } }: GivenGammas): string[] {
  const [values] = parts;
  return parts.flatMap(({ role, rows, columns }) =>
    role === "heading" || role === "title"
      ? rows
          .flatMap((i) =>
            columns
              .filter((j) => role === "title" || values.columns.includes(j) || values.rows.includes(i))
              .map((j) => range.cells[i][j]),
          )
          .filter(isWord)
      : [],
  );
}

/** Where the column names several currencies, the table was read only because its amounts are in none of their own. */
function currencyColumn({ range: { cells }, header, rows }: Desk): string[] {
  const j = cells[header].findIndex(isCurrencyHeading);
  const named = distinct(rows.map((i) => cells[i][j]).filter(isWord));
  return named.length === 1 ? named : [];
}

function readList(range: Range, factors: Factors): Read<Vector> | undefined {
  const list = attempt(() => readDeltas(range, factors));
  if (!(list instanceof ErstError)) return list;
  if (headerOf(range.cells).length > 2) refuse("Its headings were not recognised.", "chooseColumns");
  throw list;
}

/** DV01s are left unread where they share a row with a delta, or are in other multiples than the deltas are. */
function columnsWithoutDoubtfulDv01s(desk: Desk): string[] {
  const columns = deltaColumns(desk);
  const [factor, ...headings] = [desk.factor, ...columns].map((j) => String(desk.range.cells[desk.header][j] || ""));
  const isDoubtful =
    new Set(headings.map(multipleIn)).size > 1 || rowWithTwoDeltas(desk.range, desk.rows, columns) !== undefined;
  return isDoubtful ? [factor, headings[0]] : [];
}

function readGreeksIn(field: BookField, cells: Grid, factors: Factors, chosen: readonly string[]) {
  if (field === "gammas") return { gammas: readGammas(toRange("A", cells), factors) };
  const range = toRange(field === "table" ? "The table" : "B", cells);
  const found = chosen.length && field === "table" ? undefined : locateDeltas(range, factors);
  if (field === "deltas" && !found) return { deltas: readDeltas(range, factors) };
  const columns = found ? columnsWithoutDoubtfulDv01s(found) : chosen;
  const desk = columns.length
    ? requireDesk(
        range,
        columns.map((heading) => heading || undefined),
      )
    : found;
  if (!desk) return { deltas: readList(range, factors) };
  return {
    desk,
    columns,
    deltas: hasGreek(desk, "delta") || field === "deltas" ? deskDeltas(desk) : undefined,
    gammas: hasGreek(desk, "gamma") && field === "table" ? deskGammas(desk) : undefined,
  };
}

function unreadDv01s({ range, header, rows, greeks, amounts, isLadder }: Desk): string[] {
  // A ladder's column of DV01s is the sum of its rungs.
  if (isLadder) return [];
  return basisPointColumnsBeside(range, header, rows, greeks.delta ?? -1)
    .filter((j) => !amounts.includes(j))
    .map((j) => String(range.cells[header][j]));
}

/** Longer text in a row of its own is a note. */
const LONGEST_NAME = 60;

function factorsWithoutGreeks({ range, rows, factor, amounts }: Desk): string[] {
  const empty = rows.filter((i) => amounts.every((j) => isBlank(range.cells[i][j])));
  return distinct(empty.map((i) => nameAt(range, i, factor)));
}

type ReadingChoices = Pick<Spec, "columns" | "missingFactors">;

/** The user's own headings count once the factor and a Greek are chosen. */
export function ownHeadings([factor, delta = "", gamma = "", second = ""]: readonly string[]): string[] {
  return factor && (delta || gamma) ? [factor, delta, gamma, second] : [];
}

function inspectBook(
  field: BookField,
  range: Expression,
  cells: Grid,
  factors: Factors,
  chosen: ReadingChoices,
): BookFieldReading {
  const [columns, dropsMissing] = [ownHeadings(chosen.columns), chosen.missingFactors === "drop"];
  const read = readGreeksIn(field, cells, factors, columns);
  const parts = [read.deltas, read.gammas].flatMap((part) => part ?? []);
  const missing = distinct(parts.flatMap((part) => heldFactorsMissingFrom(part, factors)));
  const known = <Part extends GivenGammas>(part: Part | undefined) =>
    part && dropsMissing && missing.length ? withoutNames(part, (name) => !factors.has(name)) : part;
  const greeks = {
    deltas: known(read.deltas && { ...read.deltas, mixedMoves: undefined }),
    gammas: known(read.gammas),
  };
  const held = attempt(() => heldIn(alignBook(greeks, factors.namedBy(greeks.deltas, greeks.gammas))).length);
  if (held instanceof ErstError) return { failure: held, missing };
  if (!held && missing.length && field !== "gammas") refuse("None of its factors is in the market data.");

  const headings = distinct(parts.flatMap(headingsOf));
  const inHeadings = headings.flatMap(currenciesIn);
  const currencies = distinct(inHeadings.length || !read.desk ? inHeadings : currencyColumn(read.desk));
  // The columns that a desk table has besides its Greeks are not worth the room.
  const remarks = parts.length
    ? passedOver(parts[0].reading).filter(({ place }) => !read.desk || !place.startsWith("column"))
    : [];
  const { desk, columns: used = [] } = read;
  const taken = desk ? ` Greeks from ${desk.amounts.map((j) => desk.range.cells[desk.header][j]).join(", ")}.` : "";
  const reconciliation = desk && reconcile(desk);
  const sums = (reconciliation ? reconciliationWords(reconciliation) : []).map(
    ([label, words]) => ` ${label}: ${words}.`,
  );
  return {
    value: {
      ...greeks,
      field,
      range,
      dropsMissing: dropsMissing && missing.length > 0,
      headings,
      currencies,
      columns: used,
      unread: desk ? unreadDv01s(desk) : [],
      blank: desk ? factorsWithoutGreeks(desk).filter((name) => name.length <= LONGEST_NAME) : [],
      reconciliation,
      hasMixedMoves: Boolean(read.deltas?.mixedMoves),
      portfolio: desk && field === "table" ? readPortfolio(desk, ["delta", "gamma"]) : undefined,
    },
    missing,
    found: `On ${held} of ${count(factors.size, "factor")}.${taken}${sums.join("")}${summarise(remarks)}`,
  };
}

export function readBookField(
  calculate: Calculator,
  field: BookField,
  range: Expression | undefined,
  factors: Factors,
  chosen: ReadingChoices,
): Promise<BookFieldReading> {
  return readField(calculate, range, (cells) => (range ? inspectBook(field, range, cells, factors, chosen) : {}));
}

/** The words of the row that most looks like a header. */
export function headerOf(cells: Grid): string[] {
  const rows = cells.slice(0, 20).map((row) => row.filter(isWord));
  return distinct(rows.reduce((best, row) => (row.length > best.length ? row : best)));
}
