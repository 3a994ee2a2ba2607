import type { Observations } from "../../analysis/history/observations";
import type { LevelValidation, Validation } from "../../analysis/validation";
import { ErstError } from "../../engine/failure";
import { toErrorCell, type Cell, type Grid } from "../grid";
import { writeDates } from "../history/dates";
import { NO_BOOK, PATH_PNL_HEADING, pathVarHeading, VALIDATION_ROWS, type ValidationRow } from "../validationLayout";
import { writeByLevel } from "./grids";

/** The levels as they were asked for. Those that are no level have an error in their own cells only. */
type Asked = readonly (number | ErstError)[];

function inOrderOf<T>(asked: Asked, found: readonly T[]): (T | ErstError)[] {
  let next = 0;
  return asked.map((level) => (level instanceof ErstError ? level : found[next++]));
}

export function writeValidation({ levels, fits }: Validation, asked: Asked): Grid {
  const cells: Record<ValidationRow, (found: LevelValidation) => Cell> = {
    level: ({ level }) => level,
    dates: ({ dates }) => dates,
    expected: ({ expected }) => expected,
    exceeded: ({ losses }) => losses?.count ?? NO_BOOK,
    coverage: ({ losses }) => losses?.pValue ?? NO_BOOK,
    clustering: ({ losses }) => losses?.clusteringPValue ?? NO_BOOK,
    outside: ({ ellipsoid }) => ellipsoid.count,
    trafficLight: ({ losses }) => losses?.trafficLight ?? NO_BOOK,
    verdict: ({ losses, ellipsoid }) => (losses ?? ellipsoid).verdict,
    exceededRatio: ({ losses }) => losses?.ratio ?? NO_BOOK,
    pinballLoss: ({ losses }) => losses?.pinballLoss ?? NO_BOOK,
    outsideRatio: ({ ellipsoid }) => ellipsoid.ratio,
    outsideCoverage: ({ ellipsoid }) => ellipsoid.pValue,
    outsideVerdict: ({ ellipsoid }) => ellipsoid.verdict,
    independentDates: ({ independentDates }) => independentDates,
    fits: () => fits,
  };
  const rows = Object.entries(VALIDATION_ROWS).map(([key, label]) => [label, cells[key as ValidationRow]] as const);
  return writeByLevel(Object.fromEntries(rows), inOrderOf(asked, levels));
}

export function writePath({ path }: Validation, asked: Asked, { dayNumbers }: Observations): Grid {
  const dates = writeDates({ dates: path.dates, dayNumbers });
  const columns = inOrderOf(asked, path.valuesAtRisk);
  const headings = asked.map((level) => (level instanceof ErstError ? toErrorCell(level) : pathVarHeading(level)));
  return [
    [dates ? "Date" : "Row", PATH_PNL_HEADING, ...headings],
    ...path.rows.map((row, k) => [
      dates?.[k] ?? row + 1,
      path.pnls[k],
      ...columns.map((column) => (column instanceof ErstError ? toErrorCell(column) : column[k])),
    ]),
  ];
}
