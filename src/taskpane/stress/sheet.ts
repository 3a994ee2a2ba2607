import { rowAfter, type SheetBuilder } from "../../sheets/builder";
import type { Expression } from "../../sheets/expression";
import { dressCovariance } from "../../sheets/looks";
import { FORMATS, LOOKS } from "../../sheets/plan";
import { untilOutgrown } from "../../sheets/planning";
import type { BookInput } from "../inputs/useInputs";
import { inputLines, listUnder, putChoice, putWorstPnl, SIGMA, startSheet } from "../sheetParts";
import { stressed, worstPnl, type Stress } from "./model";

export const STRESSES: Record<Stress["kind"], string> = {
  correlations: "Raise correlations (single factor)",
  shrink: "Shrink to a crisis period",
  volatilities: "Scale volatilities",
  repair: "Repair",
};

/** Returns the reference to the stressed Σ. */
export async function layOutStress(
  sheet: SheetBuilder,
  given: Expression,
  stress: Stress,
  book: BookInput | undefined,
  level: number,
): Promise<string> {
  startSheet(sheet, "Stressed covariance", [26, ...Array<number>(20).fill(13)]);
  const blocks = "blocks" in stress && stress.blocks ? [["Blocks", stress.blocks.text()]] : [];
  let row = listUnder(sheet, 4, "F", "Inputs", [...inputLines(given, book), ...blocks]);

  if (book && stress.kind !== "shrink") await sheet.share(SIGMA, given);
  const sigma = given;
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
  sheet.heading(`A${row}:F${row}`, "The stressed Σ");
  const result = dressCovariance(await sheet.formula(`A${row + 1}`, untilOutgrown(sheet, expression)));
  if (book) {
    sheet.heading(`A${effectRow}:F${effectRow}`, "The worst P&L, for normal factors");
    const alpha = putChoice(sheet, effectRow + 1, "Plausibility level", level).look(FORMATS.level);
    await putWorstPnl(sheet, effectRow + 2, "Before", worstPnl(alpha, sigma, book));
    await putWorstPnl(sheet, effectRow + 3, "After", worstPnl(alpha, result, book));
  }
  return result.text();
}
