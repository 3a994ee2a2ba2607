// Histories of changes.
import { centredSeries, standardise } from "../../engine/covariance/sample";
import { squaredLengths } from "../../engine/covariance/shrinkage/ledoitWolf";
import { refuse } from "../../engine/failure";
import { mention, type Names } from "../../engine/wording";
import { at, indices, rowsOf, sum, transpose, type Matrix } from "../../linalg/matrix";
import { dropGaps, type Observations } from "./observations";
import { findLevels, isConstant, shapesOf } from "./seriesShape";

/** Square, undated, positive down the diagonal, and equal or empty across it. */
function isCovariance({ values, dates }: Observations): boolean {
  if (dates || values.rows !== values.columns || values.rows < 2) return false;
  const mirrored = (a: number, b: number) => !a || !b || Math.abs(a - b) <= 1e-6 * Math.abs(a);
  return indices(0, values.rows).every(
    (i) => at(values, i, i) > 0 && indices(0, i).every((j) => mirrored(at(values, i, j), at(values, j, i))),
  );
}

export function refuseLevels(argument: string, names: Names, series: number, more = ""): never {
  return refuse(
    `${argument}: ${mention(names, series, "series")} looks like price levels, not changes.${more}`,
    "takeReturns",
  );
}

/** Levels show themselves within this many rows. */
const TELLING_ROWS = 1000;

export function requireNoLevels({ argument, values, names }: Observations, series = firstRowsOf(values)): void {
  const level = findLevels(shapesOf(series));
  if (level < 0) return;
  const mayOverlap = series[level].some((value) => value < 0);
  refuseLevels(
    argument,
    names,
    level,
    mayOverlap ? " If it holds overlapping changes, take more rows or a shorter horizon." : "",
  );
}

const firstRowsOf = (values: Matrix) => rowsOf(transpose({ ...values, rows: Math.min(values.rows, TELLING_ROWS) }));

/** A history of changes that a covariance can be estimated from, and a copy of it with one row for each series. */
export function requireSeries(observations: Observations, fewestRows: number): [Observations, Matrix] {
  const { argument } = observations;
  if (isCovariance(observations)) {
    refuse(`${argument} looks like a covariance matrix, but returns belong here: dates down, series across.`);
  }
  const changes = dropGaps(observations, fewestRows);
  const transposed = transpose(changes.values);
  const series = rowsOf(transposed);
  requireNoLevels(changes, series);
  const constant = series.findIndex(isConstant);
  if (constant >= 0)
    refuse(
      `${argument}: ${mention(changes.names, constant, "series")} is constant or has no data, so it has no variance. Remove that column.`,
    );
  return [changes, transposed];
}

export const requireChanges = (observations: Observations, fewestRows: number): Observations =>
  requireSeries(observations, fewestRows)[0];

/** A trading month. */
const CRISIS_ROWS = 20;

/** The stretch in which the standardised changes are largest: a first guess at the crisis. Undefined without dates. */
export function mostVolatilePeriod({ values, dates }: Observations): [from: number, to: number] | undefined {
  if (!dates) return undefined;
  const series = centredSeries(values);
  standardise(series);
  const sizes = squaredLengths(series);
  const length = Math.min(CRISIS_ROWS, dates.length);
  const totals = dates.slice(length - 1).map((_, t) => sum(sizes.subarray(t, t + length)));
  const first = totals.reduce((best, total, t) => (total > totals[best] ? t : best), 0);
  return [Math.floor(dates[first]), Math.floor(dates[first + length - 1])];
}
