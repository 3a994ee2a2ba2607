// Each factor's own margin, joined by a t or a normal copula. In the copula's quantiles the law is elliptical again.
import { tabulate, at, type Matrix } from "../../linalg/matrix";
import type { Law } from "../laws/law";
import { normalLaw } from "../laws/normal";
import { studentLaw } from "../laws/student";
import { figure } from "../wording";
import { Margin, type Shape } from "./margin";
import { Symmetric } from "./symmetric";

/** All of a model but its correlations. */
export interface Copula {
  /** Infinite for the normal copula. */
  readonly degrees: number;
  readonly shapes: readonly Shape[];
}

export function marginsOf({ degrees, shapes }: Copula): Margin[] {
  const copula = new Symmetric(degrees);
  return shapes.map((shape) => new Margin(shape, copula));
}

/** The law of the quantiles. */
export function lawOfQuantiles({ degrees }: Pick<Copula, "degrees">): Law {
  return degrees === Infinity
    ? { ...normalLaw, label: "normal copula" }
    : { ...studentLaw(degrees, "scale"), label: `t(${figure(degrees)}) copula` };
}

/** For scenarios, one per row. */
export const toQuantiles = (margins: readonly Margin[], scenarios: Matrix): Matrix =>
  tabulate(scenarios.rows, scenarios.columns, (k, i) => margins[i].toQuantile(at(scenarios, k, i)));

export const fromQuantiles = (margins: readonly Margin[], quantiles: Float64Array): Float64Array =>
  quantiles.map((quantile, i) => margins[i].fromQuantile(quantile));
