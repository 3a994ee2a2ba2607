// The rows that name a factor and add up its other rows.
import { refuse } from "../../engine/failure";
import { describe, mayBeBlank, where } from "../grid";
import { isKnown } from "../read/expected";
import { refuseFalseTotal, refuseUnlabelledSums, trueTotals } from "../read/totals";
import { placeOf } from "../reading";
import { isNoteHeading } from "../text/headings";
import { isGapMarker, isWord } from "../text/numbers";
import { claimsOf, tradeTest, type Claim } from "./totalLabels";
import { amountsOf, groupsOf, headingOf, holdsAmount, keyIn, otherColumns, textOf, type Ledger } from "./ledger";

/** Fewer rows than this, over all the factors, can add up by chance. */
const FEWEST_SUMMED = 4;

/** The rows of each factor, or of each pair of them. */
type Groups = readonly (readonly number[])[];

/** Of `some` rows, those that are the sum of the other rows of their group, each with the number of those. */
function sumsAmong(ledger: Ledger, groups: Groups, some: ReadonlySet<number>): Map<number, number> {
  return new Map(
    groups.flatMap((own) => {
      const others = own.filter((i) => !some.has(i)).length;
      const sums = others < own.length ? trueTotals(own, some, amountsOf(ledger)) : [];
      return [...sums].map((i) => [i, others] as const);
    }),
  );
}

const rowsOf = (claims: readonly Claim[]) => new Set(claims.flatMap(({ rows }) => rows));

/** Whether a label that need not be a total is one. Two equal rows are no proof of that. */
function isBorneOut(ledger: Ledger, claim: Claim, sums: ReadonlyMap<number, number>): boolean {
  const all = claim.rows.every((i) => sums.has(i));
  const ofSeveral = claim.rows.find((i) => (sums.get(i) ?? 0) > 1);
  if (all && ofSeveral !== undefined && claim.strength === "likely") return true;
  if (!all && ofSeveral === undefined) return false;
  const { range, factor } = ledger;
  const row = ofSeveral ?? claim.rows[0];
  return refuse(
    `${where(range, row, claim.column)}: ${describe(textOf(ledger, claim))} could be a position or the total of ` +
      `${describe(range.cells[row][factor])}. Leave a total out, or give each position a number under "Trade".`,
  );
}

/** Under the label of a total, a factor that has no other rows is counted once, and so is a position. */
function labelledSums(ledger: Ledger, rows: readonly number[], groups: Groups): Set<number> {
  const { range, factor, second, expected } = ledger;
  const held = new Set(rows);
  const all = claimsOf(ledger)
    .map((claim) => ({ ...claim, rows: claim.rows.filter((i) => held.has(i)) }))
    .filter((claim) => claim.rows.length);
  if (!all.length) return new Set();
  const sure = rowsOf(all.filter(({ strength }) => strength === "sure"));
  const atFirst = sumsAmong(ledger, groups, rowsOf(all));
  const claims = all.filter((claim) => claim.rows.every((i) => sure.has(i)) || isBorneOut(ledger, claim, atFirst));
  const claimOf = new Map(claims.flatMap((claim) => claim.rows.map((i) => [i, claim] as const)));
  const claimed = rowsOf(claims);
  const totals = new Set(sumsAmong(ledger, groups, claimed).keys());
  const acrossFactors = trueTotals(rows, claimed, amountsOf(ledger));
  const namesIn = (i: number) => [factor, second].map((j) => keyIn(ledger, i, [j])).filter(Boolean);
  const labels = new Map<string, Set<Claim | undefined>>();
  for (const i of rows)
    for (const name of namesIn(i)) labels.set(name, (labels.get(name) ?? new Set()).add(claimOf.get(i)));
  for (const [i, claim] of claimOf) {
    const name = range.cells[i][factor];
    const alone = namesIn(i).some((key) => labels.get(key)?.size === 1);
    if (totals.has(i) || (alone && (isKnown(name, expected) || claimed.size === rows.length))) continue;
    if (!acrossFactors.has(i)) refuseFalseTotal(range, claim.row, claim.column, name);
    totals.add(i);
  }
  return totals;
}

/** A sum shows itself by lacking the desk or the trade that the rows which it adds up all have. */
function requireNoUnlabelledSums(ledger: Ledger, rows: readonly number[], groups: Groups): void {
  const { cells } = ledger.range;
  for (const j of otherColumns(ledger)) {
    const isTrade = j === ledger.trade;
    const heading = headingOf(ledger, j);
    if (mayBeBlank(heading) || isNoteHeading(heading) || !(isTrade || rows.some((i) => isWord(cells[i][j])))) continue;
    const unlabelled = new Set(rows.filter((i) => mayBeBlank(cells[i][j]) || isGapMarker(cells[i][j])));
    const sums = sumsAmong(ledger, unlabelled.size ? groups : [], unlabelled);
    // Under merged labels most rows are blank, and one of them is bound to be a sum by chance.
    const lone = new Set(groups.filter((own) => own.filter((i) => unlabelled.has(i)).length === 1).flat());
    const everyOne = sums.size > 1 && sums.size === unlabelled.size;
    const [row] = [...sums].find(([i, others]) => everyOne || (others > 1 && (isTrade || lone.has(i)))) ?? [];
    if (row !== undefined) refuseUnlabelledSums(ledger.range, "rows", row);
  }
}

/** Whatever its label, the first or the last row of every factor with several is not the sum of its others by chance. */
function requireNoSumsAtEnds(ledger: Ledger, all: Groups): void {
  const groups = all.filter((own) => own.length > 1);
  const summed = groups.reduce((count, own) => count + own.length - 1, 0);
  if (groups.length < 2 || summed === groups.length || summed < FEWEST_SUMMED) return;
  for (const ends of [groups.map((own) => own[own.length - 1]), groups.map(([first]) => first)]) {
    if (sumsAmong(ledger, groups, new Set(ends)).size < ends.length || ends.some(tradeTest(ledger))) continue;
    refuse(
      `${ledger.range.name}: ${placeOf(ledger.range, "rows", ends)} are each the sum of their factor's other rows. Label ` +
        'them "Total" or leave them out, or give each position a number under "Trade".',
    );
  }
}

/** Refuses a row that is called a total and is none, or is one and is not called so. */
export function totalsOfFactors(ledger: Ledger): Set<number> {
  const rows = ledger.rows.filter((i) => holdsAmount(ledger, i));
  const groups = groupsOf(ledger, rows);
  const totals = labelledSums(ledger, rows, groups);
  const left = (some: readonly number[]) => some.filter((i) => !totals.has(i));
  const positions = groups.map(left).filter((own) => own.length);
  requireNoUnlabelledSums(ledger, left(rows), positions);
  requireNoSumsAtEnds(ledger, positions);
  return totals;
}
