// A history's values, in date order and with its gaps found.
import { formatDate } from "../../analysis/history/calendar";
import { holdsLevels, seriesOf, type Observations } from "../../analysis/history/observations";
import { KINDS, kindsOf, type Kind } from "../../analysis/history/returns";
import { strayZeros } from "../../analysis/history/seriesShape";
import { refuse } from "../../engine/failure";
import { column, indices, rowsOf, type Matrix } from "../../linalg/matrix";
import { isBlank, isSingle, where, type Range } from "../grid";
import { readLabels } from "../read/labels";
import { readKeyword } from "../read/scalars";
import { readCells } from "../read/table";
import { isGapMarker, numberAt } from "../text/numbers";
import { locateHistory, type HistoryLayout } from "./layout";

/** Observations, and the cells that they came from. */
export interface PlacedObservations extends Observations {
  readonly layout: HistoryLayout;
}

function sortByDate(range: Range, layout: HistoryLayout): HistoryLayout {
  const { rows, dates } = layout;
  if (!dates) return layout;
  const order = indices(0, rows.length).sort((a, b) => dates[a] - dates[b]);
  const repeat = order.findIndex((k, m) => m > 0 && dates[k] === dates[order[m - 1]]);
  if (repeat > 0) {
    const [first, second] = [order[repeat - 1], order[repeat]];
    refuse(
      `${range.name} has a duplicate date: ${formatDate(dates[first])} is in row ${rows[first] + 1} and in row ${rows[second] + 1}. Remove one.`,
    );
  }
  return { ...layout, rows: order.map((k) => rows[k]), dates: order.map((k) => dates[k]) };
}

function readObservations(range: Range, holds: "changes" | "levels" | "either"): PlacedObservations {
  const layout = sortByDate(range, locateHistory(range, holds === "levels" ? "doubt" : "dates"));
  const values = readCells(range, layout.rows, layout.columns, (i, j) =>
    isBlank(range.cells[i][j]) || isGapMarker(range.cells[i][j]) ? NaN : numberAt(range, i, j),
  );
  const { names, dates, rows, columns } = layout;
  const place = (t: number, m: number) => where(range, rows[t], columns[m]);
  return { argument: range.name, values, names, dates, place, layout };
}

function markZeroRows(values: Matrix): void {
  if (values.columns > 1) for (const line of rowsOf(values)) if (line.every((value) => !value)) line.fill(NaN);
}

/** Marks the zeros among levels that can only be blanks. A price is never 0; a rate may be. */
function markZeroLevels({ values }: Observations, isPrice: (series: number) => boolean): void {
  if (!values.data.includes(0)) return;
  markZeroRows(values);
  for (let m = 0; m < values.columns; m++) {
    const series = column(values, m);
    const blanks = isPrice(m) ? indices(0, series.length).filter((t) => series[t] === 0) : strayZeros(series);
    for (const t of blanks) values.data[t * values.columns + m] = NaN;
  }
}

/** A history of changes. Without dates, a row of zeros can only be a blank row. */
export function readChanges(range: Range): PlacedObservations {
  const observations = readObservations(range, "changes");
  if (!observations.dates) markZeroRows(observations.values);
  return observations;
}

/** Levels, and how each series is to change. */
export function readLevels(levels: Range, kind: Range): { observations: PlacedObservations; kinds: Kind[] } {
  const observations = readObservations(levels, "levels");
  const given = isSingle(kind) ? readKeyword(kind, KINDS) : readLabels(kind, seriesOf(observations));
  const kinds = kindsOf(observations, given);
  markZeroLevels(observations, (m) => kinds[m] !== "diff");
  return { observations, kinds };
}

/** Levels or changes, whichever it holds. */
export function readHistory(range: Range): PlacedObservations {
  const observations = readObservations(range, "either");
  if (holdsLevels(observations)) markZeroLevels(observations, () => false);
  return observations;
}
