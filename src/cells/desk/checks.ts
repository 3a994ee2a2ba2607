// Tables in which the columns that are passed over would change the answer.
import { keyOf } from "../../analysis/inputs/factors";
import { refuse } from "../../engine/failure";
import { describe, mayBeBlank, where, type Cell } from "../grid";
import { wordsOf } from "../text/headings";
import { isValue } from "../text/kinds";
import { figureAt } from "../text/numbers";
import type { Desk } from "./header";

const isSide = (cell: Cell) => /^(?:side|direction|position|long short|buy sell|[bl] s)$/.test(wordsOf(cell));
const isShort = (cell: Cell) => /^(?:short|sell|sold|s)$/.test(wordsOf(cell));
const isAsOf = (cell: Cell) =>
  /^(?:(?:as ?of|cob|valuation|report|business|risk)(?: ?date)?|date)$/.test(wordsOf(cell));

function requireSigns({ range, header, rows, greeks }: Desk, j: number): void {
  const figures = (i: number) => Object.values(greeks).map((column) => figureAt(range, i, column));
  const short = rows.find((i) => isShort(range.cells[i][j]) && figures(i).some(Boolean));
  if (short === undefined || rows.some((i) => figures(i).some((value) => value < 0))) return;
  refuse(
    `${where(range, short, j)} is ${describe(range.cells[short][j])}, but no Greek is negative. Give the Greeks their ` +
      `signs, or leave out ${describe(range.cells[header][j])} if they have them.`,
  );
}

function requireOneDate({ range, header, rows, factor, second, trade }: Desk, j: number): void {
  const seen = new Map<string, Cell>();
  for (const i of rows) {
    const line = range.cells[i];
    const key = [factor, second, trade].map((column) => keyOf(String(line[column ?? -1] || ""))).join("\n");
    if (seen.has(key) && seen.get(key) !== line[j])
      refuse(
        `${where(range, i, j)}: ${describe(line[factor])} comes under two dates, which would be added up. Select one ` +
          `date, or head ${describe(range.cells[header][j])} "Trade date".`,
      );
    seen.set(key, line[j]);
  }
}

function requireNoStrayValue({ range, rows, greeks }: Desk, j: number): void {
  const columns = Object.values(greeks);
  if (!columns.some((column) => Math.abs(column - j) === 1)) return;
  const hasGreeks = (i: number) => columns.some((column) => !mayBeBlank(range.cells[i][column]));
  const filled = rows.filter((i) => isValue(range.cells[i][j]));
  if (filled.length && !filled.some(hasGreeks))
    refuse(
      `${where(range, filled[0], j)}: ${describe(range.cells[filled[0]][j])} has no heading, in a row with no Greeks. ` +
        "Move it under one, or remove it.",
    );
}

export function requirePlainPositions(desk: Desk): void {
  desk.range.cells[desk.header].forEach((heading, j) => {
    if (j === desk.factor || j === desk.second) return;
    if (isSide(heading)) requireSigns(desk, j);
    else if (isAsOf(heading)) requireOneDate(desk, j);
    else if (mayBeBlank(heading)) requireNoStrayValue(desk, j);
  });
}
