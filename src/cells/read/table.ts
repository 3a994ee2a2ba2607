// A range as a body with labels along its sides, and what is passed over around it.
import { mayBeBlank, type Cell, type Range } from "../grid";
import { passColumns, passRows, type Part, type Role } from "../reading";
import type { Weighed } from "./choose";

/** One direction of a table's body: its positions in the range, and the line that labels them, if there is one. */
export interface Side {
  readonly positions: readonly number[];
  readonly labelsAt?: number;
}

export type Direction = "rows" | "columns";
export const crossing = (along: Direction): Direction => (along === "rows" ? "columns" : "rows");

export interface Table extends Weighed {
  readonly range: Range;
  readonly rows: Side;
  readonly columns: Side;
  /** Where labels above and at the left meet. */
  readonly corner: Cell;
  readonly passed: readonly Part[];
  /** Whether it takes for names some numbers that nothing but their being names marks out. */
  readonly numericNames: boolean;
}

/** The cell at a position of one side, in a line of the other. */
export function cellOf({ range }: Pick<Table, "range">, along: Direction, position: number, line: number): Cell {
  return along === "rows" ? range.cells[position][line] : range.cells[line][position];
}

/** The labels of a side, or none. */
export function labelsOn(table: Table, along: Direction): Cell[] {
  const { positions, labelsAt } = table[along];
  return labelsAt === undefined ? [] : positions.map((position) => cellOf(table, along, position, labelsAt));
}

export function isEmptyLine(table: Table, along: Direction, position: number, test = mayBeBlank): boolean {
  return table[crossing(along)].positions.every((line) => test(cellOf(table, along, position, line)));
}

/** The same table with some lines of one side passed over. */
export function without(table: Table, along: Direction, lines: readonly number[], role: Role, why: string): Table {
  if (!lines.length) return table;
  const gone = new Set(lines);
  const side = { ...table[along], positions: table[along].positions.filter((position) => !gone.has(position)) };
  const part = (along === "rows" ? passRows : passColumns)(table.range, role, lines, why);
  return { ...table, [along]: side, passed: [...table.passed, part] };
}
