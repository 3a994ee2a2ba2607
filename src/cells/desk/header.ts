// The header of a desk's table: which column names the factors, and which hold the Greeks.
import { nameRates } from "../../analysis/factors/names";
import { keyOf } from "../../analysis/inputs/factors";
import { refuse } from "../../engine/failure";
import { describe, mayBeBlank, where, type Cell, type Range } from "../grid";
import { hintedBy, isKnown, type Expected } from "../read/expected";
import { filledColumns, filledIn } from "../read/margins";
import type { Part } from "../reading";
import {
  factorHeadingRank,
  isFactorHeading,
  isFailedValue,
  isGroupHeading,
  isNoteHeading,
  isSecondFactorHeading,
  isTradeHeading,
  wordsOf,
} from "../text/headings";
import { isWord } from "../text/numbers";
import { basisPointColumnsBeside } from "./basisPoints";
import type { Ledger } from "./ledger";
import { greekOf, GREEKS, isBasisPointValue, isMarketValueHeading, type Greek } from "./measures";

/** Over the second factor of a cross gamma, if there is no other such column. */
const PARTNERS = /^(?:|with|vs|versus|against|and|cross|other|second|pair|partner)$/;

type GreekColumns = Partial<Record<Greek, number>>;

export interface DeskColumns extends Pick<Ledger, "factor" | "second" | "trade" | "amounts"> {
  readonly greeks: GreekColumns;
  /** Another column for the same Greek, which matters only when that Greek is read. */
  readonly rivals: GreekColumns;
  /** Further columns of deltas, headed DV01, CS01 or the like. */
  readonly basisPoints: readonly number[];
}

export interface Desk extends Ledger, DeskColumns {
  readonly passed: readonly Part[];
}

/** The headings of the factor, the delta, the gamma and the second factor, where they are not the usual ones. */
export type OwnHeadings = readonly (string | undefined)[];

/** A column that is empty, or that repeats the plainest one under another heading, is no rival to it. */
function greekColumns({ cells }: Range, header: number, body: readonly number[], candidates: readonly number[]) {
  const line = cells[header];
  const all = candidates.map((j) => ({ j, ...greekOf(line[j]) }));
  const isDv01 = ({ j }: { j: number }) => isBasisPointValue(line[j]);
  // Only without a column of plain deltas does the first of the DV01s stand in for it.
  const standIn = all.some((column) => column.greek === "delta" && !isDv01(column)) ? undefined : all.find(isDv01);
  const headed = all.filter((column) => column === standIn || !isDv01(column));
  const [greeks, rivals]: GreekColumns[] = [{}, {}];
  for (const greek of GREEKS) {
    const [one, ...others] = headed
      .filter((column) => column.greek === greek)
      .sort((a, b) => Number(b.exact) - Number(a.exact))
      .map(({ j }) => j);
    if (one === undefined) continue;
    const differs = (j: number) =>
      body.some((i) => !mayBeBlank(cells[i][j])) && body.some((i) => (cells[i][j] || 0) !== (cells[i][one] || 0));
    greeks[greek] = one;
    rivals[greek] = others.find((j) => sameHeading(line[j], line[one]) || differs(j));
  }
  return { greeks, rivals };
}

/** With no Greek, a market value is the delta. Another one, or an exposure that differs from it, is a rival. */
function marketValueColumns({ cells }: Range, header: number, body: readonly number[], columns: readonly number[]) {
  const delta = columns.find((j) => isMarketValueHeading(cells[header][j]));
  if (delta === undefined) return { greeks: {}, rivals: {} };
  const rival = columns.find(
    (j) =>
      (isMarketValueHeading(cells[header][j]) || /\b(?:exposure|notional)\b/.test(wordsOf(cells[header][j]))) &&
      body.some((i) => !mayBeBlank(cells[i][j]) && cells[i][j] !== cells[i][delta]),
  );
  return { greeks: { delta }, rivals: { delta: rival } };
}

