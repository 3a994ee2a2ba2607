// Which header line names the series, and which of a ticker's fields is taken.
import { distinct, keyOf, requireDistinct } from "../../analysis/inputs/factors";
import { isCurrency } from "../../analysis/vocabulary";
import { refuse } from "../../engine/failure";
import { quote } from "../../engine/wording";
import { indices } from "../../linalg/matrix";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { nameAt } from "../read/expected";
import { filledIn } from "../read/margins";
import { placeOf } from "../reading";
import { chooseField, isField, isMnemonic, isTradingField, splitField } from "../text/fields";
import {
  factorHeadingRank,
  holdsUnits,
  isDateHeading,
  isFactLabel,
  isProse,
  isSetting,
  isUnit,
  mayHeadDates,
  TICKER_RANK,
  wordsOf,
} from "../text/headings";
import { isLabel } from "../text/kinds";
import { isCode } from "../text/numbers";
import type { Head } from "./head";

export interface Naming {
  /** The columns that are read. */
  readonly columns: readonly number[];
  /** One for each of them. Undefined without a header. */
  readonly names: string[] | undefined;
  /** The header lines that they come from. */
  readonly headers: readonly number[];
  /** The fields that are not read. */
  readonly unused: readonly number[];
}

/** For each ticker, in order of first appearance, the field to take. */
function byField(range: Range, columns: readonly number[], tickers: string[], fields: Cell[], header: number): Naming {
  const groups = new Map<string, number[]>();
  tickers.forEach((ticker, m) => groups.set(keyOf(ticker), [...(groups.get(keyOf(ticker)) ?? []), m]));
  const taken = [...groups.values()].map((own) => {
    if (distinct(own.map((m) => String(fields[m]))).length < own.length)
      requireDistinct(
        range.name,
        own.map((m) => tickers[m]),
      );
    return own[
      chooseField(
        `${range.name}: ${quote(tickers[own[0]])}`,
        own.map((m) => fields[m]),
      )
    ];
  });
  const kept = new Set(taken);
  return {
    columns: taken.map((m) => columns[m]),
    names: taken.map((m) => tickers[m]),
    headers: [header],
    unused: columns.filter((_, m) => !kept.has(m)),
  };
}

/** Names that stand on different lines, as those of groups and their members do. Undefined if there are none such. */
function staggeredNames(range: Range, above: readonly number[], columns: readonly number[]): Naming | undefined {
  const isName = (cell: Cell) => isLabel(cell) && !isProse(cell) && !isUnit(cell);
  const lines = columns.map((j) => above.filter((i) => isName(range.cells[i][j])));
  const headers = [...new Set(lines.flat())];
  if (headers.length < 2 || 2 * lines.filter(({ length }) => length).length <= columns.length) return undefined;
  if (lines.some(({ length }) => length !== 1))
    refuse(
      `${range.name} has its series' names in ${placeOf(range, "rows", headers)}. Put one name over each, in one row.`,
    );
  return { columns, names: columns.map((j, m) => nameAt(range, lines[m][0], j)), headers, unused: [] };
}

