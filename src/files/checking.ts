// Holding the playground's results against those that a file saved, to find the formulas that it cannot calculate.
import { isError, type Cell, type Grid } from "../cells/grid";
import type { Place } from "../sheets/workbook";
import { CellSet, usesOf, type Uses } from "./dependencies";
import { eachCell, resultArea, valuesIn, type Document } from "./document";
import type { Opened } from "./xlsx/read";
import { refersToOtherFile } from "./xlsx/storedFormula";

export interface SavedFormula extends Place, Uses {
  readonly text: string;
  /** Undefined if the file has no result for it. */
  readonly saved: Grid | undefined;
}

/** Two engines round differently, and a difference that should be 0 keeps only that rounding. */
const [RELATIVE, ABSOLUTE] = [1e-7, 1e-11];
/** Their results are not expected to be the saved ones. ERST's own always stay live, and may have been corrected since. */
const CHANGES_BY_ITSELF = /^(?:RAND|RANDBETWEEN|RANDARRAY|NOW|TODAY|ERST\..*)$/;

function agree(saved: Cell, now: Cell): boolean {
  if (typeof saved === "number" && typeof now === "number")
    return Math.abs(saved - now) <= RELATIVE * Math.abs(saved) + ABSOLUTE;
  return (isError(saved) && isError(now)) || (saved ?? "") === (now ?? "");
}

/** A program that writes files without calculating them leaves no result, or 0. */
export function savedFormulas({ document, calculated }: Opened): SavedFormula[] {
  const formulas: SavedFormula[] = [];
  for (const sheet of document.sheets) {
    eachCell(sheet, ({ formula, value }, row, column) => {
      if (!formula) return;
      const area = resultArea(formula, row, column);
      const saved = value === null || (!calculated && !value) ? undefined : valuesIn(sheet, area);
      formulas.push({
        sheet: sheet.name,
        area,
        text: formula.text,
        saved,
        ...usesOf(formula.text, sheet.name, document.names),
      });
    });
  }
  return formulas;
}

/** Those that need no trial, and whose saved result could otherwise be lost behind an IFERROR. */
export function isBeyondReach(
  { text, functions, spansSheets }: SavedFormula,
  knows: (name: string) => boolean,
): boolean {
  return !functions.every(knows) || refersToOtherFile(text) || spansSheets;
}

/** The formula, with its saved result in place of a calculation. */
export function keep(document: Document, { sheet, area, text, saved }: SavedFormula): void {
  const line = document.sheets.find(({ name }) => name === sheet)?.cells[area.row] ?? [];
  const cell = line[area.column];
  line[area.column] = { ...cell, formula: { ...cell.formula, text, kept: saved ?? [[{ code: "#N/A" }]] } };
}

export interface Verdict {
  /** They give another result from the same inputs. */
  readonly atFault: SavedFormula[];
  /** They differ too, perhaps only because of those. */
  readonly following: SavedFormula[];
  /** They differ, and may rightly do so. */
  readonly changed: SavedFormula[];
}

/** `resultOf` gives what a formula comes to now. With `calculated` false, only a new error counts against one. */
export function judge(
  formulas: readonly SavedFormula[],
  resultOf: (formula: Place) => Grid,
  calculated: boolean,
): Verdict {
  const [moved, loose] = [new CellSet(), new CellSet()];
  const differing = formulas.flatMap((formula) => {
    const { saved } = formula;
    const now = resultOf(formula);
    const isSame = (line: Cell[], i: number) =>
      line.length === now[i].length && line.every((cell, j) => agree(cell, now[i][j]));
    if (saved?.length === now.length && saved.every(isSame)) return [];
    moved.add(formula);
    const fails = saved !== undefined && isError(now[0][0]) && !isError(saved[0][0]);
    // An error that was saved where the add-in was missing is no reason to doubt a result.
    const mayChange =
      !saved ||
      formula.functions.some((name) => name.startsWith("ERST.")) ||
      (!fails && (!calculated || formula.functions.some((name) => CHANGES_BY_ITSELF.test(name))));
    return [{ formula, mayChange }];
  });

  const changed = new Set<SavedFormula>();
  for (let before = -1; before < changed.size;) {
    before = changed.size;
    for (const { formula, mayChange } of differing) {
      if (changed.has(formula) || !(mayChange || formula.places.some((place) => loose.meets(place)))) continue;
      changed.add(formula);
      loose.add(formula);
    }
  }
  const doubted = differing.map(({ formula }) => formula).filter((formula) => !changed.has(formula));
  const follows = new Set(doubted.filter(({ places }) => places.some((place) => moved.meets(place))));
  return {
    atFault: doubted.filter((formula) => !follows.has(formula)),
    following: [...follows],
    changed: [...changed].filter(({ saved }) => saved),
  };
}
