// The rows of a desk table that add up others.
import { mayBeBlank } from "../grid";
import { isKnown } from "../read/expected";
import { refuseFalseTotal, refuseUnlabelledSums, trueTotals } from "../read/totals";
import { isPlainTotal, isTotal } from "../text/headings";
import { isGapMarker } from "../text/numbers";
import { isRollup, tradeTest } from "./totalLabels";
import { amountsOf, type Ledger } from "./ledger";
import { totalsOfFactors } from "./rollups";

/** Refuses a row that is called a total and is none, or is one and is not called so. */
export function deskTotals(ledger: Ledger): Set<number> {
  const { range, factor, expected } = ledger;
  const { cells } = range;
  const isTrade = tradeTest(ledger);
  /** The column that calls a row with no factor a total, or −1. */
  const totalIn = (i: number) => {
    const name = cells[i][factor];
    if (isKnown(name, expected)) return -1;
    if (isTotal(name)) return isPlainTotal(name) || !isTrade(i) ? factor : -1;
    return mayBeBlank(name) || isGapMarker(name) || isRollup(name) ? cells[i].findIndex(isTotal) : -1;
  };
  const labelled = new Set(ledger.rows.filter((i) => totalIn(i) >= 0));
  const ofFactors = totalsOfFactors({ ...ledger, rows: ledger.rows.filter((i) => !labelled.has(i)) });
  const lines = ledger.rows.filter((i) => !ofFactors.has(i));
  const amounts = amountsOf(ledger);
  const totals = trueTotals(lines, labelled, amounts);
  for (const i of labelled) {
    const mustAddUp = totalIn(i) !== factor || (expected.names && isPlainTotal(cells[i][factor]));
    if (mustAddUp && !totals.has(i)) refuseFalseTotal(range, i, totalIn(i));
  }

  const rows = lines.filter((i) => !totals.has(i));
  const last = rows[rows.length - 1];
  if (mayBeBlank(cells[last]?.[factor]) && trueTotals(rows, new Set([last]), amounts).size)
    refuseUnlabelledSums(range, "rows", last);
  return new Set([...totals, ...ofFactors]);
}