/** `dates` are the columns of dates, over which a vendor may have put the ticker. */
export function nameSeries(
  range: Range,
  { above }: Head,
  columns: readonly number[],
  dates: readonly number[],
): Naming {
  const { cells } = range;
  const labelsIn = (i: number) => filledIn(columns.map((j) => cells[i][j]));
  const covers = (i: number) => 2 * labelsIn(i).length > columns.length;
  const sideLabel = (i: number) => cells[i].find((cell, j) => !mayBeBlank(cell) && j < columns[0]);
  // A field may be merged over its tickers, and then stands only over the first of them.
  const repeatsTickers = (i: number) =>
    labelsIn(i).length === columns.length && distinct(labelsIn(i).map(String)).length < columns.length;
  const isMerged = (i: number) =>
    labelsIn(i).length > 1 && isField(cells[i][columns[0]]) && above.includes(i + 1) && repeatsTickers(i + 1);
  const holdsFields = (line: Cell[]) =>
    line.every((cell) => isField(cell) || isMnemonic(cell)) || (dates.length > 1 && line.some(isMnemonic));
  const fieldRow = above.find(
    (i) => holdsFields(labelsIn(i)) && (labelsIn(i).length === columns.length || isMerged(i)),
  );
  const ownFields = columns.map((j) => cells[fieldRow ?? -1]?.[j]);
  for (let m = 1; m < ownFields.length; m++) ownFields[m] ||= ownFields[m - 1];
  const paired = dates.length > 1 || (dates.length === 1 && columns.length === 1);

  // A ticker stands over its own column, or to the left: over its dates, or over the first of its fields.
  const tickerAt = (i: number, j: number) => {
    if (!mayBeBlank(cells[i][j])) return j;
    const own = dates.filter((date) => date < j).at(-1) ?? 0;
    const spreads = fieldRow !== undefined || (paired && columns.find((other) => other > own) === j);
    const alone =
      filledIn(cells[i]).length === 1 && (fieldRow === undefined || labelsIn(fieldRow).some(isTradingField));
    const found = indices(spreads ? own + (paired || alone ? 0 : 1) : j, j + 1)
      .reverse()
      .find((k) => !mayBeBlank(cells[i][k]));
    const isTicker =
      found === j ||
      (found !== undefined &&
        !isDateHeading(cells[i][found]) &&
        !isProse(cells[i][found]) &&
        (isLabel(cells[i][found]) || (isCode(cells[i][found]) && dates.length > 1)));
    return isTicker ? found : undefined;
  };
  const isFacts = (i: number) => isFactLabel(sideLabel(i)) || (holdsUnits(labelsIn(i)) && !isDateHeading(sideLabel(i)));
  const complete = (i: number) => columns.every((j) => tickerAt(i, j) !== undefined);
  const tellsApart = (i: number) =>
    distinct(columns.map((j, m) => `${cells[i][tickerAt(i, j) ?? j] || j} ${ownFields[m]}`)).length === columns.length;
  const lines = above.filter((i) => i !== fieldRow && (covers(i) || complete(i)));
  const able = lines.filter(
    (i) => !isFacts(i) && tellsApart(i) && (fieldRow === undefined || (complete(i) && !labelsIn(i).some(isProse))),
  );
  // Under the tickers of pairs, a line of currencies or of settings starts the vendor's notes.
  const startsNotes = (i: number) => {
    const own = filledIn(cells[i]).filter((cell) => !isDateHeading(cell));
    const facts = (dates.length > 1 || fieldRow !== undefined) && own.length > 0 && own.every(isCurrency);
    return (facts || isSetting(own[0])) && able.some((other) => other < i && complete(other));
  };
  const notes = (paired ? above.find(startsNotes) : undefined) ?? Infinity;
  const fit = able.filter((i) => i < notes || factorHeadingRank(sideLabel(i)) === TICKER_RANK);
  const header =
    fit.find((i) => factorHeadingRank(sideLabel(i)) === TICKER_RANK || wordsOf(sideLabel(i)) === "security") ??
    fit.filter((i) => cells[i].some((cell) => isDateHeading(cell) || mayHeadDates(cell)) && covers(i)).at(-1) ??
    fit.filter(covers).at(-1) ??
    fit.at(-1) ??
    fieldRow ??
    lines.filter((i) => !isFacts(i)).at(-1) ??
    lines.at(-1);
  const staggered = header === undefined || !complete(header) ? staggeredNames(range, above, columns) : undefined;
  if (staggered) return staggered;
  if (header === undefined) return { columns, names: undefined, headers: [], unused: [] };

  const names = columns.map((j) => nameAt(range, header, header === fieldRow ? j : (tickerAt(header, j) ?? j)));
  if (fieldRow !== undefined && header !== fieldRow) return byField(range, columns, names, ownFields, header);
  const splits: [name: string, field: string][] = [];
  for (const name of names) {
    const split = !isField(name) && splitField(name);
    if (!split) break;
    splits.push(split);
  }
  const [tickers, fields] = [0, 1].map((k) => splits.map((split) => split[k]));
  if (tickers.length === names.length && distinct(tickers).length < names.length && fields.some(isTradingField))
    return byField(range, columns, tickers, fields, header);
  return { columns, names, headers: [header], unused: [] };
}
