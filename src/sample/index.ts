// The one definition of the sample, behind both the playground and the .xlsx file.
import { SheetBuilder } from "../sheets/builder";
import type { Calculator } from "../sheets/expression";
import type { SheetPlan } from "../sheets/plan";
import { crisis } from "./crisis";
import { indexOptions } from "./indexOptions";
import { MARKET_WIDTHS, placeMarket } from "./market";
import { OPTION_WIDTHS, placeOptionBook } from "./optionBook";
import { twoSpreads } from "./twoSpreads";
import { varComparison } from "./varComparison";

export async function planSample(calculate: Calculator): Promise<SheetPlan[]> {
  const market = new SheetBuilder("Market", MARKET_WIDTHS, calculate);
  const inputs = placeMarket(market);
  const options = new SheetBuilder("Option book", OPTION_WIDTHS, calculate);
  await placeOptionBook(options);
  return [
    await twoSpreads(calculate),
    await indexOptions(calculate, inputs),
    await crisis(calculate, inputs),
    await varComparison(calculate),
    options.plan,
    market.plan,
  ];
}
