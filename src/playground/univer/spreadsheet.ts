// The open workbook in Univer: its cells as they really are, and its calculations.
import { DateSystem, type IRange, type Univer, type Workbook, type Worksheet } from "@univerjs/core";
import {
  FormulaCalculationTriggerService,
  FormulaDataModel,
  IDefinedNamesService,
  IFunctionService,
  type IDefinedNamesServiceParam,
} from "@univerjs/engine-formula";
import type { FUniver } from "@univerjs/presets";
import type { DateSystem as YearOne } from "../../analysis/history/calendar";
import { isError, type Cell, type Grid } from "../../cells/grid";
import { refuse } from "../../engine/failure";
import { sparse, type DefinedName } from "../../files/document";
import { indices } from "../../linalg/matrix";
import type { Area } from "../../sheets/area";
import { missing } from "../../sheets/workbook";
import { toArea } from "./places";
import { fromCellData } from "./values";

const PATIENCE_MS = 300_000;
/** The sheet stays locked this long after a trial, so that it does not open between the batches of a run. */
const LOCKED_MS = 500;

export class Spreadsheet {
  private readonly formulas: FormulaDataModel;
  private unlocking: number | undefined;
  private trial: Promise<unknown> | undefined;

  constructor(
    readonly univer: Univer,
    readonly api: FUniver,
    private readonly grid: () => HTMLElement,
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

  get definedNames(): DefinedName[] {
    return this.names.map(({ name, formulaOrRefString, localSheetId, hidden, comment }) => ({
      name,
      formula: formulaOrRefString.replace(/^=?/, "="),
      ...sparse({
        sheet: this.model.getSheetBySheetId(localSheetId ?? "")?.getName(),
        hidden,
        comment: comment || undefined,
      }),
    }));
  }

  /** Whether cells hold trial values, which are no edit, and must be neither read nor stored. */
  get isOnTrial(): boolean {
    return this.trial !== undefined;
  }

  /** The user cannot edit meanwhile. */
  async onTrial<T>(work: () => Promise<T>): Promise<T> {
    if (this.book.isCellEditing()) refuse("A cell is being edited. Press Enter or Esc, and try again.");
    clearTimeout(this.unlocking);
    this.grid().inert = true;
    const trial = Promise.resolve()
      .then(work)
      .finally(() => {
        this.trial = undefined;
        this.unlocking = window.setTimeout(() => (this.grid().inert = false), LOCKED_MS);
      });
    this.trial = trial.catch(() => undefined);
    return trial;
  }

  async trialEnded(): Promise<void> {
    while (this.trial) await this.trial;
  }

  /** The fewest and the most that a function of Univer's takes, if it says. */
  argumentCounts(name: string): [number, number] | undefined {
    const { minParams = -1, maxParams = -1 } =
      this.univer.__getInjector().get(IFunctionService).getExecutor(name) ?? {};
    return minParams < 0 || maxParams < 0 ? undefined : [minParams, maxParams];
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

  isInSpill(sheet: Worksheet, row: number, column: number): boolean {
    return Boolean(this.formulas.getArrayFormulaCellData()[sheet.getUnitId()]?.[sheet.getSheetId()]?.[row]?.[column]);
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

  /** Resolves once every change so far has been calculated, and the results have reached the cells. */
  async calculated(): Promise<void> {
    const tooLong = () => refuse("Its formulas took over five minutes to calculate.");
    const deadline = Date.now() + PATIENCE_MS;
    // Univer tells only of the calculation under way. That another waits behind it is private, so the version is pinned.
    const trigger = this.univer.__getInjector().get(FormulaCalculationTriggerService);
    do {
      if (Date.now() > deadline) tooLong();
      await this.api.getFormula().onCalculationResultApplied(PATIENCE_MS).catch(tooLong);
    } while (trigger["_hasPendingCalculation"] || trigger["_waitingCommandQueue"].length > 0);
  }
}
