import { columnLetters } from "../sheets/area";
import { SheetBuilder } from "../sheets/builder";
import { excel } from "../sheets/excel/formula";
import { call, cellsAt, native, type Calculator } from "../sheets/expression";
import { FORMATS, LOOKS, type SheetPlan } from "../sheets/plan";

const CORRELATIONS = [-0.9, -0.6, -0.3, 0, 0.3, 0.6, 0.9];
const BETAS = [0, 0.5, 1.5];

/** The paper's figure: with deltas as well as gammas, the worst loss is no longer a fixed multiple of VaR. */
export async function varComparison(calculate: Calculator): Promise<SheetPlan> {
  const sheet = new SheetBuilder("Against VaR", [16, ...Array<number>(9).fill(12)], calculate);
  sheet.title(
    "The worst loss is not a multiple of VaR",
    "Two factors of unit volatility, with A = diag(1, −1) and B = (β, 2β).",
    "At β = 0 the ratio is the same at every correlation. At any other β it is not.",
  );
  sheet.put("A5", [["Level"], ["Gammas"], ["Deltas (β, 2β)"]]);
  const level = sheet.put("B5", 0.95, LOOKS.input, FORMATS.percent);
  const gammas = sheet.put("B6", [[1, -1]], LOOKS.input);
  sheet.header("A8", "Correlation", ...BETAS.flatMap(() => ["Worst P&L", "VaR", "Ratio"]));
  const correlations = sheet.put(
    "A9",
    CORRELATIONS.map((rho) => [rho]),
    LOOKS.input,
    LOOKS.left,
    FORMATS.number,
  );

  for (const [b, value] of BETAS.entries()) {
    const [worstColumn, varColumn, ratioColumn] = [1, 2, 3].map((k) => columnLetters(3 * b + k));
    const beta = sheet.put(`${worstColumn}7`, value, LOOKS.input);
    await sheet.formula(`${varColumn}7`, excel`2*${beta}`);
    const deltas = cellsAt({ kind: "area", sheet: sheet.plan.name, area: { ...beta.area, width: 2 } }, [
      [value, 2 * value],
    ]);
    for (const [k, rho] of CORRELATIONS.entries()) {
      const sigma = native(
        [correlations.part(k, 0, 1)],
        (text) => `{1,0;0,1}+${text}*{0,1;1,0}`,
        () => [
          [1, rho],
          [rho, 1],
        ],
      );
      const worst = await sheet.formula(
        `${worstColumn}${9 + k}`,
        call("MAXLOSS", level, sigma, gammas, deltas, "pnl"),
        FORMATS.number,
      );
      const atRisk = await sheet.formula(
        `${varColumn}${9 + k}`,
        call("VALUEATRISK", level, sigma, gammas, deltas),
        FORMATS.number,
      );
      await sheet.formula(`${ratioColumn}${9 + k}`, excel`${worst}/${atRisk}`, LOOKS.key, FORMATS.fine);
    }
  }
  return sheet.plan;
}
