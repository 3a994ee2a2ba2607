import { bestHedge, waysToLose } from "../analysis/acting";
import { createProblem } from "../analysis/problem";
import type { Grid } from "../cells/grid";
import { readInstruments } from "../cells/read/instruments";
import { readLabels } from "../cells/read/labels";
import { levelAt, readKeyword, readNumber } from "../cells/read/scalars";
import { rectangular, writeColumn } from "../cells/write/grids";
import { labelOf } from "../engine/wording";
import { indices } from "../linalg/matrix";
import type { Arguments } from "./formula";
import { expectedFrom, readProblemInputs, type ProblemArguments } from "./problem";

export function ALTERNATIVES(args: ProblemArguments & Arguments<"alpha" | "blocks" | "output">): Grid {
  const level = readNumber(args.alpha, levelAt);
  const withPnl = readKeyword(args.output, ["report", "scenarios"]) === "report";
  const inputs = readProblemInputs(args);
  const blocks = readLabels(args.blocks, inputs.sigma.factors);
  const problem = createProblem(inputs, blocks);
  const { size, names } = problem.factors;
  return [
    ["Scenario", ...(withPnl ? ["P&L"] : []), ...indices(0, size).map((i) => labelOf(names, i))],
    ...waysToLose(problem, level, blocks).map(({ label, pnl, scenario }) => [
      label,
      ...(withPnl ? [pnl] : []),
      ...scenario,
    ]),
  ];
}

export function HEDGE(args: Arguments<"alpha" | "sigma" | "A" | "B" | "instruments" | "output" | "dist">): Grid {
  const level = readNumber(args.alpha, levelAt);
  const output = readKeyword(args.output, ["report", "amounts", "pnl", "deltas"]);
  const inputs = readProblemInputs(args);
  const hedge = bestHedge(inputs, level, readInstruments(args.instruments, expectedFrom(inputs)));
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
