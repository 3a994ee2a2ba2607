// The book's P&L against its VaR through time, and any comparison of the laws. It holds values, as they were on insertion.
import type { Validation } from "../analysis/validation";
import { writeDates } from "../cells/history/dates";
import { count } from "../engine/wording";
import { area } from "../sheets/area";
import type { SheetBuilder } from "../sheets/builder";
import { amountFormat } from "../sheets/looks";
import { FORMATS, LOOKS } from "../sheets/plan";
import type { ComparedLaw, LawComparison } from "../study/lawComparison";
import { AT_99, AT_999 } from "../study/validation";
import { today } from "./sheetParts";

const CHART_ROWS = 18;
/** Three years of days. More would print on scores of pages. */
const MOST_DATES = 750;

export const COMPARISON_HEADER = ["Law", "VaR 99%", "VaR 99.9%", "Level 99%", "Score", "Outcome"];
export const COMPARISON_NOTE =
  "Out of sample, on this book and horizon: how often the 99% VaR, the 99.9% VaR and the 99% level were passed, as " +
  "multiples of what they promise, so 1 is right. The score is the pinball loss of the 99% VaR over the first law's, and lower is better.";

export const outcomeWords = ({ outcome, because }: ComparedLaw): string =>
  because ? `${outcome}: ${because}` : outcome;

export const comparisonRows = ({ laws }: Pick<LawComparison, "laws">): (string | number)[][] =>
  laws.map((one) => [one.label, one.beyond99, one.beyond999, one.outside99, one.score, outcomeWords(one)]);

async function placeComparison(sheet: SheetBuilder, row: number, comparison: LawComparison): Promise<number> {
  sheet.heading(`A${row}:F${row}`, "The laws compared");
  await sheet.paragraph(`A${row + 1}:F${row + 1}`, comparison.recommendation, LOOKS.key);
  sheet.header(`A${row + 2}`, ...COMPARISON_HEADER);
  sheet
    .put(`A${row + 3}`, comparisonRows(comparison))
    .part(0, 1)
    .look(FORMATS.number, LOOKS.right);
  const below = row + 3 + comparison.laws.length;
  await sheet.paragraph(`A${below}:F${below}`, COMPARISON_NOTE, LOOKS.note);
  return below + 2;
}

export async function layOutBacktest(
  sheet: SheetBuilder,
  { horizon, path: { rows, dates, pnls, valuesAtRisk } }: Validation,
  comparison: LawComparison | undefined,
): Promise<void> {
  sheet.plan.widths.push(...Array<number>(COMPARISON_HEADER.length - 1).fill(13), 50);
  sheet.title(
    "The backtest through time",
    `Values of ${today()}. Each VaR was forecast from earlier dates alone, for the book as it is now.`,
    [
      rows.length > MOST_DATES &&
        `These are the last ${count(MOST_DATES, "date")} of ${rows.length.toLocaleString("en-US")}.`,
      horizon > 1 && `Each P&L is of the sum of the ${horizon} changes that start on its date.`,
    ]
      .filter(Boolean)
      .join(" "),
  );
  const place = area(`A4:F${3 + CHART_ROWS}`);
  const top = comparison ? await placeComparison(sheet, 5 + CHART_ROWS, comparison) : 5 + CHART_ROWS;
  const days = writeDates({ dates, dayNumbers: false });
  sheet.header(`A${top}`, days ? "Date" : "Row", "P&L", "VaR 99%", "VaR 99.9%");
  const table = sheet.put(
    `A${top + 1}`,
    rows
      .map((row, k) => [days?.[k] ?? row + 1, pnls[k], valuesAtRisk[AT_99][k], valuesAtRisk[AT_999][k]])
      .slice(-MOST_DATES),
  );
  const categories = table.part(0, 0, undefined, 1).look(LOOKS.left, days ? FORMATS.date : {}).area;
  table.part(0, 1).look(amountFormat([[valuesAtRisk[AT_99][0]]]));
  sheet.plan.chart = {
    title: "P&L against the VaR that was forecast",
    categoryTitle: "",
    valueTitle: "P&L",
    series: area(`B${top}:C${top + table.area.height}`),
    lines: true,
    ...{ categories, place },
  };
}
