// What the sheets of all three wizards have in common.
import { ErstError } from "../engine/failure";
import type { Placed, SheetBuilder } from "../sheets/builder";
import { originOf, outcomeOf, type Expression } from "../sheets/expression";
import { amountFormat } from "../sheets/looks";
import { LOOKS } from "../sheets/plan";
import type { StudyBook } from "../study/book/book";
import type { MarketTerms } from "../study/market/market";

const SOURCES = { sigma: "Covariance Σ", prices: "Price history", returns: "Return history" };

/** In the user's own time zone, as 2024-03-01 14:05. */
export const timeStamp = (date = new Date()): string =>
  new Date(+date - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 16).replace("T", " ");
export const today = (): string => timeStamp().slice(0, 10);

export function startSheet(sheet: SheetBuilder, title: string, widths: number[]): void {
  sheet.plan.widths.push(...widths);
  sheet.title(
    title,
    sheet.live
      ? `Inserted by ERST on ${today()}. The figures are live, and follow the inputs and the shaded cells.`
      : `Calculated by ERST on ${today()}. Values only: they do not follow the inputs.`,
  );
}

/** Labelled lines of text under a heading. Resolves to the row after the gap that follows them. */
export async function listUnder(
  sheet: SheetBuilder,
  row: number,
  lastColumn: string,
  heading: string,
  lines: string[][],
): Promise<number> {
  sheet.heading(`A${row}:${lastColumn}${row}`, heading);
  for (const [label, text] of lines) {
    await sheet.paragraph(`A${++row}`, label);
    await sheet.paragraph(`B${row}:${lastColumn}${row}`, text);
  }
  return row + 2;
}

/** Where the data is, and how it is taken. */
export function inputLines({ survey, timing }: MarketTerms, book: StudyBook | undefined): string[][] {
  const { marketIs, given, stressed, stressWords } = survey;
  return [
    ...(given === stressed ? [] : [[SOURCES[marketIs], originOf(given)]]),
    ...(stressed && !stressWords ? [["Stressed Σ", originOf(stressed)]] : []),
    ...(book?.sourceLines() ?? []),
    ["Horizon", timing.horizon],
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
  const outcome = await outcomeOf(pnl.value(sheet.calculate));
  if (outcome instanceof ErstError) sheet.put(`B${row}`, `None: ${outcome.message}`);
  else await sheet.formula(`B${row}`, pnl, LOOKS.key, amountFormat(outcome));
}
