// From returns to a Σ.
import { fitModel } from "../analysis/copulas";
import { estimateCovariance, fitLaw, shrinkCovariance } from "../analysis/estimates";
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

export const FITDIST = openEnded((args: Arguments<"history" | "output">) => {
  const output = readKeyword(args.output, ["report", "df", "sigma", "mean"]);
  const fit = fitLaw(readChanges(args.history));
  const { names, aic } = fit;
  if (output === "df") return [[fit.degrees]];
  if (output === "sigma") return writeSquare({ matrix: fit.scale, names });
  if (output === "mean") return writeColumn({ values: fit.mean, names });
  return rectangular([
    ["Law", "Student t", "Normal"],
    ["Degrees of freedom", fit.degrees, fit.degrees === MOST_DEGREES ? "(the upper limit)" : ""],
    ["Log-likelihood", fit.logLikelihood, fit.normalLogLikelihood],
    ["AIC", aic.student, aic.normal],
    ["Better fit", aic.student < aic.normal ? "Student t" : "Normal"],
    ["Observations", fit.observations],
  ]);
});

export const COPULA = openEnded(
  withResult((args: Arguments<"history" | "family">) => {
    const family = readKeyword(args.family, FAMILIES);
    const fitted = fitModel(readChanges(args.history), family);
    return {
      grid: writeJoint(fitted, fitted.notes),
      result: () => ({ degrees: fitted.copula.degrees, notes: fitted.notes }),
    };
  }),
);
