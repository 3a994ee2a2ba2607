// Results as grids, in layouts that the readers take back.
import { ErstError } from "../../engine/failure";
import { labelOf, type Names } from "../../engine/wording";
import { at, row, type Matrix } from "../../linalg/matrix";
import { indices, toErrorCell, type Cell, type Grid } from "../grid";
import { limitCells } from "../../analysis/inputs/limits";
import type { Ladder } from "../read/scalars";
import type { Scenarios } from "../read/scenarios";

export function limitResult(rows: number, columns: number): void {
  limitCells("The result", rows * columns);
}

/** Faster than `Array.from`, which iterates. */
export function toCells(values: Float64Array, label?: Cell): Cell[] {
  const cells: Cell[] = label === undefined ? [] : [label];
  for (let i = 0; i < values.length; i++) cells.push(values[i]);
  return cells;
}

export function writeColumn(values: Float64Array, names?: Names): Grid {
  return Array.from(values, (value, i) => (names ? [names[i], value] : [value]));
}

export function writeTable(body: Matrix, above: Names, beside?: ArrayLike<Cell>, corner = ""): Grid {
  const rows = indices(0, body.rows).map((i) => toCells(row(body, i), beside?.[i]));
  return above ? [beside ? [corner, ...above] : [...above], ...rows] : rows;
}

export function writeSquare(matrix: Matrix, names: Names): Grid {
  return writeTable(matrix, names, names);
}

/** The only entry, if there is just one. Its failure is then the whole formula's. */
export function loneEntry<T>(ladder: Ladder<T>): T | undefined {
  const entry = ladder.length === 1 && ladder[0].length === 1 ? ladder[0][0] : undefined;
  if (entry instanceof ErstError) throw entry;
  return entry;
}

export function writeLadder<T>(ladder: Ladder<T>, toCell: (entry: T) => Cell): Grid {
  loneEntry(ladder);
  return ladder.map((line) => line.map((entry) => (entry instanceof ErstError ? toErrorCell(entry) : toCell(entry))));
}

/** One entry for each scenario, as a column. */
export function perScenario<T>({ failures }: Scenarios, entries: ArrayLike<T>): Ladder<T> {
  return Array.from(entries, (entry, k) => [failures.get(k) ?? entry]);
}

/** Pads short rows with empty text, which Excel shows as nothing. */
export function rectangular(rows: Grid): Grid {
  const width = rows.reduce((widest, line) => Math.max(widest, line.length), 0);
  return rows.map((line) => [...line, ...Array<Cell>(width - line.length).fill("")]);
}

export function transposeGrid(grid: Grid): Grid {
  return grid[0].map((_, j) => grid.map((line) => line[j]));
}

/** New shocks in the layout of the given ones. A factor that was left out, and is no longer 0, is added at the end. */
export function writeLike({ layout, places, failures }: Scenarios, shocks: Matrix, names: Names): Grid {
  const { across, factorSide, scenarioSide, dates, corner } = layout;
  const scenarios = indices(0, shocks.rows);
  const listed = new Set(places);
  const added = indices(0, shocks.columns).filter(
    (i) => !listed.has(i) && scenarios.some((k) => !failures.has(k) && at(shocks, k, i) !== 0),
  );
  const labels = dates ?? scenarioSide.names;
  const grid = scenarios.map((k): Cell[] => {
    const failure = failures.get(k);
    const line = [...places, ...added].map((i) => (failure ? toErrorCell(failure) : at(shocks, k, i)));
    return labels ? [labels[k], ...line] : line;
  });
  if (factorSide.names)
    grid.unshift([...(labels ? [corner] : []), ...factorSide.names, ...added.map((i) => labelOf(names, i))]);
  return across ? grid : transposeGrid(grid);
}

export function failedCells(error: ErstError, length: number): Cell[] {
  return Array<Cell>(length).fill(toErrorCell(error));
}

/** One per row, like a history. */
export function writeScenarios(scenarios: (Float64Array | ErstError)[], size: number, names: Names): Grid {
  const rows = scenarios.map((scenario) =>
    scenario instanceof ErstError ? failedCells(scenario, size) : toCells(scenario),
  );
  return names ? [[...names], ...rows] : rows;
}
