import { diagonal, type Matrix } from "../../../linalg/matrix";
import { noAnswer } from "../../failure";
import { count, mention, type Names } from "../../wording";
import { tryFactorise } from "../definiteness";
import { centre } from "../sample";
import { clipEigenvalues } from "./clip";
import { constantCorrelation } from "./constantCorrelation";
import { shrinkCorrelations } from "./correlation";
import { ledoitWolf } from "./ledoitWolf";
import { quadraticInverse } from "./nonlinear";
import { oracleApproximating } from "./oas";

/** Each takes one row for each series, less its mean. */
const OTHERS = {
  clip: clipEigenvalues,
  "ledoit-wolf": ledoitWolf,
  oas: oracleApproximating,
  "constant-correlation": constantCorrelation,
  nonlinear: quadraticInverse,
};

export type ShrinkMethod = "correlation" | keyof typeof OTHERS;
export const SHRINK_METHODS = ["correlation", ...Object.keys(OTHERS)] as ShrinkMethod[];
/** A trading week. */
export const FEWEST_ROWS_TO_SHRINK = 5;

/** A floor under the correlations' eigenvalues that no rounding can undo. */
const SURE_FLOOR = 1e-6;
/** Far from overflow, and from the small numbers that lose digits. */
const isOrdinary = (variance: number) => variance > 1e-200 && variance < 1e200;

/**
 * `series` has a row of changes for each, and is overwritten. A number is the intensity for "correlation". The result
 * passes the triptych's own test of definiteness.
 */
export function shrink(series: Matrix, names: Names, method: ShrinkMethod | number): Matrix {
  centre(series);
  const { matrix, intensity = 0 } =
    typeof method === "number" || method === "correlation"
      ? shrinkCorrelations(series, method === "correlation" ? undefined : method)
      : { matrix: OTHERS[method](series) };
  if (intensity >= SURE_FLOOR && diagonal(matrix).every(isOrdinary)) return matrix;
  const fault = tryFactorise({ matrix, names });
  if (typeof fault !== "number") return matrix;
  return noAnswer(
    `This method shrinks too little for ${count(series.columns, "row")} of ${count(series.rows, "series", "series")}: ` +
      `${mention(names, fault, "series")} is still a mix of the others. Give an intensity such as 0.2, or more rows.`,
  );
}
