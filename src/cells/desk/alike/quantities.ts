// The column that says how many units each row holds.
import { mayBeBlank } from "../../grid";
import { isDateHeading, isTradeHeading } from "../../text/headings";
import { isValue } from "../../text/kinds";
import { isWord, parseNumber } from "../../text/numbers";
import { headingOf } from "../ledger";
import { isQuantityHeading, measureOf, splitWords } from "../measures";
import type { RowsToAdd } from "./rowsToAdd";

const NO_QUANTITY = /\b(?:strike|price|spot|expiry|maturity|dte|days|multiplier|change|gain|cost|year|rank|no|ref)\b/;

/** Only a quantity's sign and rough size matter, so "1,000" is not refused as ambiguous. */
export function quantityAt({ range }: RowsToAdd, i: number, j: number): number {
  const cell = range.cells[i][j];
  if (typeof cell === "string") return parseNumber(cell, ".") ?? parseNumber(cell, ",") ?? 0;
  return typeof cell === "number" ? cell : 0;
}

function holdsFigures({ range: { cells }, held }: RowsToAdd, j: number): boolean {
  return held.some((i) => isValue(cells[i][j])) && !held.some((i) => isWord(cells[i][j]));
}

export function headedQuantities(table: RowsToAdd): number | undefined {
  return table.others.find((j) => isQuantityHeading(headingOf(table, j)) && holdsFigures(table, j));
}

/** The columns of whole numbers whose headings do not say that they are something else. */
export function possibleQuantities(table: RowsToAdd): number[] {
  const { range, held } = table;
  return table.others.filter((j) => {
    const heading = headingOf(table, j);
    const isOther =
      NO_QUANTITY.test(splitWords(heading)) || isDateHeading(heading) || isTradeHeading(heading) || measureOf(heading);
    const isWhole = (i: number) => !mayBeBlank(range.cells[i][j]) && Number.isInteger(quantityAt(table, i, j));
    return !isOther && holdsFigures(table, j) && held.every(isWhole);
  });
}
