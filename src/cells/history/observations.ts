// A history's values, in date order and with its gaps found.
import { formatDate } from "../../analysis/history/calendar";
import { requireNoLevels } from "../../analysis/history/changes";
import { holdsLevels, refuseSparse, seriesOf, type Observations } from "../../analysis/history/observations";
import { KINDS, kindsOf, type Kind } from "../../analysis/history/returns";
import { requireDistinct } from "../../analysis/inputs/factors";
import { limitFactors } from "../../analysis/inputs/limits";
import { refuse } from "../../engine/failure";
import { mention } from "../../engine/wording";
import { at, fromRows, indices, rowsOf, sum, tabulate, type Matrix } from "../../linalg/matrix";
import { describe, isBlank, isSingle, mayBeBlank, where, type Cell, type Range } from "../grid";
import { readCells } from "../read/body";
import { readLabels } from "../read/labels";
import { readKeyword } from "../read/scalars";
import { endsInSums, refuseUnlabelledSums } from "../read/totals";
import type { Read } from "../reading";
import { isGapMarker, isNumeric, numberAt } from "../text/numbers";
import { markGapsInChanges, markGapsInLevels } from "./gaps";
import { join, type Block } from "./join";
import { locateHistory, type HistoryLayout } from "./layout";

/** Observations, and the cells that they came from. */
export type PlacedObservations = Read<Observations> & {
  /** Null where a series has no row for a date. */
  readonly cellAt: (t: number, m: number) => Cell;
};

/** The series of a layout that pass `keep`. The cells of the others are not read. */
export function readValues(
  layout: HistoryLayout,
  keep?: (name: string) => boolean,
  inRangeOrder = false,
): PlacedObservations {
  const { reading, dayNumbers } = layout;
  const { range } = reading;
  const kept = (block: Block) => indices(0, block.columns.length).filter((m) => !keep || keep(block.names?.[m] ?? ""));
  const blocks = layout.blocks
    .map((block) => ({
      ...block,
      columns: kept(block).map((m) => block.columns[m]),
      names: block.names && kept(block).map((m) => block.names?.[m] ?? ""),
    }))
    .filter(({ columns }) => columns.length);
  limitFactors(range.name, sum(blocks.map(({ columns }) => columns.length)));
  requireDistinct(
    range.name,
    blocks.flatMap((block) => block.names ?? []),
  );
  const { sources, names, dates } = join(range, blocks, inRangeOrder);
  const cellAt = (t: number, m: number) => range.cells[sources[m].rows[t]]?.[sources[m].column] ?? null;
  const place = (t: number, m: number) => {
    const { rows, column } = sources[m];
    return rows[t] < 0 ? `${range.name}, ${formatDate(dates?.[t] ?? t)}` : where(range, rows[t], column);
  };
  const valueAt = (i: number, j: number) => {
    const cell = range.cells[i]?.[j] ?? null;
    if (isBlank(cell) || isGapMarker(cell)) return NaN;
    if (isNumeric(cell)) return numberAt(range, i, j);
    const series = mention(
      names,
      sources.findIndex(({ rows, column }) => column === j && rows.includes(i)),
      "series",
    );
    return refuse(
      `${where(range, i, j)}: ${describe(cell)} is not a number. Correct that cell, or leave ${series} out.`,
      "leaveOut",
    );
  };
  const [{ rows }] = sources;
  const values =
    blocks.length === 1
      ? readCells(range, rows, blocks[0].columns, valueAt)
      : tabulate(rows.length, sources.length, (t, m) => valueAt(sources[m].rows[t], sources[m].column));
  if (!dates) requireNoSums(range, values, rows);
  return { argument: range.name, values, names, dates, dayNumbers, place, cellAt, reading };
}

function requireNoSums(range: Range, values: Matrix, rows: readonly number[]): void {
  // A blank row above the sums may have come as zeros.
  const lines = rowsOf(values);
  const used = indices(0, values.rows).filter((t) => lines[t].some(Boolean));
  const last = used.at(-1) ?? -1;
  const spaced = used.length > 1 && used[used.length - 2] < last - 1;
  if (endsInSums({ ...values, rows: last + 1 }) || (spaced && endsInSums(fromRows(used.map((t) => lines[t])))))
    refuseUnlabelledSums(range, "rows", rows[last]);
}

export function withLevelGaps(
  observations: PlacedObservations,
  isPrice: (series: number) => boolean,
): PlacedObservations {
  markGapsInLevels(observations, isPrice);
  const { values, cellAt } = observations;
  refuseSparse(observations, (t, m) => Number.isNaN(at(values, t, m)) && mayBeBlank(cellAt(t, m)));
  return observations;
}

export function readChanges(range: Range, keep?: (name: string) => boolean): PlacedObservations {
  const observations = readValues(locateHistory(range, "changes"), keep);
  markGapsInChanges(observations);
  return observations;
}

export function readKinds(levels: Observations, kind: Range): Kind[] {
  return kindsOf(levels, isSingle(kind) ? readKeyword(kind, KINDS) : readLabels(kind, seriesOf(levels)));
}

/** Levels, and how each series is to change. */
export function readLevels(levels: Range, kind: Range): { observations: PlacedObservations; kinds: Kind[] } {
  const given = readValues(locateHistory(levels, "levels"));
  const kinds = readKinds(given, kind);
  return { observations: withLevelGaps(given, (m) => kinds[m] !== "diff"), kinds };
}

/** Levels or changes, whichever it holds. */
export function readHistory(
  layout: HistoryLayout,
  keep?: (name: string) => boolean,
): PlacedObservations & { readonly levels: boolean } {
  const observations = readValues(layout, keep);
  const levels = holdsLevels(observations);
  if (levels) withLevelGaps(observations, () => false);
  else markGapsInChanges(observations);
  return { ...observations, levels };
}

/** Changes in the order of the range. */
export function readDatedScenarios(range: Range): PlacedObservations {
  const observations = readValues(locateHistory(range, "changes"), undefined, true);
  markGapsInChanges(observations);
  requireNoLevels(observations);
  return observations;
}
