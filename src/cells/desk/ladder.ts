// A table of deltas with a row for each position and a column for each factor, as a key-rate ladder has.
import { refuse } from "../../engine/failure";
import { tabulate } from "../../linalg/matrix";
import { describe, mayBeBlank, type Cell, type Range } from "../grid";
import { hintedBy, isKnown, isKnownWord, nameAt, type Expected } from "../read/expected";
import { filledColumns, filledRows, footnotesOf, isRemark, MOST_TITLES } from "../read/margins";
import { endsInSums, refuseFalseTotal, refuseUnlabelledSums, trueTotals } from "../read/totals";
import { passRows } from "../reading";
import { isDateHeading, isPlainTotal, isTenor, isTotal, isTradeHeading, oneOf, wordsOf } from "../text/headings";
import { isTextDate, isValue } from "../text/kinds";
import { figureAt, isWord } from "../text/numbers";
import { isHolderHeading } from "../text/positions";
import { knownPoint } from "./factorNames";
import type { Desk } from "./header";
import { amountsOf, holdsAmount } from "./ledger";
import { greekOf, isQuantityHeading, isValueHeading, measureOf } from "./measures";
import { isRollup } from "./totalLabels";

/** No bond has a longer duration than this, and few DV01s are smaller. */
const LONGEST_DURATION = 50;

const namesPositions = oneOf(
  "(?:security|instrument|position|holding|bond|swap|asset|issuer|fund|curve)s?(?: (?:id|name|description))?|" +
    "name|description|isin|cusip|currency|ccy",
);
const isPositionHeading = (cell: Cell) => namesPositions(cell) || isTradeHeading(cell) || isHolderHeading(cell);
const isSizeHeading = (cell: Cell) => isQuantityHeading(cell) || isValueHeading(cell) || /^weight/.test(wordsOf(cell));
const isFactHeading = oneOf("price|coupon|yield|maturity|(?:mod\\w* |eff\\w* )?duration");

/** The factor of one cell: its heading, or the point of the curve that its row names. */
export function ladderFactor({ range, header, factor, curve, expected }: Desk, i: number, j: number): string {
  const heading = nameAt(range, header, j);
  if (curve === undefined) return heading;
  return knownPoint(range.cells[i][factor], heading, expected) ?? `${nameAt(range, i, factor)} ${heading}`;
}

function requireMoney(ladder: Desk): void {
  const { range, header, rows } = ladder;
  const figures = amountsOf(ladder);
  const size = range.cells[header].find(
    (cell, j) => isSizeHeading(cell) && rows.some((i) => isValue(range.cells[i][j])),
  );
  const title = range.cells
    .slice(0, header)
    .flatMap((line) => line.filter((cell) => /\b(?:durations?|krds?)\b/.test(wordsOf(cell))));
  const sign = size ?? title[0];
  if (sign && rows.every((i) => figures(i).every((amount) => Math.abs(amount) <= LONGEST_DURATION)))
    refuse(
      `${range.name}: beside ${describe(sign)}, the amounts seem to be durations or per unit, which do not add up. ` +
        "Give each whole position's deltas in money.",
    );
}

/** The rows that add up others. The label of each row stands in for its factor. */
function totalsOf(ladder: Desk): Set<number> {
  const { range, rows, amounts } = ladder;
  const labelIn = (i: number) => range.cells[i].findIndex((cell) => isTotal(cell) || isRollup(cell));
  const labelled = new Set(rows.filter((i) => labelIn(i) >= 0));
  const totals = trueTotals(rows, labelled, amountsOf(ladder));
  for (const i of labelled)
    if (!totals.has(i) && isTotal(range.cells[i][labelIn(i)])) refuseFalseTotal(range, i, labelIn(i));
  const rest = rows.filter((i) => !totals.has(i));
  for (const order of [rest, [...rest].reverse()]) {
    const values = tabulate(order.length, amounts.length, (k, m) => figureAt(range, order[k], amounts[m]));
    if (endsInSums(values)) refuseUnlabelledSums(range, "rows", order[order.length - 1]);
  }
  return totals;
}

/** Undefined if the range is no ladder. A column of figures that is not known to be anything else is a factor's. */
export function locateLadder(range: Range, expected: Expected): Desk | undefined {
  const { cells } = range;
  const isFactor = (cell: Cell) => isKnownWord(cell, expected) || isTenor(cell);
  const header = cells
    .slice(0, MOST_TITLES)
    .findIndex((line) => line.some(isPositionHeading) && line.filter(isFactor).length > 1);
  if (header < 0) return undefined;
  const [line, filled] = [cells[header], filledRows(range)];
  const titles = filled.filter((i) => i < header);
  const footnotes = footnotesOf(range, filled, expected).filter((i) => i > header);
  const below = filled.filter((i) => i > header && !footnotes.includes(i));
  const factor = line.findIndex(isPositionHeading);
  const isOther = (cell: Cell) =>
    [isPositionHeading, isSizeHeading, isFactHeading, isDateHeading, isPlainTotal, greekOf].some((test) => test(cell));
  const holdsFigures = (j: number) =>
    below.some((i) => isValue(cells[i][j])) && !below.some((i) => isWord(cells[i][j]));
  const amounts = filledColumns(range, [header, ...below]).filter(
    (j) => isFactor(line[j]) || (!isOther(line[j]) && holdsFigures(j)),
  );
  const across = hintedBy(amounts.map((j) => String(line[j])));
  const namesNoPosition = (cell: Cell) =>
    isKnown(cell, across) || isKnown(cell, expected) || isTenor(cell) || isTextDate(cell) || greekOf(cell)?.exact;
  const isOtherMeasure = (cell: Cell) => (measureOf(cell) ?? "delta") !== "delta";
  if (
    below.length < 2 ||
    below.some((i) => namesNoPosition(cells[i][factor]) || isOtherMeasure(cells[i][factor])) ||
    !titles.every((i) => isRemark(cells[i], expected) && !cells[i].some(isOtherMeasure)) ||
    amounts.some((j) => mayBeBlank(line[j]))
  )
    return undefined;

  // Scenarios have this layout too.
  const isSmall = (i: number) => amounts.every((j) => Math.abs(figureAt(range, i, j)) < 1);
  const speaksOfShocks = titles.some((i) => cells[i].some((cell) => /\b(?:scenario|shock)s?\b/.test(wordsOf(cell))));
  if (speaksOfShocks || (/^(?:name|description)$/.test(wordsOf(line[factor])) && below.every(isSmall)))
    return undefined;

  const isCurves = below.some((i) => amounts.some((j) => knownPoint(cells[i][factor], line[j], expected)));
  const columns = { factor, curve: isCurves ? factor : undefined, amounts, greeks: { delta: amounts[0] } };
  const all: Desk = {
    ...columns,
    isLadder: true,
    rivals: {},
    basisPoints: [],
    range,
    header,
    rows: below,
    expected,
    passed: [],
  };
  const held = below.filter((i) => holdsAmount(all, i));
  const totals = totalsOf({ ...all, rows: held });
  const passed = [
    passRows(range, "title", titles, "a title"),
    passRows(range, "note", footnotes, "a footnote"),
    passRows(
      range,
      "note",
      below.filter((i) => !holdsAmount(all, i)),
      "no Greeks",
    ),
    passRows(range, "total", [...totals], "a total"),
  ];
  const ladder = { ...all, rows: held.filter((i) => !totals.has(i)), passed };
  requireMoney(ladder);
  return ladder;
}
