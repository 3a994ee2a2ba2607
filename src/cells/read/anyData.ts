// A range of named factors whose kind is not known: a desk table, a matrix, a list, a vector or a history.
import { cutModel, type Model } from "../../analysis/copulas";
import type { Observations } from "../../analysis/history/observations";
import { nonzeroIn } from "../../analysis/inputs/book";
import { distinct, Factors, keyOf } from "../../analysis/inputs/factors";
import type { Square } from "../../analysis/inputs/square";
import { symmetrise } from "../../analysis/inputs/symmetry";
import type { Vector } from "../../analysis/inputs/vector";
import type { Wanted } from "../../analysis/pick";
import { attempt, ErstError, refuse } from "../../engine/failure";
import { labelOf } from "../../engine/wording";
import { indices, submatrix } from "../../linalg/matrix";
import { deskDeltas, deskGammas, hasGreek } from "../desk/greeks";
import type { Ledger } from "../desk/ledger";
import { requirePlainList, requireTwoColumnsOfNames } from "../desk/lists";
import { isMarketValueHeading } from "../desk/measures";
import { factorsByRow } from "../desk/portfolio";
import { locateDesk } from "../desk/table";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { locateHistory, showsDates } from "../history/layout";
import { readHistory } from "../history/observations";
import { findStudentModel } from "../studentLayout";
import { isFactorHeading, isFailedValue, isProse } from "../text/headings";
import { figureAt, isNumeric, isWord } from "../text/numbers";
import { isAsOfHeading } from "../text/positions";
import { readCells } from "./body";
import { byFit } from "./choose";
import { tablesIn } from "./divide";
import { hintedBy, isKnown, isKnownWord, nameAt, NOTHING_KNOWN, type Expected } from "./expected";
import { listReading, locateList, pairNamesOf, pairsIn, squareOfPairs, type Pair } from "./list";
import { filledColumns, filledIn, filledRows } from "./margins";
import { readModel } from "./model";
import { namesOn } from "./sides";
import { fitSquare, inOneOrder, readBlock, readSquare, sigmaTablesIn } from "./square";
import { labelsOn, without, type Direction, type Table } from "./table";
import { requireNoScale } from "./units";
import { linesIn, readLine } from "./vector";

/** Its names are known before any value is read, so that the factors left out can cause no error. */
export interface NamedData {
  readonly argument: string;
  readonly names: readonly string[];
  read(keep: (name: string) => boolean): Piece;
}

export type Piece =
  | { readonly history: Observations }
  | { readonly model: Model }
  | { readonly square: Square }
  | { readonly vector: Vector }
  /** A list in which a pair comes twice. Whether those add up depends on what it is passed as, so it stays a list. */
  | { readonly pairs: readonly Pair[] }
  | { readonly deltas: Vector; readonly gammas: Square };

type Found = Omit<NamedData, "argument"> | undefined;

function asModel(range: Range): Found {
  const model = readModel(range);
  if (!model) return undefined;
  const names = model.copula.shapes.map((_, i) => labelOf(model.sigma.names, i));
  return {
    names,
    read: (keep) => ({
      model: cutModel(
        model,
        indices(0, names.length).filter((i) => keep(names[i])),
      ),
    }),
  };
}

function asStudentModel(range: Range): Found {
  if (!findStudentModel(range)) return undefined;
  const model = readSquare(range);
  const names = model.names ?? refuse(`${range.name} has no factor names. Name the factors of its history.`);
  return {
    names,
    read(keep) {
      const kept = indices(0, names.length).filter((i) => keep(names[i]));
      return { square: { ...model, matrix: submatrix(model.matrix, kept), names: names.filter(keep) } };
    },
  };
}

function hasSeveralDates(desk: Ledger): boolean {
  const j = desk.range.cells[desk.header].findIndex(isAsOfHeading);
  return new Set(desk.rows.map((i) => desk.range.cells[i][j])).size > 1;
}

function asDesk(range: Range, expected: Expected): Found {
  const desk = locateDesk(range, expected);
  if (!desk) return undefined;
  const names = factorsByRow(desk).flat();
  // A history in long format may have a market value among its fields.
  const isHoldings = isMarketValueHeading(range.cells[desk.header]?.[desk.amounts[0]] ?? null);
  if (isHoldings && distinct(names).length < names.length && hasSeveralDates(desk)) return undefined;
  return {
    names,
    read(keep) {
      if (!hasGreek(desk, "gamma")) return { vector: deskDeltas(desk, keep) };
      const gammas = deskGammas(desk, keep);
      return hasGreek(desk, "delta") ? { deltas: deskDeltas(desk, keep), gammas } : { square: gammas };
    },
  };
}

function asList(range: Range, expected: Expected): Found {
  const list = locateList(range, expected);
  if (!list) return undefined;
  const names = distinct(list.rows.flatMap((row) => pairNamesOf(list, row)));
  return {
    names,
    read(keep) {
      requireTwoColumnsOfNames(list, keep);
      requirePlainList(listReading(list), expected);
      const pairs = pairsIn({ ...list, rows: list.rows.filter((row) => pairNamesOf(list, row).every(keep)) });
      if (new Set(pairs.map((pair) => pair.names.map(keyOf).join("\n"))).size < pairs.length) return { pairs };
      return { square: squareOfPairs(range.name, pairs, (earlier) => earlier, names.filter(keep)) };
    },
  };
}

/** The same table with the lines of one side that pass `keep`. The others count as read, and passed over. */
function keeping(
  table: Table,
  sides: readonly Direction[],
  names: readonly string[],
  keep: (name: string) => boolean,
): Table {
  const left = (along: Direction) => table[along].positions.filter((_, k) => !keep(names[k]));
  return sides.reduce((cut, along) => without(cut, along, left(along), "note", "not picked"), table);
}