/** Of the columns that could name the factors, the one that Σ bears out, or else the one with the surest heading. */
function factorColumn(
  range: Range,
  header: number,
  body: readonly number[],
  free: readonly number[],
  expected: Expected,
) {
  const { cells } = range;
  const entries = (j: number) => filledIn(body.map((i) => cells[i][j]));
  const knownShare = (j: number) =>
    entries(j).filter((cell) => isKnown(cell, expected)).length / (entries(j).length || 1);
  const rank = (j: number) => factorHeadingRank(cells[header][j]);
  const headed = free.filter((j) => rank(j) >= 0).sort((a, b) => rank(a) - rank(b));
  if (headed.length > 1 && rank(headed[0]) > 0) {
    const [best, rival] = [...headed].sort((a, b) => knownShare(b) - knownShare(a));
    const differ = body.some((i) => keyOf(String(cells[i][best])) !== keyOf(String(cells[i][rival])));
    if (knownShare(rival) === 1 && differ && rank(best) !== rank(rival) && expected.names) {
      const both = [best, rival].map((j) => describe(cells[header][j])).join(" and ");
      refuse(`${range.name}: the columns ${both} both name factors, and differ. Head the right one "Factor".`);
    }
    return best;
  }
  if (headed.length) return headed[0];
  const texts = free.filter((j) => knownShare(j) > 0.5 || 2 * entries(j).filter(isWord).length > body.length);
  const unsorted = texts.filter((j) => !isGroupHeading(cells[header][j]) && !isNoteHeading(cells[header][j]));
  const fitting = [texts, unsorted, texts.filter((j) => knownShare(j) > 0.5)].find((some) => some.length === 1);
  return fitting?.[0];
}

/** "Factor", "Factor_1" and "Factor.1", which is how pandas heads a repeat, are one heading. */
const sameHeading = (...pair: Cell[]) => {
  const [one, other] = pair.map((cell) => wordsOf(cell).replace(/ ?1$/, ""));
  return one !== "" && one === other;
};

/** Each list has its own order, so one column of names cannot serve them all. */
function requireOneTable(
  range: Range,
  header: number,
  body: readonly number[],
  factor: number,
  greeks: number[],
): void {
  const { cells } = range;
  const own = hintedBy(body.map((i) => String(cells[i][factor])));
  const other = cells[header].findIndex(
    (heading, j) =>
      isFactorHeading(heading) &&
      greeks.some((k) => (k - factor) * (j - k) > 0) &&
      greeks.some((k) => k > Math.max(j, factor)) &&
      (sameHeading(heading, cells[header][factor]) ||
        mayBeBlank(cells[header][Math.max(j, factor) - 1]) ||
        body.every((i) => isKnown(cells[i][j], own))) &&
      body.some((i) => !mayBeBlank(cells[i][j]) && keyOf(String(cells[i][j])) !== keyOf(String(cells[i][factor]))),
  );
  if (other >= 0)
    refuse(
      `${where(range, header, Math.max(other, factor))}: ${describe(cells[header][Math.max(other, factor)])} starts a second table. Select one at a time.`,
    );
}

/** A column of factor names under no such heading. Passing it over would turn cross gammas into plain ones. */
function unheadedSecond(
  range: Range,
  header: number,
  body: readonly number[],
  free: readonly number[],
  factor: number,
  expected: Expected,
  isSettled: (j: number) => boolean,
) {
  const { cells } = range;
  const own = hintedBy(filledIn(body.map((i) => cells[i][factor])).map(String));
  return free.find((j) => {
    const heading = cells[header][j];
    if (j === factor || isGroupHeading(heading) || isNoteHeading(heading) || isSettled(j)) return false;
    if (sameHeading(heading, cells[header][factor])) return true;
    const rows = body.filter((i) => !mayBeBlank(cells[i][j]));
    const isFactor = (cell: Cell) =>
      (isWord(cell) || free.length === 2) && (isKnown(cell, own) || isKnown(cell, expected));
    const crosses = (i: number) => keyOf(String(cells[i][j])) !== keyOf(String(cells[i][factor]));
    return (
      !isFactorHeading(heading) &&
      2 * rows.filter((i) => isFactor(cells[i][j])).length > rows.length &&
      rows.some(crosses)
    );
  });
}

