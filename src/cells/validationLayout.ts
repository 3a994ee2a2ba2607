// The layout of a validation: its report, with a column for each level, and its path.

/** The labels of the report's rows, in their order. */
export const VALIDATION_ROWS = {
  level: "Level",
  dates: "Dates",
  expected: "Expected",
  exceeded: "Exceeded",
  coverage: "Coverage p-value",
  clustering: "Clustering p-value",
  outside: "Outside the ellipsoid",
  trafficLight: "Traffic light",
  verdict: "Verdict",
  exceededRatio: "Exceeded ÷ Expected",
  pinballLoss: "Pinball loss",
  outsideRatio: "Outside ÷ Expected",
  outsideCoverage: "Ellipsoid p-value",
  outsideVerdict: "Ellipsoid verdict",
  independentDates: "Independent dates",
  fits: "Fits",
} as const;

export type ValidationRow = keyof typeof VALIDATION_ROWS;

/** The rows about losses hold this where no book was given. */
export const NO_BOOK = "no book";

/** The path has the date or the row's number, this column, and then one for each level. */
export const PATH_PNL_HEADING = "P&L";
export const pathVarHeading = (level: number): string => `VaR ${Number((100 * level).toPrecision(12))}%`;
