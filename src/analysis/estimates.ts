// From a history of changes to a Σ.
import type { Covariance } from "../engine/covariance/covariance";
import { decayedCovariance, sampleCovariance } from "../engine/covariance/sample";
import { FEWEST_ROWS_TO_SHRINK, shrink, SHRINK_METHODS } from "../engine/covariance/shrinkage";
import { refuse } from "../engine/failure";
import { fitStudent, type StudentFit } from "../engine/laws/fitStudent";
import { figure, type Names } from "../engine/wording";
import { requireChanges, requireSeries } from "./history/changes";
import { requireTradingDates } from "./history/holidays";
import type { Observations } from "./history/observations";
import { chooseKeyword } from "./inputs/checks";

export function estimateCovariance(history: Observations, decay?: number): Covariance {
  if (decay !== undefined && !(decay > 0 && decay < 1)) {
    refuse(
      `decay lies strictly between 0 and 1, such as 0.94, and this is ${figure(decay)}. Omit it for equal weights.`,
    );
  }
  const { values, names } = requireChanges(history, 2);
  return { matrix: decay ? decayedCovariance(values, decay) : sampleCovariance(values), names };
}

/** `given` is the name of a method, or an intensity. */
export function shrinkCovariance(history: Observations, given: string | number | undefined): Covariance {
  if (typeof given === "number" && !(given >= 0 && given <= 1))
    refuse(`method: an intensity lies from 0 to 1, and this is ${figure(given)}.`);
  const method =
    typeof given === "number" ? given : chooseKeyword("method", given, SHRINK_METHODS, " or an intensity from 0 to 1");
  const [{ names }, series] = requireSeries(history, FEWEST_ROWS_TO_SHRINK);
  return { matrix: shrink(series, names, method), names };
}

export interface LawFit extends StudentFit {
  readonly names: Names;
  readonly observations: number;
  /** How many filled holidays were left out. */
  readonly holidays: number;
  /** Akaike's criterion for each law. Lower is better. */
  readonly aic: { readonly student: number; readonly normal: number };
}

/** A Student t by maximum likelihood, beside the normal. */
export function fitLaw(history: Observations): LawFit {
  const { changes, holidays } = requireTradingDates(history, 2);
  const fit = fitStudent(changes);
  const { rows, columns: n } = changes.values;
  const parameters = (n * (n + 3)) / 2;
  const aic = { student: 2 * (parameters + 1 - fit.logLikelihood), normal: 2 * (parameters - fit.normalLogLikelihood) };
  return { ...fit, names: changes.names, observations: rows, holidays, aic };
}
