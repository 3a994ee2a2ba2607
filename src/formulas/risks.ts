import { readBook } from "../cells/read/book";
import { Factors, requireDistinct } from "../analysis/inputs/factors";
import type { Grid } from "../cells/grid";
import { readChanges } from "../cells/history/observations";
import { readLaw } from "../cells/read/law";
import { MOST_DRAWS } from "../analysis/inputs/limits";
import { numberAt } from "../cells/text/numbers";
import { readPosition } from "../cells/read/position";
import { levelAt, readInteger, readKeyword, readLadder, readNumber, solveLadder } from "../cells/read/scalars";
import { onlyScenario, readScenarios } from "../cells/read/scenarios";
import { readCovariance } from "../cells/read/square";
import { locateVector, matchVector, readMean } from "../cells/read/vector";
import { limitResult, writeColumn, writeLadder, writeTable } from "../cells/write/grids";
import { factorise } from "../engine/covariance/definiteness";
import { bootstrap, INTERVAL_LEVELS } from "../engine/risk/bootstrap";
import { completeScenario, lossShares } from "../engine/risk/explain";
import { distanceTo, maxLossAt, plausibilityOf } from "../engine/risk/measures";
import { simulate, type Sampling } from "../engine/risk/monteCarlo";
import { RISK_METHODS, TailRisk } from "../engine/risk/valueAtRisk";
import { additiveContributions } from "../engine/triptych/book";
import { readProblem, type Arguments, type ProblemArguments } from "./problem";

const MONTE_CARLO_DRAWS = 100_000;
const BOOTSTRAP_DRAWS = 500;
/** With fewer resamples the 5% point would be the smallest of them. */
const FEWEST_BOOTSTRAP_DRAWS = 20;

/** The default seed is 0, so that a blank cell means the same in every build of Excel. */
function readSampling({ draws, seed }: Arguments<"draws" | "seed">, fewest: number, usual?: number): Sampling {
  return { draws: readInteger(draws, fewest, MOST_DRAWS, usual), seed: readInteger(seed, -(2 ** 31), 2 ** 31 - 1, 0) };
}

type TailArguments = ProblemArguments & Arguments<"alpha" | "method" | "draws" | "seed">;

function measureTail(measure: "valueAtRisk" | "shortfall", args: TailArguments): Grid {
  const levels = readLadder(args.alpha, levelAt);
  const method = readKeyword(args.method, RISK_METHODS);
  const sampling = readSampling(args, 1, MONTE_CARLO_DRAWS);
  const { market, book } = readProblem(args);
  const risk = new TailRisk(market, book, method, sampling);
  return writeLadder(
    solveLadder(levels, (level) => risk[measure](level)),
    (pnl) => pnl,
  );
}

export const VALUEATRISK = (args: TailArguments): Grid => measureTail("valueAtRisk", args);
export const SHORTFALL = (args: TailArguments): Grid => measureTail("shortfall", args);

export function SIMULATE(args: Arguments<"sigma" | "draws" | "dist" | "mean" | "seed">): Grid {
  const sampling = readSampling(args, 1);
  const { market, factors } = readProblem(args);
  limitResult(sampling.draws + (factors.names ? 1 : 0), factors.size);
  return writeTable(simulate(market, sampling), factors.names);
}

/** Stands in for "flat" while the layout is read, where a word would pass for a name and 0 for a blank. */
const FLAT = Number.MIN_VALUE;

export function COMPLETE(args: Arguments<"partial" | "sigma" | "mean">): Grid {
  const covariance = readCovariance(args.sigma);
  const { factors } = covariance;
  const cells = args.partial.cells.map((row) =>
    row.map((cell) => (typeof cell === "string" && /^\s*flat\s*$/i.test(cell) ? FLAT : cell)),
  );
  const partial = locateVector({ name: args.partial.name, cells }, factors);
  if (partial.names) requireDistinct(args.partial.name, partial.names);
  const given = new Map<number, number>();
  matchVector(partial, factors).forEach((factor, k) => {
    const shock = numberAt(partial.range, ...partial.places[k]);
    if (shock !== 0) given.set(factor, shock === FLAT ? 0 : shock);
  });
  const mean = readMean(args.mean, factors);
  factorise(covariance);
  return writeColumn(completeScenario(covariance.matrix, mean, given), factors.names);
}

export function CONTRIBUTIONS(args: Arguments<"scenario" | "A" | "B" | "method" | "mean">): Grid {
  const split = readKeyword(args.method, ["additive", "mlc"]) === "additive" ? additiveContributions : lossShares;
  const { factors, scenarios, book } = readPosition(args.scenario, args.A, args.B);
  return writeColumn(split(book, onlyScenario(scenarios), readMean(args.mean, factors)), factors.names);
}

export function BOOTSTRAP(
  args: Arguments<"history" | "measure" | "input" | "A" | "B" | "dist" | "draws" | "seed">,
): Grid {
  const start = readKeyword(args.measure, ["plausibility", "maxloss", "pnlscenario"]);
  const sampling = readSampling(args, FEWEST_BOOTSTRAP_DRAWS, BOOTSTRAP_DRAWS);
  const law = readLaw(args.dist);
  const history = readChanges(args.history, 2);
  const factors = new Factors("history", history.values.columns, history.names, "series");
  const book = readBook(args.A, args.B, factors);
  const measure =
    start === "plausibility"
      ? plausibilityOf(onlyScenario(readScenarios(args.input, factors)), law)
      : start === "maxloss"
        ? maxLossAt(readNumber(args.input, levelAt), book, law)
        : distanceTo(readNumber(args.input), book);
  const { estimate, standardError, points } = bootstrap(history, measure, sampling);
  return [
    ["Estimate", estimate],
    ["Standard error", standardError],
    ...points.map((point, k) => [`${100 * INTERVAL_LEVELS[k]}% point`, point]),
  ];
}
