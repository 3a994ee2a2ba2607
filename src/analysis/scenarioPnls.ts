// Scenarios and a book without a Σ to list the factors.
import { refuse } from "../engine/failure";
import { lossShares } from "../engine/risk/explain";
import { additiveContributions, pnlsOf } from "../engine/triptych/book";
import { listOf, quote } from "../engine/wording";
import { alignBook, bareSize, heldNames, type Greeks } from "./inputs/book";
import { distinct, Factors, keyOf, nearMiss, type Given } from "./inputs/factors";
import { alignScenarios, onlyScenario, type GivenScenarios } from "./inputs/scenarios";
import { alignVector, type ByFactor, type Vector } from "./inputs/vector";

/** No Σ is there to catch a misspelt name, which would count as a factor that does not move. */
function requireSameSpelling(inputs: readonly (Given | undefined)[]): void {
  const named = inputs.flatMap((input) => (input?.names ? [{ argument: input.argument, names: input.names }] : []));
  named.forEach(({ argument, names }, k) => {
    const others = named.filter((_, m) => m !== k);
    for (const other of others) {
      const similar = nearMiss(names, other.names);
      if (similar)
        refuse(
          `${argument} names ${quote(similar[0])}, but ${other.argument} names ${quote(similar[1])}. Spell them alike.`,
        );
    }
    const keys = new Set(others.flatMap((other) => other.names.map(keyOf)));
    if (!others.length || names.some((name) => keys.has(keyOf(name)))) return;
    const owner = k === 0 ? "the book" : others.map((other) => other.argument).join(" or ");
    refuse(
      `${argument} names ${listOf(distinct(names).map(quote), 3)}, none of which ${owner} has. Check the spelling.`,
    );
  });
}

/** When everything is named, the factors are all the names there are. Otherwise the scenario sets them for the rest. */
function factorsOf(scenarios: GivenScenarios, greeks: Greeks, mean?: Vector): Factors {
  const { argument, names: shocked, shocks } = scenarios;
  if (!shocked) return new Factors(argument, shocks.columns, undefined).namedBy(greeks.deltas, greeks.gammas, mean);
  const held = heldNames(greeks);
  requireSameSpelling([scenarios, greeks.gammas, greeks.deltas]);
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
