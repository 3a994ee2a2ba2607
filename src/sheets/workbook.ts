import type { DateSystem } from "../analysis/history/calendar";
import type { Grid } from "../cells/grid";
import { refuse } from "../engine/failure";
import { quote } from "../engine/wording";
import type { Reference } from "./address";
import { formatArea, type Area, type Place } from "./area";
import type { ModelCells } from "./modelCells";
import type { SheetPlan } from "./plan";
import type { Table } from "./tables";

/** Under which a workbook keeps the pane's choices. */
export const SETTINGS_KEY = "ERST.taskpane";

export type { Place };

/** What one cell holds. */
export interface Entry {
  /** Empty if it has none. */
  readonly formula: string;
  readonly showsError: boolean;
}

/** All that the task pane asks of a spreadsheet. Only `model` writes to a sheet that exists. Failures carry a message for the user. */
export interface Workbook {
  readonly model: ModelCells;
  readonly drawsCharts: boolean;
  /** False where any write, of settings too, empties the user's undo history. */
  readonly keepsUndo: boolean;
  /** In bytes, of what can pass between a formula and a function at once. */
  readonly largestMessage: number;
  /** Undefined if it cannot be told. */
  dateSystem(): Promise<DateSystem | undefined>;
  calculatesByHand(): Promise<boolean>;

  /** The name of the file that the workbook is, or will be, saved as. */
  fileName(): Promise<string>;
  sheetNames(): Promise<string[]>;
  activeSheet(): Promise<string>;
  tablesOn(sheet: string): Promise<Table[]>;
  /** A spill, if the selection is one or is the cell that it spills from. */
  selection(): Promise<Reference>;
  /** The spill that a cell is part of, or else the block of filled cells around it. */
  tableAround(cell: Place): Promise<Reference>;
  locate(reference: Reference): Promise<Place>;
  /** Blanks are null. Whole columns or rows end where the sheet's contents do. */
  read(reference: Reference, signal: AbortSignal): Promise<Grid>;
  /** Undefined for a cell on a sheet that is gone. */
  entriesAt(cells: readonly Place[]): Promise<(Entry | undefined)[]>;
  recalculateSelection(): Promise<void>;
  /** Calls back whenever cells have changed or moved, or only may have. Resolves to the way to stop that. */
  watch(onChange: (isCertain: boolean) => void): Promise<() => Promise<void>>;

  /**
   * Adds the sheet whole, with its companions, or adds nothing. `confirm` rejects if the plan no longer holds, and is asked
   * at the last moment. Resolves to whether the sheet could also be shown.
   */
  addSheet(plan: SheetPlan, signal: AbortSignal, confirm?: () => Promise<void>): Promise<boolean>;
  /** Defines a hidden name, which the spreadsheet keeps on these cells wherever they go. */
  addAnchor(name: string, place: Place): Promise<void>;
  loadSettings(): Promise<unknown>;
  /** Also removes the anchors that are no longer needed. */
  saveSettings(settings: object, spentAnchors: readonly string[]): Promise<void>;
}

/** What both spreadsheets say when a reference leads nowhere. */
export const missing = {
  sheet: (name: string): never => refuse(`There is no sheet named ${quote(name)}.`),
  name: (name: string): never =>
    refuse(`${quote(name)} is not an address, nor the name of one range or of a table in this workbook.`),
  table: (name: string): never => refuse(`There is no table named ${quote(name)}.`),
  spill: (anchor: Area): never =>
    refuse(`Nothing spills from ${formatArea(anchor)}. Leave out the #, or mend its formula.`),
};
