import { bestHedge, waysToLose, type NamedHedge } from "../analysis/alternativesAndHedges";
import { createProblem } from "../analysis/problem";
import type { Grid } from "../cells/grid";
import { readInstruments } from "../cells/read/instruments";
import { readLabels } from "../cells/read/labels";
import { levelAt, readKeyword, readNumber } from "../cells/read/scalars";
import { rectangular, writeColumn } from "../cells/write/grids";
import { labelOf } from "../engine/wording";
import { indices } from "../linalg/matrix";
import { withResult, type Arguments } from "./formula";
import { expectedFrom, readProblemInputs, type ProblemArguments } from "./problem";

export const ALTERNATIVES = withResult((args: ProblemArguments & Arguments<"alpha" | "blocks" | "output">) => {
  const level = readNumber(args.alpha, levelAt);
  const withPnl = readKeyword(args.output, ["report", "scenarios"]) === "report";
  const inputs = readProblemInputs(args);
  const blocks = readLabels(args.blocks, inputs.sigma.factors);
  const problem = createProblem(inputs, blocks);
  const { size, names } = problem.factors;
  const ways = waysToLose(problem, level, blocks);
  const grid = [
    ["Scenario", ...(withPnl ? ["P&L"] : []), ...indices(0, size).map((i) => labelOf(names, i))],
    ...ways.map(({ label, pnl, scenario }) => [label, ...(withPnl ? [pnl] : []), ...scenario]),
  ];
  return { grid, result: () => ways };
});

const HEDGE_OUTPUTS = ["report", "amounts", "pnl", "deltas"] as const;

function writeHedge(hedge: NamedHedge, output: (typeof HEDGE_OUTPUTS)[number]): Grid {
  if (output === "pnl") return [[hedge.after]];
  if (output === "amounts") return writeColumn({ values: hedge.amounts, names: hedge.instruments });
  if (output === "deltas") return writeColumn({ values: hedge.deltas, names: hedge.factors });
  return rectangular([
    ["Worst P&L before", hedge.before],
    ["Worst P&L after", hedge.after, "Amount if alone", "Worst P&L if alone"],
    ...hedge.alone.map(({ amount, pnl }, k) => [
      hedge.instruments?.[k] ?? `Instrument ${k + 1}`,
      hedge.amounts[k],
      amount,
      pnl,
    ]),
  ]);
}

export const HEDGE = withResult(
  (args: Arguments<"alpha" | "sigma" | "A" | "B" | "instruments" | "output" | "dist">) => {
    const level = readNumber(args.alpha, levelAt);
    const output = readKeyword(args.output, HEDGE_OUTPUTS);
    const inputs = readProblemInputs(args);
    const hedge = bestHedge(inputs, level, readInstruments(args.instruments, expectedFrom(inputs)));
    return { grid: writeHedge(hedge, output), result: () => hedge };
  },
);
