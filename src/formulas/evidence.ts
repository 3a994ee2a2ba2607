import { backtestLevels, nearestDays, USUAL_LEVELS, worstDays, type JudgedBacktest } from "../analysis/evidence";
import { seriesOf } from "../analysis/history/observations";
import { tailRiskOf } from "../analysis/risks";
import { isOmitted, type Cell } from "../cells/grid";
import { readChanges } from "../cells/history/observations";
import { readGreeks } from "../cells/read/book";
import { levelAt, readLadder, readOptionalNumber, solveLadder, valueAt } from "../cells/read/scalars";
import { readScenarios } from "../cells/read/scenarios";
import { readCovariance } from "../cells/read/square";
import { writeDays } from "../cells/write/days";
import { limitSpill, writeByLevel, writeNumbers } from "../cells/write/grids";
import { openEnded, withResult, type Arguments } from "./formula";
import { readProblem, readProblemInputs, type ProblemArguments } from "./problem";

export const PROBABILITY = openEnded((args: ProblemArguments & Arguments<"pnl">) => {
  const pnls = readLadder(args.pnl, valueAt);
  const risk = tailRiskOf(readProblem(args), "exact");
  return writeNumbers(solveLadder(pnls, (pnl) => risk.probability(pnl)));
});

const BACKTEST_ROWS: Record<string, (found: JudgedBacktest) => Cell> = {
  Level: ({ level }) => level,
  Days: ({ days }) => days,
  "Expected outside": ({ expected }) => expected,
  Outside: ({ outside }) => outside,
  "p-value": ({ pValue }) => pValue,
  Verdict: ({ verdict }) => verdict,
};

export const BACKTEST = withResult((args: Arguments<"history" | "sigma" | "alpha" | "dist" | "mean">) => {
  const levels = isOmitted(args.alpha) ? USUAL_LEVELS : readLadder(args.alpha, levelAt).flat();
  limitSpill(Object.keys(BACKTEST_ROWS).length, levels.length + 1);
  const sound = levels.filter((level) => typeof level === "number");
  const found = backtestLevels(readProblemInputs(args), readChanges(args.history), sound);
  let next = 0;
  const grid = writeByLevel(
    BACKTEST_ROWS,
    levels.map((level) => (typeof level === "number" ? found[next++] : level)),
  );
  return { grid, result: () => found };
});

export const REPLAY = withResult((args: Arguments<"history" | "A" | "B" | "count">) => {
  const history = readChanges(args.history);
  const days = worstDays(history, readGreeks(args, seriesOf(history)), readOptionalNumber(args.count));
  return { grid: writeDays(history, days, ["P&L"], ({ pnl }) => [pnl]), result: () => days };
});

export const ANALOGUES = withResult((args: Arguments<"scenario" | "history" | "sigma" | "count">) => {
  const [history, sigma] = [readChanges(args.history), readCovariance(args.sigma)];
  const scenario = readScenarios(args.scenario, sigma.factors.namedBy(history), { single: true });
  const days = nearestDays(scenario, history, sigma, readOptionalNumber(args.count));
  const grid = writeDays(history, days, ["Distance", "Cosine"], ({ distance, cosine }) => [distance, cosine]);
  return { grid, result: () => days };
});
