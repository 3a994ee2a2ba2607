import { SheetBuilder } from "../sheets/builder";
import { call, type Calculator } from "../sheets/expression";
import { dressReport, dressTable } from "../sheets/looks";
import { FORMATS, LOOKS, type SheetPlan } from "../sheets/plan";

/** The worked example of the paper, from each of the three starting points. */
export async function twoSpreads(calculate: Calculator): Promise<SheetPlan> {
  const sheet = new SheetBuilder("Two spreads", [24, 14, 20, 14, 3, 16, 14, 14], calculate);
  sheet.title(
    "Two spreads: a first example",
    "Give a market move (a scenario), how believable it is (a level) or a loss, and get the other two. Change any shaded cell.",
    "Each spread has a volatility of 10%, and their correlation is 0.25. The positions are made up.",
  );
  const names = ["Equity spread", "Other spread"];
  const input = (at: string, values: number[], format: (typeof FORMATS)[keyof typeof FORMATS]) => {
    const placed = sheet.put(
      at,
      names.map((name, i) => [name, values[i]]),
    );
    placed.part(0, 1).look(LOOKS.input, format);
    return placed;
  };
  sheet.heading("F5:H5", "Covariance (Σ)");
  const sigma = dressTable(
    sheet.put("F6", [
      ["", ...names],
      [names[0], 0.01, 0.0025],
      [names[1], 0.0025, 0.01],
    ]),
  );
  sigma.part(1, 1).look(LOOKS.input, FORMATS.fine);
  sheet.heading("F10:H10", "Deltas (B)");
  const deltas = input("F11", [1e6, 5e5], FORMATS.money);
  sheet.heading("F14:H14", "Gammas (A)");
  const gammas = input("F15", [-2e6, 1e6], FORMATS.money);

  sheet.heading("A5:D5", "1. From a plausibility");
  sheet.put("A6", "Level");
  const level = sheet.put("B6", 0.99, LOOKS.input, FORMATS.percent);
  dressReport(await sheet.formula("A7", call("MAXLOSS", level, sigma, gammas, deltas)), FORMATS.percent);

  sheet.heading("A16:D16", "2. From a P&L");
  sheet.put("A17", "P&L to reach");
  const pnl = sheet.put("B17", -250_000, LOOKS.input, FORMATS.money);
  dressReport(await sheet.formula("A18", call("PNLSCENARIO", pnl, sigma, gammas, deltas)), FORMATS.percent);

  sheet.heading("A27:D27", "3. From a scenario");
  const scenario = input("A28", [-0.1, -0.2], FORMATS.percent);
  dressReport(await sheet.formula("A30", call("SCENARIO", scenario, sigma, gammas, deltas)), FORMATS.percent);

  sheet.heading("F27:H27", "Fitted to a level");
  sheet.put("F28", "Level");
  const most = sheet.put("G28", 0.5, LOOKS.input, FORMATS.percent);
  for (const [row, label, dist] of [
    [30, "Normal", undefined],
    [35, "Student t(2)", 2],
  ] as const) {
    sheet.header(`F${row}`, label, "");
    sheet.put(`F${row + 1}`, "Level as given");
    await sheet.formula(`G${row + 1}`, call("PLAUSIBILITY", scenario, sigma, dist), FORMATS.percent);
    (await sheet.formula(`F${row + 2}`, call("FITSCENARIO", scenario, sigma, most, dist)))
      .part(0, 1)
      .look(FORMATS.percent);
  }
  return sheet.plan;
}