/** With names on one side only, a history of as many rows as series is told from a matrix by its lack of symmetry. */
function asMatrix(range: Range): Found {
  const isSymmetric = (table: Table) => {
    const figures = readCells(range, table.rows.positions, table.columns.positions, (i, j) => figureAt(range, i, j));
    return !symmetrise(figures);
  };
  const [best] = sigmaTablesIn(range)
    .map((table) => fitSquare(table, NOTHING_KNOWN))
    .filter(({ table, refusal }) => !refusal && (table.rows.labelsAt ?? table.columns.labelsAt) !== undefined)
    .filter(({ table, faults }) => {
      const [beside, above] = [labelsOn(table, "rows"), labelsOn(table, "columns")];
      if (!beside.length || !above.length) return !faults && table.rows.positions.length > 1 && isSymmetric(table);
      const mirror = hintedBy(above.map(String));
      return 2 * beside.filter((label) => isKnown(label, mirror)).length > beside.length;
    })
    .sort(byFit);
  if (!best) return undefined;
  const { table, names = [] } = inOneOrder(best.table);
  return {
    names,
    read: (keep) => ({
      square: readBlock({ ...best, table: keeping(table, ["rows", "columns"], names, keep) }, NOTHING_KNOWN),
    }),
  };
}

function asVector(range: Range, expected: Expected): Found {
  const [best] = linesIn(tablesIn(range, expected), expected)
    .filter(({ table, along }) => table[along].labelsAt !== undefined)
    .sort(byFit);
  if (!best) return undefined;
  const { table, along } = best;
  const names = namesOn(table, along) ?? [];
  return {
    names,
    read(keep) {
      const vector = readLine({ ...best, table: keeping(table, [along], names, keep) }, NOTHING_KNOWN);
      requirePlainList(vector.reading, expected);
      requireNoScale(vector.reading);
      return { vector };
    },
  };
}

function asHistory(range: Range): Found {
  const layout = locateHistory(range, "either");
  const names = layout.blocks.flatMap((block) => block.names ?? []);
  return names.length ? { names, read: (keep) => ({ history: readHistory(layout, keep) }) } : undefined;
}

export function locateData(range: Range, expected: Expected = NOTHING_KNOWN): NamedData {
  const found =
    asModel(range) ??
    asStudentModel(range) ??
    asDesk(range, expected) ??
    asMatrix(range) ??
    (showsDates(range, NOTHING_KNOWN)
      ? asHistory(range)
      : (asList(range, expected) ?? asVector(range, expected) ?? asHistory(range)));
  return { argument: range.name, ...(found ?? refuse(`${range.name} has no factor names. Select them too.`)) };
}

/** The factors of a Σ or of a history. Where they have names, no value is read. */
export function factorsIn(range: Range): Factors {
  const named = attempt(() => locateData(range));
  if (!(named instanceof ErstError)) {
    const names = distinct(named.names);
    return new Factors(range.name, names.length, names);
  }
  // A fault in a t model is reported as it is, since the range is then no history.
  const square = findStudentModel(range) ? readSquare(range) : attempt(() => readSquare(range));
  const size =
    square instanceof ErstError ? readHistory(locateHistory(range, "either")).values.columns : square.matrix.rows;
  return new Factors(range.name, size, undefined);
}

/** A row, a column or a block of nothing but names, perhaps under a heading. Undefined for anything with values. */
export function readNames(range: Range, expected: Expected): string[] | undefined {
  const { cells } = range;
  const isName = (cell: Cell) => mayBeBlank(cell) || !isNumeric(cell) || isKnown(cell, expected);
  const [rows, columns] = [filledRows(range), filledColumns(range, filledRows(range))];
  const isLine = rows.length <= 1 || columns.length <= 1;
  const all = rows.flatMap((i) => columns.flatMap((j) => (mayBeBlank(cells[i][j]) ? [] : [[i, j] as const])));
  const hasValue =
    rows.length === 1 && all.some(([i, j]) => !isName(cells[i][j])) && all.some(([i, j]) => isWord(cells[i][j]));
  const words = all.filter(([i, j]) => isWord(cells[i][j]) && !isFailedValue(cells[i][j])).length;
  // A column of names beside a column of zeros is a book that holds nothing, but cannot be told from a list.
  if (isLine ? hasValue : words < all.length && !all.every(([i, j]) => isKnownWord(cells[i][j], expected)))
    return undefined;
  const names = all.map(([i, j]) => nameAt(range, i, j));
  const isHeading = (name: string) => !expected.has(name) && (isFactorHeading(name) || isProse(name));
  return names.slice(
    Math.max(
      0,
      names.findIndex((name) => !isHeading(name)),
    ),
  );
}

/** What an argument of PICK asks for: all the names of a list, or those in which a book or a Σ has something. */
export function readWanted(range: Range, available: readonly string[]): Wanted {
  const expected = hintedBy(available);
  const listed = readNames(range, expected);
  if (listed) return { argument: range.name, names: listed, required: true };
  const data = locateData(range, expected);
  const piece = data.read(() => true);
  const held = (given: Square | Vector) => nonzeroIn(given).map((k) => given.names?.[k] ?? "");
  const names =
    "history" in piece || "model" in piece
      ? data.names
      : "pairs" in piece
        ? piece.pairs.flatMap((pair) => (pair.value ? pair.names : []))
        : Object.values<Square | Vector>(piece).flatMap(held);
  return { argument: range.name, names, required: false };
}

/** The cells of a single row or column, as far as they could be names. */
export function namesAlone({ cells }: Range): string[] {
  return cells.length === 1 || cells[0].length === 1 ? filledIn(cells.flat()).map(String) : [];
}
