import { bumpsOf, fitGreeksTo } from "../analysis/greeks";
import type { Grid } from "../cells/grid";
import { readPriced } from "../cells/read/priced";
import { readKeyword, readOptionalNumber } from "../cells/read/scalars";
import { readCovariance } from "../cells/read/square";
import { rectangular, writeColumn, writeSquare, writeTable } from "../cells/write/grids";
import { labelOf } from "../engine/wording";
import { at } from "../linalg/matrix";
import type { Arguments } from "./formula";

export function BUMPS(args: Arguments<"sigma" | "size">): Grid {
  const sigma = readCovariance(args.sigma);
  return writeTable(bumpsOf(sigma, readOptionalNumber(args.size)), sigma.factors.names);
}

/** Not open-ended: ranges small enough to be run inline hold at most 100 scenarios, and so fix at most 100 Greeks. */
export function GREEKS(args: Arguments<"scenarios" | "pnls" | "output">): Grid {
  const output = readKeyword(args.output, ["report", "A", "B"]);
  const { scenarios, pnls } = readPriced(args.scenarios, args.pnls);
  const { names, shocks } = scenarios;
  const fit = fitGreeksTo(scenarios, pnls);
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
