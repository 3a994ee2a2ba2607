import type { Cell, Grid } from "../cells/grid";
import { sum } from "../linalg/matrix";
import { freeSheetName } from "./address";
import { area, columnLetters, corner, formatArea, type Area } from "./area";
import { cellsAt, step, written, type Calculator, type Expression } from "./expression";
import type { Cells } from "./placed";
import { LOOKS, type Look, type SheetPlan } from "./plan";
import { cellsPassed } from "./messageSizes";

/** A formula that passes more cells than this to and from Excel is not nested in several others. */
const MOST_CELLS_TO_REPEAT = 50_000;
/** A longer constant goes into cells, as a formula holds only 8,192 characters. */
const LONGEST_CONSTANT = 200;
/** Columns left free beside a block on the workings, if it can grow that way and if not. */
const ROOM = { wide: 30, narrow: 1 };
const FIRST_WORKING_ROW = 4;
const USUAL_TEXT_SIZE = 11;

/** Cells on the sheet being built, which later formulas can refer to. */
export interface Placed extends Expression, Cells {}

/** What the sheets of one insertion have in common. */
class Insertion {
  readonly formulas: Expression[] = [];
  /** The expressions that stand in cells, to which later formulas refer. */
  readonly placed = new Map<Expression, Placed>();
  readonly seen = new Set<Expression>();
  showsSteps = false;
  workings?: { readonly sheet: SheetBuilder; row: number; column: number };

  constructor(
    readonly first: SheetPlan,
    readonly taken: readonly string[],
  ) {}
}

/** Lays out a new sheet. Formulas are calculated as they are placed, so the size of every spill is known. */
export class SheetBuilder {
  readonly plan: SheetPlan;
  private readonly insertion: Insertion;

  /** Unless `live`, formulas leave only their values. `taken` are the names of the other sheets. */
  constructor(
    name: string,
    widths: number[],
    readonly calculate: Calculator,
    readonly live = true,
    taken: readonly string[] | Insertion = [],
  ) {
    this.plan = { name, widths, blocks: [], looks: [] };
    this.insertion = taken instanceof Insertion ? taken : new Insertion(this.plan, taken);
  }

  /** Those that are written as formulas, on its companions too. */
  get formulas(): readonly Expression[] {
    return this.insertion.formulas;
  }

  /** A further sheet that is inserted with this one. The workings stay last. */
  companion(name: string, widths: number[], live = this.live): SheetBuilder {
    const { first, taken, workings } = this.insertion;
    const sheet = new SheetBuilder(freeSheetName(name, taken), widths, this.calculate, live, this.insertion);
    const companions = (first.companions ??= []);
    companions.splice(companions.length - (workings ? 1 : 0), 0, sheet.plan);
    return sheet;
  }

  /** From now on, every step of a formula is written once, on the workings. */
  showSteps(): void {
    this.insertion.showsSteps = true;
  }

  /** For the one operand that many formulas share: it goes on the workings if it is costly. */
  async share(label: string, expression: Expression): Promise<void> {
    if (this.live && (await cellsPassed(expression, this.calculate)) > MOST_CELLS_TO_REPEAT)
      await this.toWorkings(expression, { label, isWide: true });
  }

  put(at: string, value: Cell | Grid, ...looks: Look[]): Placed {
    return this.place(at, Array.isArray(value) ? value : [[value]]).look(...looks);
  }

  /** Writes a constant into cells, which the formulas that use it then follow. */
  async choice(at: string, constant: Expression, ...looks: Look[]): Promise<Placed> {
    const placed = this.put(at, await constant.value(this.calculate), ...looks, this.live ? LOOKS.input : {});
    this.insertion.placed.set(constant, placed);
    return placed;
  }

  async formula(at: string, expression: Expression, ...looks: Look[]): Promise<Placed> {
    if (this.live) await this.placeSteps(expression);
    return (await this.write(at, expression)).look(...looks);
  }

