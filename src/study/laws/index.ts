import type { Spec } from "../spec";
import { tWithCovariance, tWithScale } from "./chosenT";
import { copula } from "./copula";
import { fittedT } from "./fittedT";
import { forecast, forecastIfPossible, longRun } from "./forecast";
import { laplace } from "./laplace";
import type { LawKind } from "./law";
import { normal } from "./normal";

/** In the order in which the pane lists them. */
export const LAWS: Record<Spec["law"], LawKind> = {
  auto: forecastIfPossible,
  forecast,
  longRun,
  normal,
  fitted: fittedT,
  copula,
  tcov: tWithCovariance,
  t: tWithScale,
  laplace,
};
