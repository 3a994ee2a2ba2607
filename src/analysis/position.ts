// Scenarios and a book without a Σ to list the factors.
import { refuse } from "../engine/failure";
import { lossShares } from "../engine/risk/explain";
import { additiveContributions, pnlsOf } from "../engine/triptych/book";
import { listOf, quote } from "../engine/wording";
import { alignBook, bareSize, heldNames, type Greeks } from "./inputs/book";
import { distinct, Factors, keyOf } from "./inputs/factors";
import { alignScenarios, onlyScenario, type GivenScenarios } from "./inputs/scenarios";
import { alignVector, type ByFactor, type Vector } from "./inputs/vector";

/** When everything is named, the factors are all the names there are. Otherwise the scenario sets them for the rest. */
function factorsOf(scenarios: GivenScenarios, greeks: Greeks, mean?: Vector): Factors {
  const { argument, names: shocked, shocks } = scenarios;
  if (!shocked) return new Factors(argument, shocks.columns, undefined).namedBy(greeks.deltas, greeks.gammas, mean);
  const held = heldNames(greeks);
  const keys = new Set(held.map(keyOf));
  if (held.length && !shocked.some((name) => keys.has(keyOf(name)))) {
    refuse(`${argument} names ${listOf(shocked.map(quote), 3)}, none of which the book has. Check the spelling.`);
  }
  const names = distinct([...shocked, ...(bareSize(greeks) ? [] : held)]);
  return new Factors(argument, names.length, names);
}

export function scenarioPnls(scenarios: GivenScenarios, greeks: Greeks): Float64Array {
  const factors = factorsOf(scenarios, greeks);
  const { shocks } = alignScenarios(scenarios, factors);
  return pnlsOf(alignBook(greeks, factors), shocks);
}

export const SPLITS = ["additive", "mlc"] as const;

/** One scenario's P&L by factor. */
export function splitPnl(
  scenario: GivenScenarios,
  greeks: Greeks,
  method: (typeof SPLITS)[number],
  mean?: Vector,
): ByFactor {
  const factors = factorsOf(scenario, greeks, mean);
  const split = method === "additive" ? additiveContributions : lossShares;
  const shocks = onlyScenario(scenario, factors);
  return { values: split(alignBook(greeks, factors), shocks, alignVector(mean, factors)), names: factors.names };
}
