// A pricing model's cells through Office.js.
import { needsArray } from "../../files/xlsx/storedFormula";
import type { ModelCells, Original, SheetFormula } from "../../sheets/modelCells";
import { SHAPE, toArea } from "./locating";
import { piecesOf, rangeOf, run, whenFree } from "./run";

/** A new Range each time: one object would keep only the last of several reads in a batch. */
const anchored = ({ workbook }: Excel.RequestContext, anchor: string) => workbook.names.getItem(anchor).getRange();

function putBack(context: Excel.RequestContext, inputs: readonly Original[]): void {
  for (const { anchor, entered } of inputs) anchored(context, anchor).formulas = [[entered]];
}

/** Resolves to what brings the workbook up to date after a write. `Range.calculate` would miss dependents. */
async function recalculator(context: Excel.RequestContext): Promise<() => void> {
  const application = context.workbook.application.load("calculationMode");
  await context.sync();
  return application.calculationMode === "Automatic" ? () => undefined : () => application.calculate("Recalculate");
}

async function formulasOn(context: Excel.RequestContext, name: string): Promise<SheetFormula[]> {
  const sheet = context.workbook.worksheets.getItem(name);
  const used = sheet.getUsedRange(true).load(SHAPE);
  await context.sync();
  const found: SheetFormula[] = [];
  for (const piece of piecesOf(toArea(used))) {
    const range = rangeOf(sheet, piece).load("formulas");
    await context.sync();
    const { formulas } = range;
    const isFormula = (i: number, j: number) => String(formulas[i]?.[j]).startsWith("=");
    const cells = formulas.flatMap((line, i) =>
      line.flatMap((text: string, j) => {
        if (!isFormula(i, j)) return [];
        const area = { row: piece.row + i, column: piece.column + j, height: 1, width: 1 };
        const maySpill = !(isFormula(i + 1, j) && isFormula(i, j + 1)) && (needsArray(text) || /\w\.\w+\(/.test(text));
        return { text, area, spill: maySpill && rangeOf(sheet, area).getSpillingToRangeOrNullObject().load(SHAPE) };
      }),
    );
    await context.sync();
    for (const { text, area, spill } of cells)
      found.push({ text, area: spill && !spill.isNullObject ? toArea(spill) : area });
  }
  return found;
}

export const officeModelCells: ModelCells = {
  formulasOn: (sheet) => whenFree((context) => formulasOn(context, sheet)),

  conditions: () =>
    whenFree(async (context) => {
      const workbook = context.workbook.load("autoSave,usePrecisionAsDisplayed");
      await context.sync();
      const isWeb = Office.context.platform === Office.PlatformType.OfficeOnline;
      return { autoSaves: workbook.autoSave || isWeb, roundsValues: workbook.usePrecisionAsDisplayed };
    }),

  inspect: (cells) =>
    whenFree(async (context) => {
      const asked = cells.map((cell) => {
        const range =
          typeof cell === "string"
            ? anchored(context, cell)
            : rangeOf(context.workbook.worksheets.getItem(cell.sheet), cell.area);
        return {
          range: range.load(`${SHAPE},formulas,values`),
          sheet: range.worksheet.load("name"),
          protection: range.worksheet.protection.load("protected"),
          spills: [range.getSpillParentOrNullObject(), range.getSpillingToRangeOrNullObject()],
        };
      });
      await context.sync();
      return asked.map(({ range, sheet, protection, spills }) => ({
        sheet: sheet.name,
        area: toArea(range),
        entered: range.formulas[0][0],
        value: range.values[0][0] === "" ? null : range.values[0][0],
        isSpilled: spills.some((spill) => !spill.isNullObject),
        isProtected: protection.protected,
      }));
    }),

  names: () =>
    whenFree(async (context) => {
      const sheets = context.workbook.worksheets.load("items/name");
      await context.sync();
      const scopes = [undefined, ...sheets.items].map((sheet) => ({
        sheet: sheet?.name,
        names: (sheet ?? context.workbook).names.load("items/name,items/formula"),
      }));
      await context.sync();
      return scopes.flatMap(({ sheet, names }) => names.items.map(({ name, formula }) => ({ name, formula, sheet })));
    }),

  // It does not wait for the edit of a cell to end, as that edit may be of an input, which would then be written over.
  tryOut: (inputs, rows, output) =>
    run(async (context) => {
      const recalculate = await recalculator(context);
      const read = () => (recalculate(), anchored(context, output).load("values"));
      const reads = rows.map((row) => {
        inputs.forEach(({ anchor }, i) => (anchored(context, anchor).values = [[row[i]]]));
        return read();
      });
      if (rows.length) putBack(context, inputs);
      const last = read();
      await context.sync();
      return { values: reads.map(({ values }) => values[0][0]), after: last.values[0][0] };
    }),

  restore: (inputs) =>
    whenFree(async (context) => {
      const recalculate = await recalculator(context);
      putBack(context, inputs);
      recalculate();
    }),
};
