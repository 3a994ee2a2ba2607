import { columnLetters } from "../sheets/area";
import { rowAfter, SheetBuilder, type Placed } from "../sheets/builder";
import { excel } from "../sheets/excel/formula";
import type { Expression } from "../sheets/expression";
import { amountFormat, dressCovariance, dressTable } from "../sheets/looks";
import { FORMATS, LOOKS } from "../sheets/plan";
import { untilOutgrown } from "../sheets/planning";
import { rowsAfter } from "../study/live";
import { SIGMA } from "../study/market/market";
import { besideFullProblem, groupsOf, KEPT, reducing, WORST_CASES, type ReductionQuestion } from "../study/reduction";
import { listUnder, putChoice, putWorstPnl, startSheet } from "./sheetParts";

/** The reduced problem runs down the left. What has a row for every factor stands to its right. */
export async function layOutReduction(
  sheet: SheetBuilder,
  question: ReductionQuestion,
  groupCount: number,
  inputs: string[][],
): Promise<void> {
  const { sigma, grouping, level } = question;
  await sheet.share(SIGMA, sigma);
  const width = Math.max(5, groupCount + 1);
  const right = (offset: number) => columnLetters(width + offset);
  startSheet(sheet, "Reduced factors", [28, ...Array<number>(width - 1).fill(14), 3, 20, 16, 3, 20, 16]);
  const method =
    grouping.kind === "select"
      ? ["Factors", `The leading ${grouping.keep} by their own P&L`]
      : grouping.kind === "components"
        ? [
            "Factors",
            `The first ${grouping.keep} principal components of ${grouping.standardised ? "the correlations" : "Σ"}`,
          ]
        : ["Clusters", `${grouping.groups.text()}, ${grouping.mixing} mixing`];
  const top = await listUnder(sheet, 4, right(-1), "Inputs", [...inputs, method]);

  let groups = groupsOf(question);
  if (grouping.kind === "select") {
    sheet.heading(`${right(4)}${top}:${right(5)}${top}`, "Factors kept");
    groups = await sheet.formula(`${right(4)}${top + 1}`, groups);
  }
  let row = top + 6;
  const stack = async (heading: string, expression: Expression) => {
    sheet.heading(`A${row}:${right(-1)}${row}`, heading);
    const placed = dressTable(await sheet.formula(`A${row + 1}`, expression));
    row = rowAfter(placed);
    return placed;
  };
  const report = reducing(question, groups);
  sheet.put(`A${row - 1}`, KEPT);
  await sheet.formula(`B${row - 1}`, excel`INDEX(${report},4,2)`, FORMATS.percent, LOOKS.key);
  row++;
  const table = await stack("The reduced factors", rowsAfter(report, 4));
  table.part(0, 0, 1, 1).look(LOOKS.left);
  for (const j of [2, 3, 4]) {
    const column = table.part(1, j, undefined, 1);
    column.look(amountFormat(column.cells));
  }
  const parts: Placed[] = [];
  for (const output of ["sigma", "A", "B"] as const)
    parts.push(
      await stack(
        `Reduced ${output === "sigma" ? "Σ" : output}`,
        untilOutgrown(sheet, reducing(question, groups, output)),
      ),
    );
  dressCovariance(parts[0]);
  for (const part of parts.slice(1)) part.look(amountFormat(part.cells));

  sheet.heading(`A${top}:${right(-1)}${top}`, "The worst P&L, for normal factors");
  const alpha = putChoice(sheet, top + 1, "Plausibility level", level).look(FORMATS.level);
  const { scenario, rebuilt, pnls } = besideFullProblem(question, groups, alpha, parts);
  for (const [k, pnl] of pnls.entries()) await putWorstPnl(sheet, top + 2 + k, WORST_CASES[k], pnl);
  const small = await stack("The reduced worst scenario", scenario);
  sheet.heading(`${right(1)}${top}:${right(2)}${top}`, "The scenario, rebuilt");
  for (const shocks of [small, await sheet.formula(`${right(1)}${top + 1}`, rebuilt)])
    shocks.look(amountFormat(shocks.cells));
}
