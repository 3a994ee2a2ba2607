// What a desk table's deltas come to, so that a reader can tie them to the file.
import { distinct, keyOf } from "../../analysis/inputs/factors";
import { count, listOf, quote } from "../../engine/wording";
import { sum } from "../../linalg/matrix";
import { mayBeBlank } from "../grid";
import { isKnown } from "../read/expected";
import { filledRows } from "../read/margins";
import { isSumOf } from "../read/totals";
import { isPlainTotal, isTenor, isTotal, oneOf } from "../text/headings";
import { isValue } from "../text/kinds";
import { figureAt, isWord } from "../text/numbers";
import { contractsIn } from "./alike/contracts";
import type { Desk } from "./header";
import { columnName, groupsOf, headingOf, holdsAmount, otherColumns } from "./ledger";

export interface Reconciliation {
  readonly rowsRead: number;
  /** The filled rows under the header that are no positions, such as totals and notes. */
  readonly rowsLeftOut: number;
  /** The sums of the positive and of the negative amounts in the column of deltas, or in all of a ladder's. */
  readonly long: number;
  readonly short: number;
  readonly net: number;
  /** The total that the table gives for all its rows, and whether that is the net to within rounding. */
  readonly ownTotal: { readonly amount: number; readonly agrees: boolean } | undefined;
  /** The columns of labels that differ between rows which were added up. */
  readonly summedOver: readonly string[];
  /** The factors whose rows have different identifiers, such as ISINs. */
  readonly sharedTickers: readonly string[];
}

const isIdentifierHeading = oneOf("isin|cusip|sedol|figi|conid");
const isWholeTotal = oneOf("(?:account|overall|fund) total|total (?:account|portfolio|book|net|market value)");

/** Undefined for a table with no deltas. */
export function reconcile(desk: Desk): Reconciliation | undefined {
  const { range, header, factor, greeks, expected } = desk;
  if (greeks.delta === undefined) return undefined;
  const { cells } = range;
  const columns = desk.isLadder ? desk.amounts : [greeks.delta];
  const amountsIn = (i: number) => columns.map((j) => figureAt(range, i, j));
  const below = filledRows(range).filter((i) => i > header);
  const saysTotal = (i: number) => cells[i].some((cell) => isPlainTotal(cell) || isWholeTotal(cell));
  const namesNoFactor = (i: number) =>
    mayBeBlank(cells[i][factor]) || (isTotal(cells[i][factor]) && !isKnown(cells[i][factor], expected));
  const totals = below.filter((i) => saysTotal(i) && namesNoFactor(i) && columns.some((j) => isValue(cells[i][j])));
  const rows = desk.rows.filter((i) => !totals.includes(i));
  const amounts = rows.flatMap(amountsIn);
  // Several totals of which none is the net are those of sections.
  const stated = totals.map((i) => sum(amountsIn(i)));
  const agreeing = stated.find((total) => isSumOf(amounts, total));
  const amount = agreeing ?? (stated.length === 1 ? stated[0] : undefined);

  const others = otherColumns(desk);
  const held = rows.filter((i) => holdsAmount(desk, i));
  const groups = groupsOf(desk, held).filter(({ length }) => length > 1);
  const differ = (some: readonly number[], j: number) =>
    new Set(some.flatMap((i) => (mayBeBlank(cells[i][j]) ? [] : keyOf(String(cells[i][j]))))).size > 1;
  const contracts = contractsIn(desk, others);
  const identifiers = desk.isLadder ? [] : others.filter((j) => isIdentifierHeading(headingOf(desk, j)));
  const isShare = (i: number) => !contracts.has(i) && !isTenor(cells[i][factor]);
  const shared = groups.filter((group) => identifiers.some((j) => differ(group.filter(isShare), j)));
  return {
    rowsRead: rows.length,
    rowsLeftOut: below.length - rows.length,
    long: sum(amounts.filter((one) => one > 0)),
    short: sum(amounts.filter((one) => one < 0)),
    net: sum(amounts),
    ownTotal: amount === undefined ? undefined : { amount, agrees: agreeing !== undefined },
    summedOver: others
      .filter((j) => held.some((i) => isWord(cells[i][j])) && groups.some((group) => differ(group, j)))
      .map((j) => columnName(desk, j)),
    sharedTickers: distinct(shared.map(([i]) => String(cells[i][factor]))),
  };
}

const money = (amount: number) => (amount + 0).toLocaleString("en-US", { maximumSignificantDigits: 12 });

/** Each finding as a label and a phrase. */
export function reconciliationWords(found: Reconciliation): [label: string, words: string][] {
  const { rowsRead, rowsLeftOut, long, short, net, ownTotal, summedOver, sharedTickers } = found;
  const lines: [string, string | false | undefined][] = [
    ["Positions", `${count(rowsRead, "row")} read, ${rowsLeftOut} left out`],
    ["Deltas", `long ${money(long)}, short ${money(short)}, net ${money(net)}`],
    [
      "Own total",
      ownTotal && `${money(ownTotal.amount)}, which ${ownTotal.agrees ? "agrees with" : "differs from"} the net`,
    ],
    ["Summed over", summedOver.length > 0 && listOf(summedOver)],
    ["One name for several securities", sharedTickers.length > 0 && listOf(sharedTickers.map(quote), 3)],
  ];
  return lines.flatMap(([label, words]) => (words ? [[label, words]] : []));
}
