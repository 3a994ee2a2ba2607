// Other ways to lose, and what to do about them.
import { refuse } from "../engine/failure";
import { alternativesWithin, type Alternative } from "../engine/triptych/alternatives";
import { hedgeWithin, type Hedge } from "../engine/triptych/hedge";
import { labelOf, type Names } from "../engine/wording";
import { fromRows, indices, transpose, unitVector, type Matrix } from "../linalg/matrix";
import { refuseModel } from "./copulas";
import { Factors } from "./inputs/factors";
import { toGroups, type GivenLabels } from "./inputs/groups";
import { alignScenarios, type GivenScenarios } from "./inputs/scenarios";
import { createProblem, type Problem, type ProblemInputs } from "./problem";

export interface WayToLose extends Alternative {
  readonly label: string;
}

/** The worst case, the second worst if there is one, and then the worst that each block leads. Without blocks, each factor is one. */
export function waysToLose({ market, book, factors }: Problem, level: number, blocks?: GivenLabels): WayToLose[] {
  if (market.margins) refuseModel("sigma", "the search for alternatives");
  const { size, names } = factors;
  const each = indices(0, size);
  const groups = blocks ? toGroups(blocks, factors) : { labels: each.map((i) => labelOf(names, i)), membership: each };
  const found = alternativesWithin(market, book, market.law.radius(level, size), groups);
  const second = found.second ? [{ ...found.second, label: "Second worst case" }] : [];
  return [{ ...found.worst, label: "Worst case" }, ...second, ...found.blocks];
}

/** One unit of each of some factors, or any deltas per unit with an instrument to a row. */
export type Instruments = { readonly argument: string } & (
  { readonly factors: readonly string[] } | { readonly deltas: GivenScenarios; readonly labels?: Names }
);

export interface NamedHedge extends Hedge {
  readonly instruments: Names;
  readonly factors: Names;
}

function perUnit(given: Instruments, factors: Factors): { deltas: Matrix; labels: Names } {
  if ("deltas" in given) {
    const [failure] = given.deltas.failures.values();
    if (failure) refuse(failure.message);
    return { deltas: alignScenarios(given.deltas, factors).shocks, labels: given.labels };
  }
  if (!factors.names)
    refuse(`${given.argument} lists names, but sigma has none. Name its factors, or give deltas per unit.`);
  const places = factors.locate(given.argument, given.factors);
  return {
    deltas: fromRows(places.map((i) => unitVector(factors.size, i))),
    labels: places.map((i) => labelOf(factors.names, i)),
  };
}

/** The linear hedge that makes the worst P&L within a level least bad. */
export function bestHedge(inputs: ProblemInputs, level: number, instruments: Instruments): NamedHedge {
  if (inputs.copula) refuseModel("sigma", "a hedge");
  const { market, book, factors } = createProblem(inputs, "deltas" in instruments ? instruments.deltas : undefined);
  const { deltas, labels } = perUnit(instruments, factors);
  const hedge = hedgeWithin(market.sigma, book, market.law.radius(level, factors.size), transpose(deltas), labels);
  return { ...hedge, instruments: labels, factors: factors.names };
}
