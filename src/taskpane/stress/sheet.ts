import { formatDate } from "../../analysis/history/calendar";
import { listOf, quote } from "../../engine/wording";
import { rowAfter, type SheetBuilder } from "../../sheets/builder";
import type { Expression } from "../../sheets/expression";
import { dressCovariance } from "../../sheets/looks";
import { FORMATS, LOOKS } from "../../sheets/plan";
import { untilOutgrown } from "../../sheets/planning";
import { SIGMA } from "../inputs/market";
import type { Settings } from "../settings";
import { inputLines, listUnder, putChoice, putWorstPnl, startSheet } from "../sheetParts";
import { stressed, worstPnl, type Exposure, type Stress } from "./model";

export const STRESSES: Record<Stress["kind"], string> = {
  correlations: "Raise correlations (single factor)",
  shrink: "Shrink to a crisis period",
  volatilities: "Scale volatilities",
  repair: "Repair",
};

const DONE: Record<Stress["kind"], string> = {
  correlations: "Correlations are raised toward a single factor",
  shrink: "Σ is estimated from a crisis period, with shrinkage",
  volatilities: "Volatilities are scaled",
  repair: "Σ is repaired to the nearest valid matrix",
};

/** Resolves to the choices that take the stressed Σ to the Triptych. */
export async function layOutStress(
  sheet: SheetBuilder,
  sigma: Expression,
  stress: Stress,
  exposure: Exposure,
  level: number,
): Promise<Partial<Settings>> {
  const book = exposure.book?.operands && exposure.book;
  startSheet(sheet, "Stressed covariance", [26, ...Array<number>(20).fill(13)]);
  const blocks = "blocks" in stress && stress.blocks ? [["Blocks", stress.blocks.text()]] : [];
  let row = await listUnder(sheet, 4, "F", "Inputs", [...inputLines(exposure.sources, book), ...blocks]);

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
    exposure.sources.timing.ratio === 1 ? "The stressed Σ" : "The stressed Σ, before it is scaled to the horizon",
  );
  const result = dressCovariance(await sheet.formula(`A${row + 1}`, untilOutgrown(sheet, expression)));
  if (book) {
    sheet.heading(`A${effectRow}:F${effectRow}`, "The worst P&L, for normal factors");
    const alpha = putChoice(sheet, effectRow + 1, "Plausibility level", level).look(FORMATS.level);
    await putWorstPnl(sheet, effectRow + 2, "Before", worstPnl(alpha, sigma, exposure));
    await putWorstPnl(sheet, effectRow + 3, "After", worstPnl(alpha, result, exposure));
  }
  const settings =
    "amounts" in stress
      ? stress.amounts.map(([label, amount]) => `${label} ${stress.kind === "correlations" ? "θ = " : "× "}${amount}`)
      : [];
  const period = stress.kind === "shrink" && stress.period ? [stress.period.map(formatDate).join(" to ")] : [];
  const first = [...settings, ...period].length ? ` (first set to ${listOf([...settings, ...period])})` : "";
  return {
    stressedSigma: result.text(),
    stressWords: `${DONE[stress.kind]}, on the sheet ${quote(sheet.plan.name)}${first}.`,
    tab: "triptych",
  };
}
