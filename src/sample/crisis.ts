import { rowAfter, SheetBuilder } from "../sheets/builder";
import { call, type Calculator, type Expression } from "../sheets/expression";
import { dressCovariance } from "../sheets/looks";
import { FORMATS, LOOKS, type SheetPlan } from "../sheets/plan";
import { CRISIS, type SampleInputs } from "./market";

/** The paper's study of a crisis: its singular Σ, the two ways round that, and what each does to the worst loss. */
export async function crisis(
  calculate: Calculator,
  { prices, kinds, gammas, deltas, blocks }: SampleInputs,
): Promise<SheetPlan> {
  const sheet = new SheetBuilder("Crisis", [40, ...Array<number>(12).fill(13)], calculate);
  sheet.title(
    "Stressing Σ to a simulated crisis",
    "Ten days cannot give a usable Σ for twelve factors. Shrink it, or stress the usual Σ toward it.",
  );
  sheet.put("A4", [["First day"], ["Last day"], ["Level"]]);
  const [from, to] = CRISIS.map((date, k) => sheet.put(`B${4 + k}`, date, LOOKS.input, FORMATS.date));
  const level = sheet.put("B6", 0.99, LOOKS.input, FORMATS.percent);

  const returns = call("RETURNS", prices, kinds);
  const period = call("PERIOD", returns, from, to);
  let row = 27;
  const matrix = async (heading: string, expression: Expression) => {
    sheet.heading(`A${row}:M${row}`, heading);
    const placed = dressCovariance(await sheet.formula(`A${row + 1}`, expression));
    row = rowAfter(placed);
    return placed;
  };
  const usual = await matrix("The usual Σ", call("COV", returns));
  const singular = await matrix("The crisis Σ, singular", call("COV", period));
  const shrunk = await matrix("The crisis Σ, shrunk", call("SHRINK", period));

  sheet.heading("A14:B14", "The θ that best matches the crisis");
  const thetas = await sheet.formula("A15", call("FITTHETA", usual, singular, blocks));
  thetas.part(0, 1).look(FORMATS.fine);
  const stressed = await matrix("The usual Σ, stressed by θ", call("STRESSCORR", usual, thetas, blocks));

  sheet.heading("A18:B18", "What is wrong with the crisis Σ");
  (await sheet.formula("A19", call("CHECK", singular))).part(0, 1).look(LOOKS.left);

  sheet.heading("A8:B8", "The worst P&L under each Σ");
  const rows: [string, Expression][] = [
    ["The usual Σ", usual],
    ["The usual Σ, stressed by θ", stressed],
    ["The same, with the crisis volatilities", call("COVFROMCORR", call("CORR", stressed), call("VOLS", singular))],
    ["The crisis, shrunk", shrunk],
  ];
  for (const [k, [label, sigma]] of rows.entries()) {
    sheet.put(`A${9 + k}`, label);
    await sheet.formula(`B${9 + k}`, call("MAXLOSS", level, sigma, gammas, deltas, "pnl"), LOOKS.key, FORMATS.money);
  }
  return sheet.plan;
}