/** Whether a column gives each factor one entry, as that of a benchmark does, and its heading hints at no pairs. */
function describesFactor({ cells }: Range, header: number, body: readonly number[], factor: number, j: number) {
  const heading = cells[header][j];
  const hintsAtPairs = wordsOf(heading)
    .split(" ")
    .some((word) => PARTNERS.test(word) || /^(?:leg|to|[bjy])$|2$/.test(word));
  const entries = new Map(body.map((i) => [cells[i][factor], cells[i][j]]));
  return (
    !hintsAtPairs &&
    !sameHeading(heading, cells[header][factor]) &&
    body.every((i) => entries.get(cells[i][factor]) === cells[i][j])
  );
}

/** Undefined if this row is not the header of a desk table. `body` is the filled rows below it. */
export function readHeader(
  range: Range,
  header: number,
  body: readonly number[],
  expected: Expected,
  own: OwnHeadings,
): DeskColumns | undefined {
  const { cells } = range;
  const line = cells[header];
  const used = filledColumns(range, [header, ...body]);
  const [ownFactor, delta, gamma, ownSecond] = own.map((heading) =>
    heading === undefined ? undefined : used.find((j) => keyOf(String(line[j])) === keyOf(heading)),
  );
  const taken = new Set([ownFactor, delta, gamma, ownSecond]);
  const holdsFigures = (j: number) =>
    2 * body.filter((i) => isWord(cells[i][j]) && !isFailedValue(cells[i][j])).length <= body.length;
  const isOverridden = (j: number) => ({ delta, gamma })[greekOf(line[j])?.greek as "delta" | "gamma"] !== undefined;
  const candidates = used.filter((j) => !taken.has(j) && greekOf(line[j]) && !isOverridden(j) && holdsFigures(j));
  const isHoldings = !line.some((cell) => greekOf(cell)) && (delta ?? gamma) === undefined;
  const { greeks: usual, rivals }: Pick<DeskColumns, "greeks" | "rivals"> = isHoldings
    ? marketValueColumns(range, header, body, used.filter(holdsFigures))
    : greekColumns(range, header, body, candidates);
  const greeks = {
    ...usual,
    ...(delta !== undefined && { delta }),
    ...(gamma !== undefined && { gamma }),
  };
  const basisPoints =
    usual.delta === undefined
      ? []
      : basisPointColumnsBeside(range, header, body, usual.delta).filter((j) => candidates.includes(j));
  const amounts = [...Object.values(greeks), ...basisPoints];
  if (!amounts.length) return undefined;

  const rest = used.filter((j) => !taken.has(j) && !amounts.includes(j));
  const trade = rest.find((j) => isTradeHeading(line[j]));
  const headedSecond = ownSecond ?? rest.find((j) => isSecondFactorHeading(line[j]));
  const free = rest.filter((j) => j !== trade && j !== headedSecond);
  const factor = ownFactor ?? factorColumn(range, header, body, free, expected);
  if (factor === undefined) return undefined;
  // A bond's market value is no delta to its yield.
  if (isHoldings && nameRates(filledIn(body.map((i) => cells[i][factor])).map(String)).includes(true)) return undefined;
  requireOneTable(range, header, body, factor, amounts);
  const hasGammas = (greeks.gamma ?? greeks["cross gamma"]) !== undefined;
  const isSettled = (j: number) => own.length > 0 && describesFactor(range, header, body, factor, j);
  const second =
    headedSecond ?? (hasGammas ? unheadedSecond(range, header, body, free, factor, expected, isSettled) : undefined);
  const isPartner = (heading: Cell) =>
    sameHeading(heading, line[factor]) ||
    (free.length === 2 && (!isFactorHeading(line[factor]) || PARTNERS.test(wordsOf(heading))));
  if (second !== undefined && second !== headedSecond && !isPartner(line[second])) {
    refuse(
      `${where(range, header, second)}: ${describe(line[second])} heads more factor names. Head it "Factor_2" if its ` +
        "gammas are cross gammas, or leave it out.",
    );
  }
  return { factor, second, trade, amounts, greeks, rivals, basisPoints };
}
