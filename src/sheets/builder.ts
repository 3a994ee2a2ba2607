import type { Cell, Grid } from "../cells/grid";
import { freeSheetName } from "./address";
import { area, corner, type Area } from "./area";
import { cellsAt, type Calculator, type Expression } from "./expression";
import { LOOKS, type Look, type SheetPlan } from "./plan";
import { cellsPassed } from "./traffic";

/** A formula that passes more cells than this to and from Excel is not nested in several others. */
const MOST_CELLS_TO_REPEAT = 50_000;

/** Cells on the sheet being built, which later formulas can refer to. */
export interface Placed extends Expression {
  readonly area: Area;
  readonly cells: Grid;
  /** From a row and a column within it; by default, to its end. */
  part(row: number, column: number, height?: number, width?: number): Placed;
  look(...looks: Look[]): Placed;
}

/** Lays out a new sheet. Formulas are calculated as they are placed, so the size of every spill is known. */
export class SheetBuilder {
  readonly plan: SheetPlan;
  /** Those that are written as formulas, on the workings too. */
  readonly formulas: Expression[] = [];

  /** Unless `live`, formulas leave only their values. `taken` are the names of the other sheets. */
  constructor(
    name: string,
    widths: number[],
    readonly calculate: Calculator,
    readonly live = true,
    private readonly taken: readonly string[] = [],
  ) {
    this.plan = { name, widths, blocks: [], looks: [] };
  }

  put(at: string, value: Cell | Grid, ...looks: Look[]): Placed {
    return this.place(at, Array.isArray(value) ? value : [[value]]).look(...looks);
  }

  async formula(at: string, expression: Expression, ...looks: Look[]): Promise<Placed> {
    const cells = await expression.value(this.calculate);
    if (this.live) this.formulas.push(expression);
    return this.place(at, cells, this.live ? `=${expression.text(this.plan.name)}` : undefined).look(...looks);
  }

  /** For the one operand that many formulas share. If it is costly, it is written once, on a sheet where it has room to grow. */
  async shared(label: string, expression: Expression): Promise<Expression> {
    if (!this.live || (await cellsPassed(expression, this.calculate)) <= MOST_CELLS_TO_REPEAT) return expression;
    const workings = new SheetBuilder(freeSheetName("ERST workings", this.taken), [18], this.calculate);
    workings.title(label, `Calculated once here, for the formulas of ${this.plan.name}.`);
    this.plan.workings = workings.plan;
    this.formulas.push(expression);
    return workings.formula("A4", expression);
  }

  title(text: string, ...notes: string[]): void {
    this.put("A1", text, LOOKS.title);
    notes.forEach((note, k) => this.put(`A${k + 2}`, note, LOOKS.note));
  }

  /** `across` is the stretch of one row that it rules off. */
  heading(across: string, text: string): void {
    this.put(across, text);
    this.plan.looks.push({ area: area(across), look: LOOKS.heading });
  }

  /** A table's header: its first cell stands over labels, the others over numbers. */
  header(at: string, ...texts: string[]): void {
    this.put(at, [texts], LOOKS.header).part(0, 0, 1, 1).look(LOOKS.left);
  }

  private place(at: string, cells: Grid, formula?: string): Placed {
    const filled = { ...area(at), height: cells.length, width: cells[0].length };
    this.plan.blocks.push({ area: filled, cells, formula });
    return this.refer(filled, cells, formula !== undefined && filled.height * filled.width > 1);
  }

  private refer(within: Area, cells: Grid, spills: boolean): Placed {
    const sheet = this.plan.name;
    const placed: Placed = {
      ...cellsAt(
        spills ? { kind: "spill", sheet, area: corner(within) } : { kind: "area", sheet, area: within },
        cells,
      ),
      area: within,
      cells,
      part: (row, column, height = within.height - row, width = within.width - column) =>
        this.refer(
          { row: within.row + row, column: within.column + column, height, width },
          cells.slice(row, row + height).map((line) => line.slice(column, column + width)),
          false,
        ),
      look: (...looks) => {
        const look: Look = Object.assign({}, ...looks);
        if (Object.keys(look).length && within.height * within.width > 0) this.plan.looks.push({ area: within, look });
        return placed;
      },
    };
    return placed;
  }
}

/** The number, from 1, of the row that leaves one empty row under these cells. */
export function rowAfter({ area }: Placed): number {
  return area.row + area.height + 2;
}
