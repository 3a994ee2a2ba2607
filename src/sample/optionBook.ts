// An option book that the sheet's own formulas price, and whose Greeks miss most of its worst loss.
import { incompleteGamma } from "../engine/laws/special";
import { sum } from "../linalg/matrix";
import type { Placed, SheetBuilder } from "../sheets/builder";
import { native } from "../sheets/expression";
import { dressTable } from "../sheets/looks";
import { FORMATS, LOOKS } from "../sheets/plan";

export const OPTION_WIDTHS = [24, 14, 14, 14, 14, 14, 14, 16];

const [SPOT, VOL, RATE] = [5000, 0.18, 0.03];
/** Name, 1 for a call or −1 for a put, strike, years, quantity. */
const OPTIONS = [
  ["Far put, sold", -1, 4500, 0.04, -30_000],
  ["Farther put, sold", -1, 4300, 0.08, -20_000],
  ["Near put, bought", -1, 4950, 0.25, 1500],
  ["Call, sold", 1, 5300, 0.25, -1000],
] as const;

function normal(x: number): number {
  const { tail } = incompleteGamma(0.5, (x * x) / 2);
  return x < 0 ? tail / 2 : 1 - tail / 2;
}

export async function placeOptionBook(
  sheet: SheetBuilder,
): Promise<Record<"sigma" | "spot" | "vol" | "value", Placed>> {
  sheet.title(
    "Option book: priced by its own cells",
    "A made-up book that has sold far puts. Today's Greeks hardly see them, and a stress does.",
    "In the pane, choose My pricing cells and then Load example, to search a copy of this sheet.",
  );
  const formula = (at: string, text: string, value: number, ...looks: Parameters<Placed["look"]>) =>
    sheet.formula(
      at,
      native(
        [],
        () => text,
        () => [[value]],
      ),
      ...looks,
    );

  sheet.heading("A5:B5", "Market");
  sheet.put("A6", [["Index"], ["Volatility"], ["Rate"]]);
  const spot = sheet.put("B6", SPOT, LOOKS.input, FORMATS.money);
  const vol = sheet.put("B7", VOL, LOOKS.input, FORMATS.percent);
  sheet.put("B8", RATE, LOOKS.input, FORMATS.percent);

  sheet.heading("D5:H5", "Ten-day Σ of the index's return and the volatility's change");
  const sigma = dressTable(
    sheet.put("D6", [
      ["", "Index", "Volatility"],
      ["Index", 0.0016, -0.00084],
      ["Volatility", -0.00084, 0.0009],
    ]),
  );
  sigma.part(1, 1).look(LOOKS.input, { numberFormat: "0.00000" });

  sheet.heading("A10:H10", "Black–Scholes");
  sheet.header("A11", "Option", "Call 1, put −1", "Strike", "Years", "Quantity", "d1", "Price", "Value");
  const values: number[] = [];
  for (const [k, option] of OPTIONS.entries()) {
    const [r, [, side, strike, years, quantity]] = [12 + k, option];
    sheet
      .put(`A${r}`, [[...option]])
      .part(0, 1)
      .look(LOOKS.input)
      .part(0, 3)
      .look(FORMATS.money);
    const spread = VOL * Math.sqrt(years);
    const d1 = (Math.log(SPOT / strike) + (RATE + VOL ** 2 / 2) * years) / spread;
    const price = side * (SPOT * normal(side * d1) - strike * Math.exp(-RATE * years) * normal(side * (d1 - spread)));
    await formula(`F${r}`, `(LN($B$6/C${r})+($B$8+$B$7^2/2)*D${r})/($B$7*SQRT(D${r}))`, d1, FORMATS.fine);
    const text = `B${r}*($B$6*NORM.S.DIST(B${r}*F${r},TRUE)-C${r}*EXP(-$B$8*D${r})*NORM.S.DIST(B${r}*(F${r}-$B$7*SQRT(D${r})),TRUE))`;
    await formula(`G${r}`, text, price, FORMATS.number);
    await formula(`H${r}`, `E${r}*G${r}`, quantity * price, FORMATS.money);
    values.push(quantity * price);
  }
  const row = 12 + OPTIONS.length;
  sheet.put(`A${row}`, "Value of the book", LOOKS.key);
  const value = await formula(`H${row}`, `SUM(H12:H${row - 1})`, sum(values), LOOKS.key, FORMATS.money);
  return { sigma, spot, vol, value };
}
