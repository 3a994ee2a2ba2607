import { bestHedge, waysToLose } from "../analysis/alternativesAndHedges";
import { createProblem } from "../analysis/problem";
import { instrumentsOf, labelsOf, levelOf } from "./arguments";
import { resultNaming } from "./matching";
import { inputsOf, only, requireFit } from "./options";
import { namedScenario, namedVector, plain } from "./results";
import type { ByName, Deltas, Gammas, Labels, MarketOptions, NamedVector, SigmaInput, VectorInput } from "./types";

/**
 * Different ways to lose at one level: the worst case, the second worst if there is one, and then, worst first, the
 * worst when only one block is shocked and the others take their conditional mean.
 * @param alpha The level, such as 0.99.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param options The blocks, by default one for each factor, and the factors' law and mean.
 * @example
 * alternatives(0.95, [[1]], [-2], [1])[1].scenario // [1.96]
 */
export function alternatives(
  alpha: number,
  sigma: SigmaInput,
  gammas?: Gammas,
  deltas?: Deltas,
  options: MarketOptions & { blocks?: Labels } = {},
): { label: string; pnl: number; scenario: NamedVector; shocks?: Record<string, number> }[] {
  const inputs = inputsOf(sigma, gammas, deltas, only(options, "blocks", "dist", "mean"));
  const blocks = labelsOf("blocks", options.blocks, inputs.sigma.factors);
  requireFit(inputs, blocks);
  const problem = createProblem(inputs, blocks);
  const naming = resultNaming(inputs.sigma, problem.factors);
  const found = waysToLose(problem, levelOf("alpha", alpha), blocks);
  return found.map(({ label, pnl, scenario }) => ({ label, pnl: plain(pnl), ...namedScenario(scenario, naming) }));
}

/** What `hedge` finds. */
export interface HedgeResult {
  /** The worst P&L without the hedge and with it. */
  before: number;
  after: number;
  /** Units of each instrument, when all are used together. */
  amounts: NamedVector;
  /** The hedged B. */
  deltas: NamedVector;
  /** The best amount of each instrument if it is the only one, and the worst P&L that it leaves. */
  alone: { amount: number; pnl: number }[];
}

/**
 * The amounts of linear hedges that make the worst P&L within a level least bad. The mean is 0.
 * @param alpha The level, such as 0.99.
 * @param sigma The factors' covariance.
 * @param gammas A, or its diagonal. Null for a linear book.
 * @param deltas B.
 * @param instruments Deltas per unit, with a row for each factor and a column for each instrument; or by name,
 * as in `{ Future: { Oil: 1 } }`; or a list of the factors to trade.
 * @param options The factors' law.
 * @example
 * hedge(0.99, [[1, 0.5], [0.5, 1]], null, [100, 0], [[0], [1]]).amounts // [-50]
 */
export function hedge(
  alpha: number,
  sigma: SigmaInput,
  gammas: Gammas,
  deltas: Deltas,
  instruments: VectorInput | ByName | ByName<ByName> | readonly string[],
  options: Pick<MarketOptions, "dist"> = {},
): HedgeResult {
  const inputs = inputsOf(sigma, gammas, deltas, only(options, "dist"));
  const level = levelOf("alpha", alpha);
  const given = instrumentsOf(instruments, inputs.sigma.factors);
  requireFit(inputs, "deltas" in given ? given.deltas : { argument: given.argument, names: given.factors });
  const found = bestHedge(inputs, level, given);
  return {
    before: plain(found.before),
    after: plain(found.after),
    amounts: namedVector(found.amounts, { names: found.instruments }),
    deltas: namedVector(found.deltas, resultNaming(inputs.sigma, { names: found.factors })),
    alone: found.alone.map(({ amount, pnl }) => ({ amount: plain(amount), pnl: plain(pnl) })),
  };
}
