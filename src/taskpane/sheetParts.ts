// What the sheets of all three wizards have in common.
import { ErstError } from "../engine/failure";
import { SheetBuilder, type Placed } from "../sheets/builder";
import type { Expression } from "../sheets/expression";
import { amountFormat } from "../sheets/looks";
import { LOOKS } from "../sheets/plan";
import type { BookInput } from "./inputs/useInputs";

export const SIGMA = "Covariance Σ";

export function startSheet(sheet: SheetBuilder, title: string, widths: number[]): void {
  sheet.plan.widths.push(...widths);
  const today = new Date().toLocaleDateString("sv");
  sheet.title(
    title,
    sheet.live
      ? `Inserted by ERST on ${today}. The figures are live, and follow the inputs and the shaded cells.`
      : `Calculated by ERST on ${today}. Values only: they do not follow the inputs.`,
  );
}

/** Labelled lines of text under a heading. Returns the row after the gap that follows them. */
export function listUnder(
  sheet: SheetBuilder,
  row: number,
  lastColumn: string,
  heading: string,
  lines: string[][],
): number {
  sheet.heading(`A${row}:${lastColumn}${row}`, heading);
  sheet.put(`A${row + 1}`, lines);
  return row + lines.length + 2;
}

export function inputLines(sigma: Expression, book: BookInput | undefined): string[][] {
  return [
    [SIGMA, sigma.text()],
    ["Deltas B", book?.B?.text() ?? "None"],
    ["Gammas A", book?.A?.text() ?? "None"],
  ];
}

/** A labelled cell that the formulas refer to. It is shaded if changing it will do anything. */
export function putChoice(sheet: SheetBuilder, row: number, label: string, value: string | number): Placed {
  sheet.put(`A${row}`, label);
  return sheet.put(`B${row}`, value, LOOKS.right, sheet.live ? LOOKS.input : {});
}

/** A Σ that needs shrinking or repair has no worst case. The sheet says so, rather than fail. */
export async function putWorstPnl(sheet: SheetBuilder, row: number, label: string, pnl: Expression): Promise<void> {
  sheet.put(`A${row}`, label);
  try {
    const placed = await sheet.formula(`B${row}`, pnl, LOOKS.key);
    placed.look(amountFormat(placed.cells));
  } catch (error) {
    if (!(error instanceof ErstError)) throw error;
    sheet.put(`B${row}`, `None: ${error.message}`);
  }
}
