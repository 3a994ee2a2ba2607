import type { Matrix } from "../../linalg/matrix";
import { rescale } from "../covariance/covariance";

/** A Student t about zero, for the sum of the changes over a horizon. */
export interface Forecast {
  readonly degrees: number;
  /** The scale matrix, which is the covariance times (ν − 2) / ν. */
  readonly scale: Matrix;
}

/** The t whose covariance is `shape` with each series multiplied by its entry in `multipliers`. */
export function forecastOf(degrees: number, shape: Matrix, multipliers: Float64Array): Forecast {
  const toScale = Math.sqrt((degrees - 2) / degrees);
  return {
    degrees,
    scale: rescale(
      shape,
      multipliers.map((multiplier) => multiplier * toScale),
    ),
  };
}
