import { bumpsOf, fitGreeksTo } from "../analysis/greeks";
import type { Grid } from "../cells/grid";
import { NOTHING_KNOWN } from "../cells/read/expected";
import { readKeyword, readOptionalNumber } from "../cells/read/scalars";
import { readScenarios } from "../cells/read/scenarios";
import { readCovariance } from "../cells/read/square";
import { readVector } from "../cells/read/vector";
import { rectangular, writeColumn, writeSquare, writeTable } from "../cells/write/grids";
import { labelOf } from "../engine/wording";
import { at } from "../linalg/matrix";
import type { Arguments } from "./formula";

export function BUMPS(args: Arguments<"sigma" | "size">): Grid {
  const sigma = readCovariance(args.sigma);
  return writeTable(bumpsOf(sigma, readOptionalNumber(args.size)), sigma.factors.names);
}

export function GREEKS(args: Arguments<"scenarios" | "pnls" | "output">): Grid {
  const output = readKeyword(args.output, ["report", "A", "B"]);
  const scenarios = readScenarios(args.scenarios, NOTHING_KNOWN);
  const { names, shocks } = scenarios;
  const fit = fitGreeksTo(scenarios, readVector(args.pnls, { ...NOTHING_KNOWN, size: shocks.rows }));
  if (output === "A") return writeSquare({ matrix: fit.gammas, names });
  if (output === "B") return writeColumn({ values: fit.deltas, names });
  return rectangular([
    ["Misfit", fit.misfit],
    ["Largest misfit", fit.largestMisfit],
    ["Scenarios", shocks.rows],
    ["Greeks fitted", fit.unknowns],
    ["Pairs never moved together", fit.unmovedPairs],
    ["Factor", "Delta", "Gamma"],
    ...Array.from(fit.deltas, (delta, i) => [labelOf(names, i), delta, at(fit.gammas, i, i)]),
  ]);
}
