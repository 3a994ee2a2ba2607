// The book's cells, read as the formulas will read them.
import { alignBook, heldStrangers, withoutNames } from "../../analysis/inputs/book";
import { distinct, type Factors } from "../../analysis/inputs/factors";
import type { Vector } from "../../analysis/inputs/vector";
import { passedOver, summarise } from "../../cells/describe";
import { deskDeltas, deskGammas, hasGreek } from "../../cells/desk/greeks";
import type { Desk } from "../../cells/desk/header";
import { locateDesk, requireDesk } from "../../cells/desk/table";
import { toRange, type Grid, type Range } from "../../cells/grid";
import { readDeltas, readGammas, type GivenGammas } from "../../cells/read/book";
import type { Read } from "../../cells/reading";
import { isCurrency, oneOf } from "../../cells/text/headings";
import { isWord } from "../../cells/text/numbers";
import { attempt, ErstError, refuse } from "../../engine/failure";
import { heldIn } from "../../engine/triptych/book";
import { count } from "../../engine/wording";
import { findMerger, merge, type Merger } from "./basisPoints";
import type { Verdict } from "./useRange";

export interface BookPart {
  /** Without any positions that were left out. */
  readonly gammas?: GivenGammas;
  readonly deltas?: Read<Vector>;
  /** The headings of the Greeks, and any titles. */
  readonly headings: readonly string[];
  readonly currencies: readonly string[];
  /** Columns of DV01s and the like that are taken as deltas, and the headings of those that cannot be. */
  readonly merger?: Merger;
  readonly unread: readonly string[];
}

/** `lacking` are the factors that the book holds and the market does not have. */
export type PartVerdict = Verdict<BookPart> & { readonly lacking?: readonly string[] };

export type Field = "table" | "deltas" | "gammas";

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

function currencyColumn({ range: { cells }, header, rows }: Desk): string[] {
  const j = cells[header].findIndex(isCurrencyHeading);
  return rows.map((i) => cells[i][j]).filter(isWord);
}

function readList(range: Range, factors: Factors): Read<Vector> | undefined {
  const list = attempt(() => readDeltas(range, factors));
  if (!(list instanceof ErstError)) return list;
  return refuse(
    headerOf(range.cells).length > 2 ? "Its headings were not recognised. Choose its columns." : list.message,
  );
}

function readField(field: Field, cells: Grid, factors: Factors, columns: readonly string[]) {
  if (field === "gammas") return { gammas: readGammas(toRange("A", cells), factors) };
  const range = toRange(field === "table" ? "The table" : "B", cells);
  if (field === "deltas") return { deltas: readDeltas(range, factors) };
  const own = columns.map((heading) => heading || undefined);
  const locate = (given: Range) => (own.length ? requireDesk(given, own) : locateDesk(given, factors));
  const first = locate(range);
  if (!first) return { deltas: readList(range, factors) };
  const others = own.length ? undefined : findMerger(first);
  const desk = (others?.merger && locate({ ...range, cells: merge(cells, others.merger) })) || first;
  return {
    desk,
    others,
    deltas: hasGreek(desk, "delta") ? deskDeltas(desk) : undefined,
    gammas: hasGreek(desk, "gamma") ? deskGammas(desk) : undefined,
  };
}

/** `columns` are the user's own choice of the table's headings, if any. */
export function inspectBook(
  field: Field,
  cells: Grid,
  factors: Factors,
  columns: readonly string[],
  dropsLacking: boolean,
): PartVerdict {
  const read = readField(field, cells, factors, columns);
  const parts = [read.deltas, read.gammas].flatMap((part) => part ?? []);
  const lacking = distinct(parts.flatMap((part) => heldStrangers(part, factors)));
  const known = <Part extends GivenGammas>(part: Part | undefined) =>
    part && dropsLacking && lacking.length ? withoutNames(part, (name) => !factors.has(name)) : part;
  const greeks = { deltas: known(read.deltas), gammas: known(read.gammas) };
  const held = attempt(() => heldIn(alignBook(greeks, factors.namedBy(greeks.deltas, greeks.gammas))).length);
  if (held instanceof ErstError) return { problem: held.message, lacking };
  if (!held && lacking.length && field === "table") refuse("None of its factors is in the market data.");

  const headings = distinct([...parts.flatMap(headingsOf), ...(read.others?.merged ?? [])]);
  const inHeadings = headings.flatMap((heading) => heading.match(/\b[A-Z]{3}\b/g) ?? []).filter(isCurrency);
  const currencies = distinct(inHeadings.length || !read.desk ? inHeadings : currencyColumn(read.desk));
  // The columns that a desk table has besides its Greeks are not worth the room.
  const remarks = parts.length
    ? passedOver(parts[0].reading).filter(({ place }) => !read.desk || !place.startsWith("column"))
    : [];
  const taken = read.desk
    ? ` Greeks from ${Object.values(read.desk.greeks)
        .map((j) => read.desk.range.cells[read.desk.header][j])
        .concat(read.others?.merged ?? [])
        .join(", ")}.`
    : "";
  return {
    value: { ...greeks, headings, currencies, merger: read.others?.merger, unread: read.others?.unread ?? [] },
    lacking,
    found: `On ${held} of ${count(factors.size, "factor")}.${taken}${summarise(remarks)}`,
  };
}

/** The words of the row that most looks like a header. */
export function headerOf(cells: Grid): string[] {
  const rows = cells.slice(0, 20).map((row) => row.filter(isWord));
  return distinct(rows.reduce((best, row) => (row.length > best.length ? row : best)));
}
