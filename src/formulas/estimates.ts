// From returns to a Σ.
import { fitModel } from "../analysis/copulas";
import { estimateCovariance, fitLaw, shrinkCovariance, type LawFit } from "../analysis/estimates";
import { holidayNotes } from "../analysis/history/holidays";
import type { Grid } from "../cells/grid";
import { readChanges } from "../cells/history/observations";
import { readCell, readKeyword, readNumber, readOptionalNumber } from "../cells/read/scalars";
import { isNumeric } from "../cells/text/numbers";
import { rectangular, writeColumn, writeSquare } from "../cells/write/grids";
import { writeJoint } from "../cells/write/models";
import { FAMILIES } from "../engine/copula/fitCopula";
import { MOST_DEGREES } from "../engine/laws/fitStudent";
import { openEnded, withResult, type Arguments } from "./formula";

export function COV({ history, decay }: Arguments<"history" | "decay">): Grid {
  return writeSquare(estimateCovariance(readChanges(history), readOptionalNumber(decay)));
}

export function SHRINK({ history, method }: Arguments<"history" | "method">): Grid {
  const cell = readCell(method);
  return writeSquare(shrinkCovariance(readChanges(history), isNumeric(cell) ? readNumber(method) : String(cell ?? "")));
}

const FIT_OUTPUTS = ["report", "df", "sigma", "mean", "model"] as const;

function writeFit(fit: LawFit, output: (typeof FIT_OUTPUTS)[number]): Grid {
  const { names, aic } = fit;
  const notes = holidayNotes(fit.holidays);
  if (output === "df") return [[fit.degrees]];
  if (output === "sigma") return writeSquare({ matrix: fit.scale, names });
  if (output === "model") return writeSquare({ matrix: fit.scale, names, degrees: fit.degrees }, notes);
  if (output === "mean") return writeColumn({ values: fit.mean, names });
  return rectangular([
    ["Law", "Student t", "Normal"],
    ["Degrees of freedom", fit.degrees, fit.degrees === MOST_DEGREES ? "(the upper limit)" : ""],
    ["Log-likelihood", fit.logLikelihood, fit.normalLogLikelihood],
    ["AIC", aic.student, aic.normal],
    ["Better fit", aic.student < aic.normal ? "Student t" : "Normal"],
    ["Observations", fit.observations, ...notes],
  ]);
}

export const FITDIST = openEnded(
  withResult((args: Arguments<"history" | "output">) => {
    const output = readKeyword(args.output, FIT_OUTPUTS);
    const fit = fitLaw(readChanges(args.history));
    const { degrees, observations: dates, holidays } = fit;
    return { grid: writeFit(fit, output), result: () => ({ degrees, dates, holidays, notes: holidayNotes(holidays) }) };
  }),
);

export const COPULA = openEnded(
  withResult((args: Arguments<"history" | "family">) => {
    const family = readKeyword(args.family, FAMILIES);
    const fitted = fitModel(readChanges(args.history), family);
    return {
      grid: writeJoint(fitted, fitted.notes),
      result: () => ({ degrees: fitted.copula.degrees, notes: fitted.notes, holidays: fitted.holidays }),
    };
  }),
);
