// A model's own answer beside that of its Greeks.
import type { Bounds } from "../engine/bounds/bounds";
import { attempt, ErstError, refuse } from "../engine/failure";
import { measureGreeks, pricesToMeasure, type Measured } from "../engine/greeks/measure";
import { isRepeated, type Pricing } from "../engine/search/pricing";
import type { Found } from "../engine/search/repriced";
import { pnlOf } from "../engine/triptych/book";
import { distancesOf, type Market } from "../engine/triptych/market";
import { figure, type Names } from "../engine/wording";
import { fromRows, indices } from "../linalg/matrix";
import { budgetFor, searchRepriced } from "./repricing";
import { solverFor } from "./triptych";

/** Undefined asks for the Greeks alone. */
export type Ask =
  { readonly level: number } | { readonly pnl: number } | { readonly scenario: Float64Array } | undefined;

interface Setting {
  readonly market: Market;
  readonly bounds: Bounds | undefined;
  readonly names: Names;
  readonly ask: Ask;
}

export interface Comparison {
  readonly greeks: Measured;
  readonly answer?: {
    readonly repriced: Found;
    /** What the Greeks make of the same question, or why they have no answer. */
    readonly byGreeks: Omit<Found, "scenario"> | string;
    /** From no shock to the repriced scenario. */
    readonly path: { readonly share: number; readonly repriced: number; readonly byGreeks: number }[];
  };
}

const STEPS = 20;
/** In standard deviations. */
const PROBES = [1, -1, 4, -4];

/** The most prices that `probe` and `compare` ask for together. */
export function pricesToCompare(factors: number, ask: Ask): number {
  const search = ask && !("scenario" in ask) ? budgetFor(factors, ask) : 0;
  return 2 + 2 * PROBES.length * factors + pricesToMeasure(factors) + (ask ? STEPS + 2 : 0) + search;
}

/**
 * Whether the value responds to each factor, and a check for later that it still responds alike.
 * A scenario must have the same value alone as it has among others.
 */
export async function probe(
  pricing: Pricing,
  vols: Float64Array,
): Promise<{ responds: boolean[]; recheck(): Promise<void> }> {
  const scenarios = Array.from(vols).flatMap((_, i) =>
    PROBES.map((size) => vols.map((vol, j) => (j === i ? size * vol : 0))),
  );
  const pnls = await pricing.pnlsOf(scenarios);
  const moves = (pnl: number) => Math.abs(pnl) > 0;
  const k = pnls.findIndex(moves);
  const [alone] = k < 0 ? [] : await pricing.pnlsOf([scenarios[k]]);
  if (k >= 0 && !isRepeated(pnls[k], alone, Math.abs(pricing.base)))
    refuse(
      `The same scenario had a P&L of ${figure(pnls[k])} among others and of ${figure(alone)} alone, so the value cannot be trusted to be up to date.`,
    );
  return {
    responds: Array.from(vols, (_, i) => pnls.slice(PROBES.length * i, PROBES.length * (i + 1)).some(moves)),
    async recheck() {
      const again = await pricing.pnlsOf(scenarios);
      if (!again.every((pnl, m) => Object.is(pnl, pnls[m]) || isRepeated(pnls[m], pnl, Math.abs(pricing.base))))
        refuse("The model changed during the run: scenarios from its start now have other values. Run it again.");
    },
  };
}

async function priceScenario(market: Market, pricing: Pricing, scenario: Float64Array): Promise<Found> {
  const [pnl] = await pricing.pnlsOf([scenario]);
  if (Number.isNaN(pnl)) refuse("The model has no price for this scenario.");
  const [distance] = distancesOf(market, fromRows([scenario]));
  return { scenario, pnl, distance, ...market.law.probabilities(distance, scenario.length) };
}

export async function compare({ market, bounds, names, ask }: Setting, pricing: Pricing): Promise<Comparison> {
  const greeks = await pricing.answer(measureGreeks(market.sigma.vols, names));
  if (!ask) return { greeks };
  let repriced: Found;
  let byGreeks: Omit<Found, "scenario"> | string;
  if ("scenario" in ask) {
    repriced = await priceScenario(market, pricing, ask.scenario);
    byGreeks = { ...repriced, pnl: pnlOf(greeks, ask.scenario) };
  } else {
    const solver = solverFor({ market, bounds, book: greeks });
    const solved = attempt(() => ("level" in ask ? solver.fromLevel(ask.level) : solver.fromPnl(ask.pnl)));
    const hint = solved instanceof ErstError ? undefined : solved.scenario();
    repriced = await searchRepriced({ market, bounds }, pricing, "level" in ask ? { ...ask, hint } : ask);
    byGreeks =
      solved instanceof ErstError
        ? solved.message
        : { pnl: solved.pnl, distance: solved.distance, level: solved.level, tail: solved.tail };
  }
  const shares = indices(0, STEPS + 1).map((k) => k / STEPS);
  const way = shares.map((share) => repriced.scenario.map((shock) => share * shock));
  const pnls = [0, ...(await pricing.pnlsOf(way.slice(1, -1))), repriced.pnl];
  const path = shares.map((share, k) => ({ share, repriced: pnls[k], byGreeks: pnlOf(greeks, way[k]) }));
  return { greeks, answer: { repriced, byGreeks, path } };
}