  /** Text that wraps within a stretch of one row. Its formula stands on the workings, as a merged cell takes no arrays. */
  async paragraph(across: string, text: Expression | string, ...looks: Look[]): Promise<void> {
    const within = area(across);
    const first = formatArea(corner(within));
    const placed =
      typeof text === "string"
        ? this.put(first, text)
        : await this.formula(first, text.isConstant ? text : step(`${this.plan.name}, ${first}`, text));
    const look: Look = Object.assign({ wrap: true }, ...looks);
    this.plan.looks.push({ area: within, look });
    if (within.width > 1) (this.plan.merges ??= []).push(within);
    const scale = (look.size ?? USUAL_TEXT_SIZE) / USUAL_TEXT_SIZE;
    const width = sum(this.plan.widths.slice(within.column, within.column + within.width));
    this.makeRoom(within.row + 1, scale * Math.ceil((scale * String(placed.cells[0][0]).length) / width));
  }

  /** Makes the row of this number, from 1, at least so many lines high. */
  makeRoom(row: number, lines: number): void {
    const heights = (this.plan.lines ??= []);
    if (lines > 1) heights[row - 1] = Math.max(heights[row - 1] ?? 0, lines);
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

  private async placeSteps(expression: Expression): Promise<void> {
    const { seen, placed, showsSteps } = this.insertion;
    if (seen.has(expression) || placed.has(expression)) return;
    seen.add(expression);
    for (const operand of expression.operands ?? []) await this.placeSteps(operand);
    const isLong = expression.isConstant && expression.text().length > LONGEST_CONSTANT;
    if (expression.step && (showsSteps || isLong)) await this.toWorkings(expression, expression.step);
  }

  /** Single values run down the left. Blocks stand side by side, where they can grow downward. */
  private async toWorkings(expression: Expression, { label, isWide, dress }: NonNullable<Expression["step"]>) {
    for (const operand of expression.operands ?? []) await this.placeSteps(operand);
    const workings = (this.insertion.workings ??= this.startWorkings());
    const { sheet } = workings;
    const cells = await expression.value(this.calculate);
    const isSingle = cells.length * cells[0].length === 1;
    const column = columnLetters(workings.column);
    const [labelAt, at] = isSingle
      ? [`A${workings.row}`, `B${workings.row++}`]
      : [column + FIRST_WORKING_ROW, column + (FIRST_WORKING_ROW + 1)];
    sheet.put(labelAt, label, LOOKS.key);
    const placed = await sheet.write(at, expression);
    dress?.(placed);
    this.insertion.placed.set(expression, placed);
    if (isSingle) return;
    const width = placed.area.width + (isWide ? ROOM.wide : ROOM.narrow);
    sheet.plan.widths.push(26, ...Array<number>(width - 1).fill(14));
    workings.column += width;
  }

  private startWorkings() {
    const sheet = this.companion("ERST workings", [36, 22, 3], true);
    sheet.title("Workings", `Each is calculated once here, for the formulas of ${this.insertion.first.name}.`);
    return { sheet, row: FIRST_WORKING_ROW, column: sheet.plan.widths.length };
  }

  private async write(at: string, expression: Expression): Promise<Placed> {
    const cells = await expression.value(this.calculate);
    const { formulas, placed } = this.insertion;
    if (!this.live || (expression.isConstant && !placed.has(expression))) return this.place(at, cells);
    formulas.push(expression);
    return this.place(at, cells, `=${written(expression, this.plan.name, placed)}`);
  }

  private place(at: string, cells: Grid, formula?: string): Placed {
    const filled = { ...area(at), height: cells.length, width: cells[0].length };
    this.plan.blocks.push({ area: filled, cells, formula });
    return this.refer(filled, cells, formula !== undefined && filled.height * filled.width > 1);
  }

  /** Cells that have been filled already, taken together. */
  refer(within: Area, cells: Grid, spills = false): Placed {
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
