// Finding a sheet's formulas among its values.
import type { ICellData, Nullable, ObjectMatrix } from "@univerjs/core";
import { FormulaDataModel } from "@univerjs/engine-formula";

type Cells = ObjectMatrix<Nullable<ICellData>>;
type Visit = (row: number, column: number, cell: Nullable<ICellData>) => unknown;

const hasFormula = (cell: Nullable<ICellData>) => Boolean(cell?.f || cell?.si);

/** A row of values is passed over whole, without making a text of each column's number. */
export function eachFormula(cells: Cells, visit: Visit): void {
  for (const [i, line] of Object.entries(cells.getMatrix())) {
    if (!line || !Object.values<Nullable<ICellData>>(line).some(hasFormula)) continue;
    for (const j in line) if (hasFormula(line[j])) visit(Number(i), Number(j), line[j]);
  }
}

const formulasOnly = (cells: Cells): Cells =>
  Object.assign(Object.create(cells), { forValue: (visit: Visit) => eachFormula(cells, visit) });

/** Before each calculation Univer looks at every cell three times for formulas. One method is private, so the version is pinned. */
export function findFormulasQuickly(): void {
  const model = FormulaDataModel.prototype;
  const [plain, arrays] = [model.initSheetFormulaData, model["_initSheetArrayFormulaData"]];
  model.initSheetFormulaData = function (found, unitId, sheetId, cells) {
    return plain.call(this, found, unitId, sheetId, formulasOnly(cells));
  };
  model["_initSheetArrayFormulaData"] = function (unitId: string, sheetId: string, cells: Cells) {
    return arrays.call(this, unitId, sheetId, formulasOnly(cells));
  };
}
