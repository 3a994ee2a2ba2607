// The rows of a desk table that add up others.
import { keyOf } from "../../analysis/inputs/factors";
import { mayBeBlank, type Cell, type Range } from "../grid";
import { isKnown, type Expected } from "../read/expected";
import { refuseFalseTotal, refuseUnlabelledSums, trueTotals, type Figures } from "../read/totals";
import { isNoteHeading, isPlainTotal, isTotal, wordsOf } from "../text/headings";
import { figureAt } from "../text/numbers";
import type { DeskColumns } from "./header";

/** There is a company called Total, and a total return swap. */
const describesPosition = (heading: Cell) => /\b(?:name|description|company|issuer|security)\b/.test(wordsOf(heading));
const isSubtotal = (cell: Cell) => isTotal(cell) && !/return/i.test(String(cell));

/** Of `some` rows, those that are the sum of the other rows of their own factor, where it has `fewest` of them. */
function totalsOfFactors(
  lines: readonly number[],
  some: ReadonlySet<number>,
  nameOf: (i: number) => string,
  figures: Figures,
  fewest: number,
): number[] {
  const byName = new Map<string, number[]>([...some].map((i) => [nameOf(i), []]));
  for (const i of some.size ? lines : []) byName.get(nameOf(i))?.push(i);
  return [...byName.values()]
    .filter((own) => own.filter((i) => !some.has(i)).length >= fewest)
    .flatMap((own) => [...trueTotals(own, some, figures)]);
}

/** Refuses a row that is called a total and is none, or is one and is not called so. */
export function deskTotals(
  range: Range,
  header: number,
  lines: readonly number[],
  { factor, trade, greeks }: DeskColumns,
  expected: Expected,
): Set<number> {
  const { cells } = range;
  const totalIn = (i: number) =>
    cells[i].findIndex((cell, j) => {
      if (!isTotal(cell)) return false;
      if (j === factor) return !isKnown(cell, expected);
      return (
        mayBeBlank(cells[i][factor]) ||
        (isSubtotal(cell) && !describesPosition(cells[header][j]) && !isNoteHeading(cells[header][j]))
      );
    });
  const labelled = new Set(lines.filter((i) => totalIn(i) >= 0));
  const figures = (i: number) => Object.values(greeks).map((j) => figureAt(range, i, j));
  const nameOf = (i: number) => keyOf(String(cells[i][factor]));
  const totals = new Set([
    ...trueTotals(lines, labelled, figures),
    ...totalsOfFactors(lines, labelled, nameOf, figures, 1),
  ]);
  for (const i of labelled) {
    const mustAddUp = totalIn(i) !== factor || (expected.names && isPlainTotal(cells[i][factor]));
    if (mustAddUp && !totals.has(i)) refuseFalseTotal(range, i, totalIn(i));
  }

  const rows = lines.filter((i) => !totals.has(i));
  const last = rows[rows.length - 1];
  if (mayBeBlank(cells[last]?.[factor]) && trueTotals(rows, new Set([last]), figures).size)
    refuseUnlabelledSums(range, "rows", last);
  const noTrade = rows.filter((i) => trade !== undefined && mayBeBlank(cells[i][trade]) && figures(i).some(Boolean));
  const [unlabelled] = totalsOfFactors(rows, new Set(noTrade), nameOf, figures, 2);
  return unlabelled === undefined ? totals : refuseUnlabelledSums(range, "rows", unlabelled);
}
