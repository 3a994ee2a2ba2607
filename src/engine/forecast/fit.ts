// A forecast on either basis.
import type { Matrix } from "../../linalg/matrix";
import type { Forecast } from "./forecast";
import { forecastLongRun } from "./longRun";
import { TodayForecaster } from "./today";

export const BASES = ["today", "long run"] as const;
export type Basis = (typeof BASES)[number];

/** `changes` are oldest first, with no filled holidays. */
export const fitForecast = (changes: Matrix, horizon: number, basis: Basis): Forecast =>
  basis === "today" ? new TodayForecaster(changes, horizon).forecast() : forecastLongRun(changes, horizon);
