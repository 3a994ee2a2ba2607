import type { Matrix } from "../../../linalg/matrix";
import { noAnswer } from "../../failure";
import { count, mention } from "../../wording";
import { tryFactorise } from "../definiteness";
import type { History } from "../sample";
import { clipEigenvalues } from "./clip";
import { constantCorrelation } from "./constantCorrelation";
import { shrinkCorrelations } from "./correlation";
import { ledoitWolf } from "./ledoitWolf";
import { quadraticInverse } from "./nonlinear";
import { oracleApproximating } from "./oas";

const ESTIMATORS = {
  correlation: shrinkCorrelations,
  clip: clipEigenvalues,
  "ledoit-wolf": ledoitWolf,
  oas: oracleApproximating,
  "constant-correlation": constantCorrelation,
  nonlinear: quadraticInverse,
};

export type ShrinkMethod = keyof typeof ESTIMATORS;
export const SHRINK_METHODS = Object.keys(ESTIMATORS) as ShrinkMethod[];
/** A trading week. */
export const FEWEST_ROWS_TO_SHRINK = 5;

/** The result has passed the triptych's own test of definiteness. A number is the intensity for "correlation". */
export function shrink({ values, names }: History, method: ShrinkMethod | number): Matrix {
  const matrix = typeof method === "number" ? shrinkCorrelations(values, method) : ESTIMATORS[method](values);
  const fault = tryFactorise({ matrix, names });
  if (typeof fault !== "number") return matrix;
  return noAnswer(
    `This method shrinks too little for ${count(values.rows, "row")} of ${count(values.columns, "series", "series")}: ` +
      `${mention(names, fault, "series")} is still a mix of the others. Give an intensity such as 0.2, or more rows.`,
  );
}
