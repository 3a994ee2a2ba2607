// The market of the factors that a pricing model reads, and the question about them, as typed inputs for the search.
import type { Ask } from "../../analysis/comparison";
import { dropGaps, keepSeries, type Observations } from "../../analysis/history/observations";
import { toBounds, type Limit } from "../../analysis/inputs/bounds";
import { onlyScenario } from "../../analysis/inputs/scenarios";
import { alignVector } from "../../analysis/inputs/vector";
import { toRange } from "../../cells/grid";
import { readChanges } from "../../cells/history/observations";
import { readLimits } from "../../cells/read/bounds";
import { readScenarios } from "../../cells/read/scenarios";
import type { Bounds } from "../../engine/bounds/bounds";
import { factorise } from "../../engine/covariance/definiteness";
import { refuse } from "../../engine/failure";
import { normalLaw } from "../../engine/laws/normal";
import { completeScenario } from "../../engine/risk/explain";
import { fitScenarios, type Market } from "../../engine/triptych/market";
import { listOf } from "../../engine/wording";
import { readProblemInputs } from "../../formulas/problem";
import { diagonal, fromRows, submatrix } from "../../linalg/matrix";
import type { Calculator, Expression, Operand } from "../../sheets/expression";
import type { MarketData } from "../market/market";
import type { MarketOperands, StartingPoint } from "../operands";
import type { PricedFactor } from "./shockEntries";

export interface PricingQuestion {
  readonly operands: MarketOperands;
  readonly market: MarketData;
  /** Further bounds, as rows of factor, relation and shock. */
  readonly boundsRange: Expression | undefined;
}

export interface PricingProblem {
  /** These three are on the model's own factors. */
  readonly market: Market;
  readonly bounds: Bounds | undefined;
  readonly names: string[];
  readonly ask: Ask;
  /** Where each of the model's factors stands among those in play. */
  readonly places: readonly number[];
  /** A scenario of the model's factors on all those in play, with the others at their conditional mean. */
  widen(scenario: Float64Array): Float64Array;
  /** The changes on the model's factors that the answer can be compared with. */
  readonly past: Observations | undefined;
}

/** Without a `start`, only the Greeks are wanted. */
export async function pricingProblemOf(
  calculate: Calculator,
  priced: readonly PricedFactor[],
  { operands, market: { history, labels }, boundsRange }: PricingQuestion,
  start: StartingPoint | undefined,
): Promise<PricingProblem> {
  const range = async (name: string, operand: Operand) =>
    toRange(name, typeof operand === "object" ? await operand.value(calculate) : (operand ?? null));
  const inputs = readProblemInputs({
    sigma: await range("sigma", operands.sigma),
    dist: await range("dist", operands.dist),
    mean: await range("mean", operands.mean),
  });
  const { factors, matrix } = inputs.sigma;
  const names = priced.map(({ factor }) => factor);
  const places = names.map((name) => labels.indexOf(name));
  const pick = (values: Float64Array) => Float64Array.from(places, (i) => values[i]);
  const requirePriced = (what: string, isUsed: (i: number) => boolean) => {
    const others = labels.filter((_, i) => !places.includes(i) && isUsed(i));
    if (others.length) refuse(`${what} ${listOf(others)}, which the pricing model does not read.`);
  };
  const mean = alignVector(inputs.mean, factors);
  const market = {
    sigma: factorise({ matrix: submatrix(matrix, places), names }),
    mean: pick(mean),
    law: inputs.law ?? normalLaw,
  };

  const limits: Limit[] = [];
  for (const given of [operands.bounds, boundsRange])
    limits.push(...(readLimits(await range("bounds", given), factors, factors) ?? []));
  const named = toBounds(
    limits.filter(({ factor }) => factor !== undefined),
    factors,
  );
  requirePriced("There is a bound on", (i) => Number.isFinite(named.lower[i]) || Number.isFinite(named.upper[i]));
  const floors = places.flatMap((factor, k) =>
    priced[k].entry === "simple" ? [{ factor, relation: "min", value: -1 } as const] : [],
  );
  const { lower, upper } = toBounds([...limits, ...floors], factors);
  const changes = start && history && readChanges(await range("history", history.pastHorizons ?? history.everyDate));
  const problem = {
    ...{ market, names, places },
    bounds: limits.length + floors.length > 0 ? { lower: pick(lower), upper: pick(upper) } : undefined,
    widen: (scenario: Float64Array) => completeScenario(matrix, mean, new Map(places.map((i, k) => [i, scenario[k]]))),
    past: changes && dropGaps(keepSeries(changes, places), 1),
  };
  if (start?.from !== "scenario")
    return { ...problem, ask: start && (start.from === "level" ? { level: start.amount } : { pnl: start.amount }) };

  const given = readScenarios(await range("scenario", start.scenario), factors, {
    vols: diagonal(matrix).map(Math.sqrt),
  });
  const shocks = onlyScenario(given, factors.namedBy(given));
  requirePriced("The scenario moves", (i) => shocks[i] !== 0);
  const sunk = floors.filter(({ factor }) => shocks[factor] < -1).map(({ factor }) => labels[factor]);
  if (sunk.length) refuse(`The scenario has ${listOf(sunk)} falling by more than 100%.`);
  const scenario = start.amount ? fitScenarios(market, fromRows([pick(shocks)]), start.amount).data : pick(shocks);
  return { ...problem, ask: { scenario } };
}
