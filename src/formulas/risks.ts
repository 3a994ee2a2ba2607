import { seriesOf } from "../analysis/history/observations";
import { heldNames } from "../analysis/inputs/book";
import { splitPnl, SPLITS } from "../analysis/scenarioPnls";
import { drawScenarios, fillScenario, MEASURES, resample, RESAMPLED_MODELS, tailRiskOf } from "../analysis/risks";
import { isOmitted, type Grid } from "../cells/grid";
import { readChanges } from "../cells/history/observations";
import { readGreeks } from "../cells/read/book";
import { hintedBy } from "../cells/read/expected";
import { readLaw } from "../cells/read/law";
import { readPosition } from "../cells/read/position";
import { levelAt, readKeyword, readLadder, readNumber, readOptionalNumber, solveLadder } from "../cells/read/scalars";
import { readScenarios } from "../cells/read/scenarios";
import { readOptionalVector, readPartial } from "../cells/read/vector";
import { limitSpill, writeColumn, writeHistory, writeNumbers } from "../cells/write/grids";
import { INTERVAL_LEVELS } from "../engine/risk/bootstrap";
import type { Sampling } from "../engine/risk/monteCarlo";
import { RISK_METHODS } from "../engine/risk/valueAtRisk";
import { openEnded, withResult, type Arguments } from "./formula";
import { readProblem, readProblemInputs, type ProblemArguments } from "./problem";

function readSampling({ draws, seed }: Arguments<"draws" | "seed">): Partial<Sampling> {
  return { draws: readOptionalNumber(draws), seed: readOptionalNumber(seed) };
}

type TailArguments = ProblemArguments & Arguments<"alpha" | "method" | "draws" | "seed">;

function measureTail(measure: "valueAtRisk" | "shortfall", args: TailArguments): Grid {
  const levels = readLadder(args.alpha, levelAt);
  const [method, sampling] = [readKeyword(args.method, RISK_METHODS), readSampling(args)];
  const risk = tailRiskOf(readProblem(args), method, sampling);
  return writeNumbers(solveLadder(levels, (level) => risk[measure](level)));
}

export const VALUEATRISK = openEnded((args: TailArguments) => measureTail("valueAtRisk", args));
export const SHORTFALL = openEnded((args: TailArguments) => measureTail("shortfall", args));

export const SIMULATE = openEnded((args: Arguments<"sigma" | "draws" | "dist" | "mean" | "seed">) => {
  const [inputs, sampling] = [readProblemInputs(args), readSampling(args)];
  const { size, names } = inputs.sigma.factors;
  limitSpill((sampling.draws ?? 0) + (names ? 1 : 0), size);
  return writeHistory(drawScenarios(inputs, sampling));
});

export function COMPLETE(args: Arguments<"partial" | "sigma" | "mean">): Grid {
  const inputs = readProblemInputs(args);
  return writeColumn(fillScenario(readPartial(args.partial, inputs.sigma.factors), inputs));
}

export function CONTRIBUTIONS(args: Arguments<"scenario" | "A" | "B" | "method" | "mean">): Grid {
  const method = readKeyword(args.method, SPLITS);
  const { scenarios, greeks } = readPosition(args.scenario, args, { single: true });
  const { names, shocks } = scenarios;
  const mean = readOptionalVector(
    args.mean,
    hintedBy([...(names ?? []), ...heldNames(greeks)], names ? undefined : shocks.columns),
  );
  return writeColumn(splitPnl(scenarios, greeks, method, mean));
}

type BootstrapArguments = Arguments<
  "history" | "measure" | "input" | "A" | "B" | "dist" | "draws" | "seed" | "model" | "horizon"
>;

export const BOOTSTRAP = openEnded(
  withResult((args: BootstrapArguments) => {
    const measure = readKeyword(args.measure, MEASURES);
    const history = readChanges(args.history);
    const series = seriesOf(history);
    const start =
      measure === "plausibility"
        ? { scenario: readScenarios(args.input, series, { single: true }) }
        : measure === "maxloss"
          ? { level: readNumber(args.input, levelAt) }
          : { pnl: readNumber(args.input) };
    const fit = {
      model: readKeyword(args.model, RESAMPLED_MODELS),
      law: isOmitted(args.dist) ? undefined : readLaw(args.dist),
      horizon: readOptionalNumber(args.horizon),
    };
    const interval = resample(history, start, readGreeks(args, series), fit, readSampling(args));
    const grid = [
      ["Estimate", interval.estimate],
      ["Standard error", interval.standardError],
      ...interval.points.map((point, k) => [`${100 * INTERVAL_LEVELS[k]}% point`, point]),
    ];
    return { grid, result: () => interval };
  }),
);
