// The market of the factors that have cells, read as the formulas would read it.
import { toBounds } from "../../analysis/inputs/bounds";
import { onlyScenario } from "../../analysis/inputs/scenarios";
import { alignVector } from "../../analysis/inputs/vector";
import type { Ask } from "../../analysis/comparison";
import { toRange } from "../../cells/grid";
import { readLimits } from "../../cells/read/bounds";
import { readScenarios } from "../../cells/read/scenarios";
import type { Bounds } from "../../engine/bounds/bounds";
import { factorise } from "../../engine/covariance/definiteness";
import { refuse } from "../../engine/failure";
import { normalLaw } from "../../engine/laws/normal";
import { fitScenarios, type Market } from "../../engine/triptych/market";
import { labelOf, listOf, quote } from "../../engine/wording";
import { readProblemInputs } from "../../formulas/problem";
import { diagonal, fromRows, indices, submatrix } from "../../linalg/matrix";
import type { Calculator, Expression, Operand } from "../../sheets/expression";
import type { Setup, Start } from "../triptych/model";
import type { Wire } from "./plan";

export interface PricingSetup extends Omit<Setup, "A" | "B"> {
  readonly bounds: Expression | undefined;
  readonly wires: readonly Wire[];
}

export interface Prepared {
  readonly market: Market;
  readonly bounds: Bounds | undefined;
  readonly names: string[];
  readonly ask: Ask;
  /** The factors of Σ that have no cell. */
  readonly leftOut: string[];
}

/** Without a `start`, only the Greeks are wanted. */
export async function prepare(calculate: Calculator, setup: PricingSetup, start: Start | undefined): Promise<Prepared> {
  const range = async (name: string, operand: Operand) =>
    toRange(name, typeof operand === "object" ? await operand.value(calculate) : (operand ?? null));
  const {
    sigma,
    mean,
    law = normalLaw,
  } = readProblemInputs({
    sigma: await range("sigma", setup.sigma),
    dist: await range("dist", setup.dist),
    mean: await range("mean", setup.mean),
  });
  const { factors, matrix } = sigma;
  const labels = indices(0, factors.size).map((i) => labelOf(factors.names, i));
  const names = setup.wires.map(({ factor }) => factor);
  const kept = names.map((name) => (labels.includes(name) ? labels.indexOf(name) : refuse(`Σ has no ${quote(name)}.`)));
  const pick = (values: Float64Array) => Float64Array.from(kept, (i) => values[i]);
  const requireCells = (what: string, isUsed: (i: number) => boolean) => {
    const lacking = labels.filter((_, i) => !kept.includes(i) && isUsed(i));
    if (lacking.length) refuse(`${what} ${listOf(lacking)}, for which no cell is given.`);
  };
  const market = {
    sigma: factorise({ matrix: submatrix(matrix, kept), names }),
    mean: pick(alignVector(mean, factors)),
    law,
  };

  const limits = readLimits(await range("bounds", setup.bounds), factors, factors) ?? [];
  const named = toBounds(
    limits.filter(({ factor }) => factor !== undefined),
    factors,
  );
  requireCells("There is a bound on", (i) => Number.isFinite(named.lower[i]) || Number.isFinite(named.upper[i]));
  const floors = kept.flatMap((factor, k) =>
    setup.wires[k].holds === "simple" ? [{ factor, relation: "min", value: -1 } as const] : [],
  );
  const { lower, upper } = toBounds([...limits, ...floors], factors);
  const bounds = limits.length + floors.length > 0 ? { lower: pick(lower), upper: pick(upper) } : undefined;

  const prepared = { market, bounds, names, leftOut: labels.filter((_, i) => !kept.includes(i)) };
  if (start?.from !== "scenario")
    return { ...prepared, ask: start && (start.from === "level" ? { level: start.amount } : { pnl: start.amount }) };
  const given = readScenarios(await range("scenario", start.scenario), factors, {
    vols: diagonal(matrix).map(Math.sqrt),
  });
  const shocks = onlyScenario(given, factors.namedBy(given));
  requireCells("The scenario moves", (i) => shocks[i] !== 0);
  const sunk = floors.filter(({ factor }) => shocks[factor] < -1).map(({ factor }) => labels[factor]);
  if (sunk.length) refuse(`The scenario has ${listOf(sunk)} falling by more than 100%.`);
  return {
    ...prepared,
    ask: { scenario: start.amount ? fitScenarios(market, fromRows([pick(shocks)]), start.amount).data : pick(shocks) },
  };
}
