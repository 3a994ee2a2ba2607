// One run of a pricing model, from its first checks to its result. All that a study needs of the model is priced here.
import { pricesToCompare, probe } from "../../analysis/comparison";
import type { Model } from "../../engine/search/pricing";
import type { PastDay } from "../../analysis/evidence";
import { nearestAnalogues } from "../../engine/evidence/analogues";
import { refuse } from "../../engine/failure";
import { isRepeated, Pricing } from "../../engine/search/pricing";
import type { Found } from "../../engine/search/repriced";
import { distancesOf } from "../../engine/triptych/market";
import { count, figure, listOf } from "../../engine/wording";
import { indices, row } from "../../linalg/matrix";
import { compare, type Comparison } from "../../analysis/comparison";
import type { PricingProblem } from "./pricingProblem";
import { SHOCK_ENTRIES, type PricedFactor } from "./shockEntries";

/** A pricing model, for as long as a run has it. */
export interface LentModel {
  readonly model: Model;
  /** How messages refer to the book's value, such as by its cell. */
  readonly valueName: string;
  /** The value as the workbook has it, before any input is written to. */
  readonly base?: number;
  /** For a model in cells: each factor's cell, and whether the text of the value's formulas leads to it. */
  readonly cells?: readonly { readonly address: string; readonly level: number; readonly isReferredTo: boolean }[];
  /** Says why the model has no value, if it has none with no shock. */
  why?(): string;
  onProgress?(fraction: number): void;
}

/** Lends the model to some work, and takes it back afterwards. */
export type Pricer = <T>(work: (lent: LentModel) => Promise<T>) => Promise<T>;

export interface Repricing extends Comparison, Pick<LentModel, "valueName" | "cells"> {
  readonly problem: PricingProblem;
  readonly priced: readonly PricedFactor[];
  /** The value with no shock. */
  readonly base: number;
  /** Each factor's part in the answer's P&L. */
  readonly contributions: readonly number[];
  /** The past dates that were priced, worst first. */
  readonly pastDays: readonly (PastDay & { readonly pnl: number })[];
  readonly evaluations: number;
  readonly finished: Date;
  /** What a reader must know before trusting the run. */
  readonly cautions: readonly string[];
}

/** A date that loses more than the worst case must be further out than it, so the furthest dates are those to price. */
const MOST_PAST_DATES = 250;
const NEAREST_DATES = 3;

/** The most prices that a run asks for. */
export function pricesForRun({ names: { length: n }, ask, past }: PricingProblem): number {
  const dates = Math.min(past?.values.rows ?? 0, MOST_PAST_DATES + NEAREST_DATES);
  return pricesToCompare(n, ask) + (ask ? 2 * n + dates : 0);
}

/** The mean of what a factor makes alone and of what it adds to all the others. That splits a cross term evenly. */
async function contributionsTo({ scenario, pnl }: Found, pricing: Pricing): Promise<number[]> {
  const each = (isKept: (i: number, j: number) => boolean) =>
    pricing.pnlsOf(Array.from(scenario, (_, i) => scenario.map((shock, j) => (isKept(i, j) ? shock : 0))));
  const [alone, without] = [await each((i, j) => i === j), await each((i, j) => i !== j)];
  return alone.map((own, i) => (own + pnl - without[i]) / 2 || 0);
}

async function pricePastDates({ market, past }: PricingProblem, scenario: Float64Array, pricing: Pricing) {
  if (!past) return [];
  const distances = distancesOf(market, past.values);
  const furthest = indices(0, distances.length)
    .sort((s, t) => distances[t] - distances[s])
    .slice(0, MOST_PAST_DATES);
  const nearest = nearestAnalogues(market.sigma, scenario, past.values, NEAREST_DATES).map((analogue) => analogue.row);
  const rows = [...new Set([...furthest, ...nearest])];
  const pnls = await pricing.pnlsOf(rows.map((t) => row(past.values, t)));
  return rows
    .map((t, k) => ({ row: past.positions?.[t] ?? t, date: past.dates?.[t], pnl: pnls[k] }))
    .filter(({ pnl }) => !Number.isNaN(pnl))
    .sort((one, other) => one.pnl - other.pnl);
}

export function runRepricing(
  pricer: Pricer,
  priced: readonly PricedFactor[],
  problem: PricingProblem,
): Promise<Repricing> {
  const { market, names } = problem;
  const factorsWhere = (test: (i: number) => unknown) => listOf(names.filter((_, i) => test(i)));
  return pricer(async ({ model, valueName, base, cells, why, onProgress }) => {
    let done = 0;
    const counted: Model = async (scenarios) => {
      const values = await model(scenarios);
      onProgress?.((done += values.length) / pricesForRun(problem));
      return values;
    };
    const pricing = await Pricing.start(counted, names.length, why);
    if (base !== undefined && !isRepeated(base, pricing.base))
      refuse(`${valueName} is ${figure(base)}, but ${figure(pricing.base)} once the inputs' own values are typed in.`);
    const { responds, recheck } = await probe(pricing, market.sigma.vols);
    const isDead = !responds.includes(true);
    const unread = indices(0, names.length).filter(
      (i) => isDead || (!responds[i] && cells?.[i].isReferredTo === false),
    );
    if (unread.length)
      refuse(
        `${valueName} does not respond to ${listOf(unread.map((i) => cells?.[i].address ?? names[i]))}. ` +
          "Check the model's inputs, and the units of Σ.",
      );
    const comparison = await compare(problem, pricing);
    const found = comparison.answer?.repriced;
    const contributions = found ? await contributionsTo(found, pricing) : [];
    const pastDays = found ? await pricePastDates(problem, found.scenario, pricing) : [];
    await recheck();

    const { evaluations, unpriced } = pricing;
    const crossing = factorsWhere(
      (i) =>
        found &&
        cells &&
        cells[i].level > 0 &&
        SHOCK_ENTRIES[priced[i].entry].move(cells[i].level, found.scenario[i]) <= 0,
    );
    const [still, rough] = [factorsWhere((i) => !responds[i]), factorsWhere((i) => comparison.greeks.rough[i])];
    const cautions = [
      crossing && `This scenario takes ${crossing} to zero or below. If that cannot happen, add a bound.`,
      unpriced > 0 && `The model had no value in ${count(unpriced, "scenario")}. A worse case may lie among those.`,
      still && `The value did not respond to ${still} alone, within 4 standard deviations.`,
      rough &&
        `The Greeks of ${rough} are rough: they depend on the size of the bump, as with rounded prices or a kink.`,
    ].flatMap((caution) => caution || []);
    return {
      ...comparison,
      ...{ problem, priced, valueName, cells, contributions, pastDays, evaluations, cautions },
      base: pricing.base,
      finished: new Date(),
    };
  });
}
