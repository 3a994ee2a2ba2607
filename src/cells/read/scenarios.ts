// One scenario or several: a vector, a block, a dated history or a report of the triptych.
import type { GivenScenarios } from "../../analysis/inputs/scenarios";
import { ErstError, refuse } from "../../engine/failure";
import { indices, zeros } from "../../linalg/matrix";
import { describe, isBlank, isError, isSingle, where, type Cell, type Range } from "../grid";
import { judgeFirstColumn, locateHistory } from "../history/layout";
import { DETAIL_HEADINGS, REPORT_LABELS } from "../report";
import { isGapMarker, numberAt } from "../text/numbers";
import { locateTable, trimmed, usedLength, type Expected, type Side, type Table } from "./table";

export interface ScenarioLayout {
  readonly range: Range;
  /** Whether the factors run across, so that each row is a scenario. */
  readonly across: boolean;
  readonly factorSide: Side;
  readonly scenarioSide: Side;
  readonly dates?: number[];
  readonly corner: string;
}

/** Scenarios, and how they lay in their range. */
export interface PlacedScenarios extends GivenScenarios {
  readonly layout: ScenarioLayout;
}

function runsAcross(table: Table, expected: Expected): boolean {
  const { size } = expected;
  const { rows, columns } = table;
  const [above, beside] = [columns, rows].map((side) => side.names?.filter((name) => expected.has(name)).length ?? 0);
  if (above !== beside) return above > beside;
  const [height, width] = [rows.positions.length, columns.positions.length];
  if (height === size && width === size) return Boolean(columns.names) || !rows.names;
  if (width === size || height === size) return width === size;
  const [usedHeight, usedWidth] = [usedLength(table, "rows"), usedLength(table, "columns")];
  if (usedHeight === 1 && usedWidth === 1 && Boolean(rows.names) !== Boolean(columns.names)) return !rows.names;
  if (usedWidth === 1 || usedHeight === 1) return usedWidth > 1 || height === 1;
  return columns.names ? true : !rows.names && usedHeight !== size;
}

/** A report of the triptych stands for its scenarios: the factor rows of the columns that have a P&L. */
function withinReport(range: Range): ScenarioLayout | undefined {
  const { cells } = range;
  if (!REPORT_LABELS.every((label, i) => cells[i]?.[0] === label)) return undefined;
  const rows = indices(REPORT_LABELS.length, cells.length);
  const unnamed = rows.every((i, k) => cells[i][0] === `Factor ${k + 1}`);
  const isLevel = (j: number) => !DETAIL_HEADINGS.includes(String(cells[REPORT_LABELS.length - 1][j]));
  return {
    range,
    across: false,
    factorSide: { positions: rows, names: unnamed ? undefined : rows.map((i) => String(cells[i][0])) },
    scenarioSide: { positions: indices(1, cells[0].length).filter(isLevel) },
    corner: "",
  };
}

function withinHistory(range: Range, expected: Expected): ScenarioLayout | undefined {
  const { cells } = range;
  const [height, width] = [cells.length, cells[0].length];
  if (height === 1 || width === 1 || expected.has(String(cells[0][0]))) return undefined;
  if (cells.some((row) => typeof row[0] === "string" && expected.has(row[0]))) return undefined;
  const verdict = judgeFirstColumn(range);
  if (verdict === "series" || (verdict === "ordered" && width - 1 !== expected.size)) return undefined;
  const { rows, columns, names, dates } = locateHistory(range, "dates");
  return {
    range,
    across: true,
    factorSide: { positions: columns, names },
    scenarioSide: { positions: rows },
    dates,
    corner: "Date",
  };
}

export function locateScenarios(range: Range, expected: Expected): ScenarioLayout {
  if (isSingle(range) && isBlank(range.cells[0][0])) refuse(`${range.name} is blank. Select a shock for each factor.`);
  const whole = withinReport(range) ?? withinHistory(range, expected);
  if (whole) return whole;
  let table = locateTable(range, expected);
  const across = runsAcross(table, expected);
  const [along, other] = across ? (["columns", "rows"] as const) : (["rows", "columns"] as const);
  table = trimmed(trimmed(table, other, 1, isBlank), along, expected.size ?? Infinity);
  return { range, across, factorSide: table[along], scenarioSide: table[other], corner: table.corner };
}

export function readScenarios(range: Range, expected: Expected): PlacedScenarios {
  const layout = locateScenarios(range, expected);
  const { across, factorSide, scenarioSide, dates } = layout;
  const shocks = zeros(scenarioSide.positions.length, factorSide.positions.length);
  const failures = new Map<number, ErstError>();
  scenarioSide.positions.forEach((line, k) => {
    const place = (m: number): [number, number] =>
      across ? [line, factorSide.positions[m]] : [factorSide.positions[m], line];
    const given: Cell[] = factorSide.positions.map((position) =>
      across ? range.cells[line][position] : range.cells[position][line],
    );
    // A date with a gap, or a level that had no answer, fails alone.
    const gap = dates
      ? given.findIndex((cell) => isBlank(cell) || isGapMarker(cell))
      : shocks.rows > 1 && given.every(isError)
        ? 0
        : -1;
    if (gap >= 0) {
      failures.set(
        k,
        new ErstError(
          "noAnswer",
          `${where(range, ...place(gap))} is ${describe(given[gap])}, so this scenario is missing.`,
        ),
      );
      return;
    }
    given.forEach((cell, m) => {
      shocks.data[k * shocks.columns + m] = Number.isFinite(cell) ? (cell as number) : numberAt(range, ...place(m));
    });
  });
  return { argument: range.name, names: factorSide.names, shocks, failures, transposed: !across, layout };
}
