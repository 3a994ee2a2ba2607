// Forecasts, and whether a model's probabilities came true.
import { USUAL_LEVELS } from "../analysis/evidence";
import { forecastModel } from "../analysis/forecasts";
import { seriesOf } from "../analysis/history/observations";
import { validateModel } from "../analysis/validation";
import { isOmitted } from "../cells/grid";
import { readChanges } from "../cells/history/observations";
import { readGreeks } from "../cells/read/book";
import { readValidatedModel } from "../cells/read/law";
import { levelAt, readKeyword, readLadder, readOptionalNumber } from "../cells/read/scalars";
import { writeSquare } from "../cells/write/grids";
import { writePath, writeValidation } from "../cells/write/validations";
import { refuse } from "../engine/failure";
import { BASES } from "../engine/forecast/fit";
import { openEnded, withResult, type Arguments } from "./formula";

export const FORECAST = openEnded(
  withResult((args: Arguments<"history" | "horizon" | "basis">) => {
    const [horizon, basis] = [readOptionalNumber(args.horizon), readKeyword(args.basis, BASES)];
    const { model, summary } = forecastModel(readChanges(args.history), horizon, basis);
    return { grid: writeSquare(model, summary.notes), result: () => summary };
  }),
);

export const VALIDATE = openEnded(
  withResult((args: Arguments<"history" | "A" | "B" | "model" | "alpha" | "horizon" | "window" | "output">) => {
    const [model, output] = [readValidatedModel(args.model), readKeyword(args.output, ["report", "path"])];
    if (output === "path" && isOmitted(args.A) && isOmitted(args.B))
      refuse("The path is that of a book's P&L and VaR. Give A or B.");
    const asked = isOmitted(args.alpha) ? USUAL_LEVELS : readLadder(args.alpha, levelAt).flat();
    const levels = asked.filter((level) => typeof level === "number");
    const [horizon, window] = [args.horizon, args.window].map(readOptionalNumber);
    const history = readChanges(args.history);
    const found = validateModel(history, readGreeks(args, seriesOf(history)), { model, levels, horizon, window });
    const grid = output === "path" ? writePath(found, asked, history) : writeValidation(found, asked);
    return { grid, result: () => found };
  }),
);
