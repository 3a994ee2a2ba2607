// The layout of a copula model, which is both written and read back.
import { mayBeBlank, outlineOf, type Range } from "./grid";
import { wordsOf } from "./text/headings";

export const MODEL_MARK = "Copula";
export const MODEL_HEADINGS = ["Factor", "Location", "Scale", "Degrees of freedom", "Skew"];

/** A model may have this many blank rows and titles above it. */
export const MOST_ROWS_ABOVE = 8;

/** The row and the column of its mark. A factor that is called Copula has no family beside it, nor Location under it. */
export function findModel(range: Range): [row: number, column: number] | undefined {
  const { cells } = outlineOf(range);
  for (const [i, line] of cells.slice(0, MOST_ROWS_ABOVE + 1).entries()) {
    const j = line.findIndex((cell) => !mayBeBlank(cell));
    if (wordsOf(line[j]) !== wordsOf(MODEL_MARK)) continue;
    if (/^(?:t|normal)$/.test(wordsOf(line[j + 1])) || wordsOf(cells[i + 1]?.[j + 1]) === "location") return [i, j];
  }
  return undefined;
}
