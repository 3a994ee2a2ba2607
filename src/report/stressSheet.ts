import { quote } from "../engine/wording";
import { rowAfter, type SheetBuilder } from "../sheets/builder";
import type { Expression } from "../sheets/expression";
import { dressCovariance } from "../sheets/looks";
import { FORMATS, LOOKS } from "../sheets/plan";
import { untilOutgrown } from "../sheets/planning";
import { SIGMA } from "../study/market/market";
import { STRESS_DONE, stressed, stressSettingsWords, type Stress } from "../study/market/stress";
import { worstPnl, type Exposure } from "../study/stressEffect";
import { inputLines, listUnder, putChoice, putWorstPnl, startSheet } from "./sheetParts";

export const STRESSES: Record<Stress["kind"], string> = {
  correlations: "Raise correlations (single factor)",
  shrink: "Shrink to a crisis period",
  volatilities: "Scale volatilities",
  repair: "Repair",
};

/** Resolves to where the stressed Σ stands, and what was done to it. */
export async function layOutStress(
  sheet: SheetBuilder,
  sigma: Expression,
  stress: Stress,
  exposure: Exposure,
  level: number,
): Promise<{ range: string; note: string }> {
  const book = exposure.book?.greeks && exposure.book;
  startSheet(sheet, "Stressed covariance", [26, ...Array<number>(20).fill(13)]);
  const blocks = "blocks" in stress && stress.blocks ? [["Blocks", stress.blocks.text()]] : [];
  let row = await listUnder(sheet, 4, "F", "Inputs", [...inputLines(exposure.terms, book), ...blocks]);

  if (book && stress.kind !== "shrink") await sheet.share(SIGMA, sigma);
  sheet.heading(`A${row}:F${row}`, STRESSES[stress.kind]);
  const expression = stressed(sigma, stress, {
    one: (label, value, isDate) => putChoice(sheet, ++row, label, value).look(isDate ? FORMATS.date : {}),
    byBlock(label, amounts) {
      sheet.header(`A${++row}`, "Block", label);
      const placed = sheet.put(`A${row + 1}`, amounts);
      placed.part(0, 1).look(sheet.live ? LOOKS.input : {});
      row = rowAfter(placed) - 2;
      return placed;
    },
  });

  const effectRow = row + 2;
  row = effectRow + (book ? 5 : 0);
  sheet.heading(
    `A${row}:F${row}`,
    exposure.terms.timing.ratio === 1 ? "The stressed Σ" : "The stressed Σ, before it is scaled to the horizon",
  );
  const result = dressCovariance(await sheet.formula(`A${row + 1}`, untilOutgrown(sheet, expression)));
  if (book) {
    sheet.heading(`A${effectRow}:F${effectRow}`, "The worst P&L, for normal factors");
    const alpha = putChoice(sheet, effectRow + 1, "Plausibility level", level).look(FORMATS.level);
    await putWorstPnl(sheet, effectRow + 2, "Before", worstPnl(alpha, sigma, exposure));
    await putWorstPnl(sheet, effectRow + 3, "After", worstPnl(alpha, result, exposure));
  }
  const settings = stressSettingsWords(stress);
  return {
    range: result.text(),
    note: `${STRESS_DONE[stress.kind]}, on the sheet ${quote(sheet.plan.name)}${settings && ` (first set to ${settings})`}.`,
  };
}
