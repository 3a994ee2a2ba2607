// From returns to a Σ.
import { isBlank, isOmitted, type Grid, type Range } from "../cells/grid";
import { readChanges } from "../cells/history/observations";
import { isNumeric } from "../cells/text/numbers";
import { readCell, readKeyword, readNumber } from "../cells/read/scalars";
import { rectangular, writeColumn, writeSquare } from "../cells/write/grids";
import { decayedCovariance, sampleCovariance } from "../engine/covariance/sample";
import { FEWEST_ROWS_TO_SHRINK, shrink, SHRINK_METHODS, type ShrinkMethod } from "../engine/covariance/shrinkage";
import { refuse } from "../engine/failure";
import { fitStudent, MOST_DEGREES } from "../engine/laws/fitStudent";
import { figure } from "../engine/wording";
import type { Arguments } from "./problem";

export function COV(args: Arguments<"history" | "decay">): Grid {
  const decay = isOmitted(args.decay) ? undefined : readNumber(args.decay);
  if (decay !== undefined && !(decay > 0 && decay < 1)) {
    refuse(
      `decay lies strictly between 0 and 1, such as 0.94, and this is ${figure(decay)}. Omit it for equal weights.`,
    );
  }
  const { values, names } = readChanges(args.history, 2);
  return writeSquare(decay ? decayedCovariance(values, decay) : sampleCovariance(values), names);
}

function readMethod(range: Range): ShrinkMethod | number {
  const cell = readCell(range);
  if (isBlank(cell) || !isNumeric(cell)) return readKeyword(range, SHRINK_METHODS, " or an intensity from 0 to 1");
  const intensity = readNumber(range);
  return intensity >= 0 && intensity <= 1
    ? intensity
    : refuse(`method: an intensity lies from 0 to 1, and this is ${figure(intensity)}.`);
}

export function SHRINK(args: Arguments<"history" | "method">): Grid {
  const method = readMethod(args.method);
  const history = readChanges(args.history, FEWEST_ROWS_TO_SHRINK);
  return writeSquare(shrink(history, method), history.names);
}

export function FITDIST(args: Arguments<"history" | "output">): Grid {
  const output = readKeyword(args.output, ["report", "df", "sigma", "mean"]);
  const history = readChanges(args.history, 2);
  const fit = fitStudent(history);
  if (output === "df") return [[fit.degrees]];
  if (output === "sigma") return writeSquare(fit.scale, history.names);
  if (output === "mean") return writeColumn(fit.mean, history.names);

  const { rows, columns: n } = history.values;
  const parameters = (n * (n + 3)) / 2;
  const [studentAic, normalAic] = [
    2 * (parameters + 1 - fit.logLikelihood),
    2 * (parameters - fit.normalLogLikelihood),
  ];
  return rectangular([
    ["Law", "Student t", "Normal"],
    ["Degrees of freedom", fit.degrees, fit.degrees === MOST_DEGREES ? "(the upper limit)" : ""],
    ["Log-likelihood", fit.logLikelihood, fit.normalLogLikelihood],
    ["AIC", studentAic, normalAic],
    ["Better fit", studentAic < normalAic ? "Student t" : "Normal"],
    ["Observations", rows],
  ]);
}
