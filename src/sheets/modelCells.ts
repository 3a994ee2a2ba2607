// The user's own pricing model: the only existing cells to which ERST ever writes.
import type { Cell } from "../cells/grid";
import type { Area, Place } from "./area";

/** As in the formula bar: a formula, a constant, or "" for a blank. */
export type Entered = string | number | boolean;

export interface HeldCell extends Place {
  readonly entered: Entered;
  readonly value: Cell;
  readonly isSpilled: boolean;
  readonly isProtected: boolean;
}

/** What an input cell held before a run. Workbooks store these. */
export interface Original {
  /** A hidden name on the cell, so that a write goes to it wherever it has moved. */
  readonly anchor: string;
  readonly address: string;
  readonly entered: Entered;
}

export interface SheetFormula {
  readonly text: string;
  /** With all that it spills into. */
  readonly area: Area;
}

export interface ModelCells {
  /** `roundsValues` is Excel's "precision as displayed". */
  conditions(): Promise<{ autoSaves: boolean; roundsValues: boolean }>;
  /** Each is a cell, or the name of an anchor on one. */
  inspect(cells: readonly (Place | string)[]): Promise<HeldCell[]>;
  formulasOn(sheet: string): Promise<SheetFormula[]>;
  names(): Promise<{ name: string; formula: string; sheet?: string }[]>;
  /**
   * As one batch: writes each row of numbers into the inputs and reads the cell of the anchor `output`, then restores the
   * inputs and reads it once more, as `after`. With no rows it only calculates and reads.
   */
  tryOut(
    inputs: readonly Original[],
    rows: readonly number[][],
    output: string,
  ): Promise<{ values: Cell[]; after: Cell }>;
  restore(inputs: readonly Original[]): Promise<void>;
}
