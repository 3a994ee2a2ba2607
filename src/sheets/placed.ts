import type { Grid } from "../cells/grid";
import type { Area } from "./area";
import type { Look } from "./plan";

/** Cells on a sheet that is being built, to be dressed. */
export interface Cells {
  readonly area: Area;
  readonly cells: Grid;
  /** From a row and a column within it; by default, to its end. */
  part(row: number, column: number, height?: number, width?: number): this;
  look(...looks: Look[]): this;
}
