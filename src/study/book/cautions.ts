// Ways in which a book can be read without an error and still not be what the user means.
import { isPerBasisPoint } from "../../analysis/vocabulary";
import { listOf, quote } from "../../engine/wording";
import type { Unit } from "../market/units";
import { formatFigure } from "../words";
import type { BookPart } from "./bookFields";

const isQuantity = (heading: string) =>
  /\b(?:shares(?! outstanding)|quantity|qty|contracts|lots|units|weights?)\b/i.test(heading);

interface BookAsRead extends Pick<BookPart, "headings" | "currencies" | "unread" | "blank" | "reconciliation"> {
  /** Of the held factors. */
  readonly units: readonly Unit[];
  readonly labels: readonly string[];
  /** The move that the Greeks on yields are for. */
  readonly rates: string | undefined;
  /** A heading that speaks of thousands or millions, where the amounts are taken as they stand. */
  readonly unscaled: string | undefined;
}

export function cautionsOf({
  headings,
  currencies,
  unread,
  blank,
  reconciliation,
  units,
  labels,
  rates,
  unscaled,
}: BookAsRead): string[] {
  const [perBp, quantity] = [isPerBasisPoint, isQuantity].map((test) => headings.find(test));
  const where = (test: (unit: Unit) => unknown) =>
    listOf(
      labels.filter((_, k) => test(units[k])),
      3,
    );
  const [mistaken, doubtful] = [where(({ isMistaken }) => isMistaken), where(({ isDoubtful }) => isDoubtful)];
  const yields = units.find(({ family }) => family === "rate");
  const { ownTotal, sharedTickers = [] } = reconciliation ?? {};
  const hasPrices = units.some(({ family }) => family === "price");
  return [
    mistaken && `${mistaken} may be yields, but their changes are taken as returns and not as differences.`,
    doubtful && `${doubtful}: read as yields in bp. If they are prices, choose simple returns as their changes.`,
    perBp && !yields && hasPrices && `The book is headed ${quote(perBp)}, but none of its factors is read as a yield.`,
    unread.length > 0 &&
      `The book's column ${listOf(unread.map(quote))} is not read, so its risk is left out. Give those Greeks rows of their own, in the deltas' units.`,
    yields &&
      yields.scale > 1 &&
      rates === "unit" &&
      `The Greeks on yields are taken to be for ${formatFigure(yields.scale)} bp. If they are DV01s, the answer is that many times too small.`,
    quantity && hasPrices && `The book is headed ${quote(quantity)}, but a delta on a return is an amount of money.`,
    unscaled &&
      `The book is headed ${quote(unscaled)}, but its amounts are taken as they stand. They are scaled only if the heading of every Greek has the same k, m or bn, and no title stands above them.`,
    ownTotal?.agrees === false && "The book's own total is not the sum of the rows that were read.",
    sharedTickers.length > 0 && `Different securities are added up under one name: ${listOf(sharedTickers, 3)}.`,
    blank.length > 0 && `No Greek is given for ${listOf(blank, 3)}, so any risk there is left out.`,
    units.some(({ kind }) => kind === "log") &&
      "Deltas on log returns overstate what a holding loses in a large fall, unless its gamma includes its delta. Simple returns do not.",
    currencies.length > 1 &&
      `The book names ${listOf(currencies, 3)}. Its Greeks are added up as if they were in one currency.`,
  ].flatMap((caution) => caution || []);
}
