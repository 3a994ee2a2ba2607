// The open workbook in Univer: its cells as they really are, and its calculations.
import { DateSystem, type IRange, type Univer, type Workbook, type Worksheet } from "@univerjs/core";
import { FormulaDataModel, IDefinedNamesService, type IDefinedNamesServiceParam } from "@univerjs/engine-formula";
import type { FUniver } from "@univerjs/presets";
import type { DateSystem as YearOne } from "../../analysis/history/calendar";
import { isError, type Cell, type Grid } from "../../cells/grid";
import { refuse } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import type { Area } from "../../sheets/area";
import { missing } from "../../sheets/workbook";
import { toArea } from "./places";
import { fromCellData } from "./values";

const PATIENCE_MS = 300_000;

export class Spreadsheet {
  private readonly formulas: FormulaDataModel;

  constructor(
    readonly univer: Univer,
    readonly api: FUniver,
  ) {
    this.formulas = univer.__getInjector().get(FormulaDataModel);
  }

  get book(): NonNullable<ReturnType<FUniver["getActiveWorkbook"]>> {
    return this.api.getActiveWorkbook() ?? refuse("No workbook is open.");
  }

  get model(): Workbook {
    return this.book.getWorkbook();
  }

  get dateSystem(): YearOne {
    return this.model.getDateSystem() === DateSystem.Date1904 ? 1904 : 1900;
  }

  get names(): IDefinedNamesServiceParam[] {
    return Object.values(
      this.univer.__getInjector().get(IDefinedNamesService).getDefinedNameMap(this.book.getId()) ?? {},
    );
  }

  /** By default, the one that is shown. */
  sheet(name?: string): Worksheet {
    if (name === undefined) return this.model.getActiveSheet();
    return (
      this.model.getSheets().find((sheet) => sheet.getName().toLowerCase() === name.toLowerCase()) ??
      missing.sheet(name)
    );
  }

  /** Empty if the cell has none. One that was filled down is given as it applies to this cell. */
  formulaAt(sheet: Worksheet, row: number, column: number): string {
    const cell = sheet.getCellRaw(row, column);
    return (
      cell?.f ||
      (cell?.si && this.formulas.getFormulaStringByCell(row, column, sheet.getSheetId(), sheet.getUnitId())) ||
      ""
    );
  }

  /** Undefined where nothing spills from the cell, or where its spill is blocked. */
  spillFrom(sheet: Worksheet, row: number, column: number): Area | undefined {
    const range = this.formulas.getArrayFormulaRange()[sheet.getUnitId()]?.[sheet.getSheetId()]?.[row]?.[column];
    const value = range && this.valueAt(sheet, row, column);
    if (!range || !this.formulaAt(sheet, row, column) || (value && isError(value) && value.code === "#SPILL!"))
      return undefined;
    return toArea(range);
  }

  /** From the first cell to the last that holds or is given anything. */
  usedArea(sheet: Worksheet): Area {
    const spills = Object.values(this.formulas.getArrayFormulaRange()[sheet.getUnitId()]?.[sheet.getSheetId()] ?? {});
    const ranges = spills.flatMap((row) => Object.values<IRange>(row));
    return {
      row: 0,
      column: 0,
      height: 1 + ranges.reduce((last, { endRow }) => Math.max(last, endRow), sheet.getLastRowWithContent()),
      width: 1 + ranges.reduce((last, { endColumn }) => Math.max(last, endColumn), sheet.getLastColumnWithContent()),
    };
  }

  /** The value that a cell shows has been rounded and formatted; this has not. */
  valueAt(sheet: Worksheet, row: number, column: number): Cell {
    const spilled = this.formulas.getArrayFormulaCellData()[sheet.getUnitId()]?.[sheet.getSheetId()]?.[row]?.[column];
    // A blank that a formula passes on is 0, as in Excel.
    return spilled ? (fromCellData(spilled) ?? 0) : fromCellData(sheet.getCellRaw(row, column));
  }

  valuesIn(sheet: Worksheet, { row, column, height, width }: Area): Grid {
    const columns = indices(column, column + width);
    return indices(row, row + height).map((i) => columns.map((j) => this.valueAt(sheet, i, j)));
  }

  /** Resolves once the calculation that is under way, or about to start, has reached the cells. */
  calculated(): Promise<void> {
    return this.api
      .getFormula()
      .onCalculationResultApplied(PATIENCE_MS)
      .catch(() => refuse("Its formulas took over five minutes to calculate."));
  }
}
