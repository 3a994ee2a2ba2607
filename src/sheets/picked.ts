// A range that the user picked, as it is read and as formulas refer to it.
import type { Grid } from "../cells/grid";
import { isTotal } from "../cells/text/headings";
import { refuse } from "../engine/failure";
import { formatReference, type Reference } from "./address";
import { isOpenEnded } from "./area";
import { cut } from "./blocks";
import { cellsAt, type Expression } from "./expression";
import type { Workbook } from "./workbook";

export class PickedRange implements Expression {
  constructor(
    private reference: Reference,
    readonly cells: Grid,
    public within?: Reference,
    /** The range with the row under it, if that holds something other than a total. */
    public longer?: Reference,
  ) {}

  text(sheet?: string): string {
    return cellsAt(this.reference, this.cells).text(sheet);
  }

  async value(): Promise<Grid> {
    return this.cells;
  }

  /** The same cells have been found elsewhere. What was calculated from them stands, and is written with their new address. */
  moveTo({ reference, within, longer }: PickedRange): void {
    [this.reference, this.within, this.longer] = [reference, within, longer];
  }
}

/** Whole columns or rows are cut to the cells in use: a formula would be passed every blank, millions of them. */
export async function readPicked(
  workbook: Pick<Workbook, "locate" | "read">,
  reference: Reference,
  signal: AbortSignal,
): Promise<PickedRange> {
  const { sheet, area } = await workbook.locate(reference);
  const whole: Reference = { kind: "area", sheet, area };
  const cells = await workbook.read(whole, signal);
  if (!isOpenEnded(area)) return new PickedRange(reference, cells);

  const rows = cells.flatMap((row, i) => (row.some((cell) => cell !== null) ? [i] : []));
  if (!rows.length) refuse(`${formatReference(reference)} is empty.`);
  const columns = cells[0].flatMap((_, j) => (cells.some((row) => row[j] !== null) ? [j] : []));
  const [top, left] = [rows[0], columns[0]];
  const [height, width] = [rows[rows.length - 1] - top + 1, columns[columns.length - 1] - left + 1];
  return new PickedRange(
    { kind: "area", sheet, area: { row: area.row + top, column: area.column + left, height, width } },
    cut(cells, { row: top, column: left, height, width }),
    whole,
  );
}

/** For a list that people add to. While the row under it is empty, a sheet that uses the list watches that row. */
export async function withRowBelow(
  workbook: Pick<Workbook, "locate" | "read">,
  reference: Reference,
  signal: AbortSignal,
): Promise<PickedRange> {
  const range = await readPicked(workbook, reference, signal);
  if (reference.kind !== "area" || isOpenEnded(reference.area)) return range;
  const { row, height } = reference.area;
  const [below] = await workbook.read(
    { ...reference, area: { ...reference.area, row: row + height, height: 1 } },
    signal,
  );
  const longer = { ...reference, area: { ...reference.area, height: height + 1 } };
  const isEmpty = below.every((cell) => cell === null);
  return new PickedRange(
    reference,
    range.cells,
    isEmpty ? longer : undefined,
    isEmpty || below.some(isTotal) ? undefined : longer,
  );
}
