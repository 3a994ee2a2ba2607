// Sides, dates and stray values, which would change the answer if they were passed over.
import { refuse } from "../../../engine/failure";
import { describe, mayBeBlank, where, type Cell } from "../../grid";
import { filledIn } from "../../read/margins";
import { isDateHeading, isTotal, oneOf, wordsOf } from "../../text/headings";
import { isDate, isValue } from "../../text/kinds";
import { isWord } from "../../text/numbers";
import {
  isAsOfHeading,
  isHolderHeading,
  isLong,
  isReferenceHeading,
  isShort,
  isSideHeading,
} from "../../text/positions";
import { amountsOf, headingOf, holdsAmount, keyIn, sectionsOf, type Label, type Ledger } from "../ledger";
import type { RowsToAdd } from "./rowsToAdd";

const isShortEntry = (cell: Cell) => isShort(cell) || wordsOf(cell) === "s";
const isBareDate = oneOf("date|date ?time|timestamp");
const isOtherSide = oneOf("[lb]|net|flat");

/** By its heading, or by holding nothing else. Maturities are long and short too. */
function holdsSides(ledger: Ledger, j: number): boolean {
  const heading = headingOf(ledger, j);
  if (isSideHeading(heading)) return true;
  if (/\b(?:tenor|term|maturity|duration|bucket|horizon|size|cap)\b/.test(wordsOf(heading))) return false;
  const words = filledIn(ledger.rows.map((i) => ledger.range.cells[i][j])).filter(isWord);
  return words.every((cell) => isShortEntry(cell) || isLong(cell) || isOtherSide(cell) || isTotal(cell));
}

function requireSigns(ledger: Ledger, others: readonly number[], noun: string): void {
  const { range, rows } = ledger;
  const amounts = amountsOf(ledger);
  if (rows.some((i) => amounts(i).some((value) => value < 0))) return;
  const inColumn = (column: number): Label[] =>
    rows.flatMap((row) => (isShortEntry(range.cells[row][column]) ? [{ row, column, rows: [row] }] : []));
  const short = [
    ...others.filter((j) => holdsSides(ledger, j)).flatMap(inColumn),
    ...sectionsOf(ledger).filter(({ row, column }) => isShort(range.cells[row][column])),
  ].find((label) => label.rows.some((i) => amounts(i).some(Boolean)));
  if (short)
    refuse(
      `${where(range, short.row, short.column)} is ${describe(range.cells[short.row][short.column])}, but no ${noun} is ` +
        `negative. Give the ${noun}s their signs, or leave out the sides if they have them.`,
    );
}

/** Each book may have its own date. Under a bare "Date", so may each reference of a blotter. */
function requireOneDate(ledger: Ledger, others: readonly number[], j: number): void {
  const { range, rows, factor, second, trade } = ledger;
  const heading = headingOf(ledger, j);
  const separates = (other: Cell) => isHolderHeading(other) || (isBareDate(heading) && isReferenceHeading(other));
  const columns = [factor, second, trade, ...others.filter((k) => separates(headingOf(ledger, k)))];
  const seen = new Map<string, Cell>();
  for (const i of rows) {
    const [line, key] = [range.cells[i], keyIn(ledger, i, columns)];
    if (seen.has(key) && seen.get(key) !== line[j])
      refuse(
        `${where(range, i, j)}: ${describe(line[factor])} comes under two dates, which would be added up. Select one ` +
          `date, or head ${describe(heading)} "Trade date".`,
      );
    seen.set(key, line[j]);
  }
}

function requireNoStrayValue(ledger: Ledger, j: number): void {
  const { range, rows, amounts } = ledger;
  if (!amounts.some((column) => Math.abs(column - j) === 1)) return;
  const filled = rows.filter((i) => isValue(range.cells[i][j]));
  if (filled.length && !filled.some((i) => holdsAmount(ledger, i)))
    refuse(
      `${where(range, filled[0], j)}: ${describe(range.cells[filled[0]][j])} has no heading, in a row with no Greeks. ` +
        "Move it under one, or remove it.",
    );
}

export function requirePlainPositions(ledger: RowsToAdd): void {
  const { others, columns } = ledger;
  requireSigns(ledger, others, columns[0].isHeadedAsGreek ? "Greek" : "amount");
  for (const j of others) {
    const heading = headingOf(ledger, j);
    // "Business" and "Valuation" head other things too.
    const holdsDates = () =>
      isDateHeading(heading) || filledIn(ledger.rows.map((i) => ledger.range.cells[i][j])).every(isDate);
    if (isAsOfHeading(heading) && holdsDates()) requireOneDate(ledger, others, j);
    else if (mayBeBlank(heading)) requireNoStrayValue(ledger, j);
  }
}
