import type { Grid } from "../cells/grid";
import { refuse } from "../engine/failure";
import { quote } from "../engine/wording";
import { formatArea, type Area, type Reference } from "./address";
import type { SheetPlan } from "./plan";

/** All that the task pane asks of a spreadsheet. It never writes to a sheet that exists. Failures carry a message for the user. */
export interface Workbook {
  readonly drawsCharts: boolean;
  sheetNames(): Promise<string[]>;
  activeSheet(): Promise<string>;
  /** A spill, if the selection is one or is the cell that it spills from. */
  selection(): Promise<Reference>;
  /** Blanks are null. */
  read(reference: Reference, signal: AbortSignal): Promise<Grid>;
  /** Adds the sheet whole and shows it, or adds nothing. */
  addSheet(plan: SheetPlan, signal: AbortSignal): Promise<void>;
  loadSettings(): Promise<unknown>;
  saveSettings(settings: object): Promise<void>;
  /** Calls back, from now on, whenever cells may have changed. */
  watch(onChange: () => void): Promise<void>;
}

const ERROR_VALUE = /^#(?:N\/A|[A-Z_/0]+[!?]|GETTING_DATA)$/;

/** Both spreadsheets give blanks and error values as text. */
export function toCell(value: string | number | boolean | null | undefined): Grid[0][0] {
  if (typeof value !== "string") return value ?? null;
  return value === "" ? null : ERROR_VALUE.test(value) ? { code: value } : value;
}

/** What both spreadsheets say when a reference leads nowhere. */
export const missing = {
  sheet: (name: string): never => refuse(`There is no sheet named ${quote(name)}.`),
  name: (name: string): never =>
    refuse(`${quote(name)} is not an address, nor the name of one range in this workbook.`),
  spill: (anchor: Area): never =>
    refuse(`Nothing spills from ${formatArea(anchor)}. Leave out the #, or mend its formula.`),
};
