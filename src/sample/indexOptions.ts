import { SheetBuilder } from "../sheets/builder";
import { call, type Calculator } from "../sheets/expression";
import { dressCovariance, dressReport } from "../sheets/looks";
import { FORMATS, LOOKS, type SheetPlan } from "../sheets/plan";
import type { SampleInputs } from "./market";

/** From prices to Σ, then each of the three starting points, and the worst loss beside VaR. */
export async function indexOptions(
  calculate: Calculator,
  { prices, kinds, gammas, deltas }: SampleInputs,
): Promise<SheetPlan> {
  const sheet = new SheetBuilder("Index options", [24, 14, 20, 14, 3, ...Array<number>(13).fill(14)], calculate);
  sheet.title("Index options: a day's worst case", "The book and its simulated prices are on the Market sheet.");

  sheet.heading("F46:R46", "Daily covariance (Σ) of the simulated year");
  const sigma = dressCovariance(await sheet.formula("F47", call("COV", call("RETURNS", prices, kinds))));

  sheet.heading("A4:D4", "1. From a plausibility");
  sheet.put("A5", "Level");
  const level = sheet.put("B5", 0.99, LOOKS.input, FORMATS.percent);
  dressReport(await sheet.formula("A6", call("MAXLOSS", level, sigma, gammas, deltas)), FORMATS.percent);

  sheet.heading("A25:D25", "2. From a P&L");
  sheet.put("A26", "P&L to reach");
  const pnl = sheet.put("B26", -2_000_000, LOOKS.input, FORMATS.money);
  dressReport(await sheet.formula("A27", call("PNLSCENARIO", pnl, sigma, gammas, deltas)), FORMATS.percent);

  sheet.heading("A46:D46", "3. From a scenario: give one shock, and the rest follow");
  const shock = sheet.put("A47", [["US", -0.05]]);
  shock.part(0, 1).look(LOOKS.input, FORMATS.percent);
  dressReport(
    await sheet.formula("A48", call("SCENARIO", call("COMPLETE", shock, sigma), sigma, gammas, deltas)),
    FORMATS.percent,
  );

  sheet.heading("F4:I4", "The worst loss beside VaR");
  sheet.header("F5", "Level", "Worst P&L", "VaR", "Shortfall");
  const levels = sheet.put("F6", [[0.9], [0.95], [0.99], [0.999]], LOOKS.input, LOOKS.left, FORMATS.percent);
  await sheet.formula("G6", call("MAXLOSS", levels, sigma, gammas, deltas, "pnl"), FORMATS.money);
  await sheet.formula("H6", call("VALUEATRISK", levels, sigma, gammas, deltas), FORMATS.money);
  await sheet.formula("I6", call("SHORTFALL", levels, sigma, gammas, deltas), FORMATS.money);

  sheet.heading("F11:I11", "Sampling error in the worst loss");
  const interval = await sheet.formula(
    "F12",
    call("BOOTSTRAP", call("RETURNS", prices, kinds), "maxloss", level, gammas, deltas),
  );
  interval.part(0, 1).look(FORMATS.money);
  return sheet.plan;
}
