// The worst case and the scenario for a P&L, for a book that a model prices in full.
import { ErstError, noAnswer } from "../engine/failure";
import type { Pricing } from "../engine/search/pricing";
import { nearestRepriced, usualBudget, worstRepriced, type Found } from "../engine/search/repriced";
import { count } from "../engine/wording";
import { refuseModel } from "./copulas";
import { requireInteger } from "./inputs/checks";
import type { Problem } from "./problem";

export type Question = { readonly level: number; readonly hint?: Float64Array } | { readonly pnl: number };

interface SearchChoices {
  readonly budget?: number;
  readonly seed?: number;
}

/** The value with no shock, and the answer once more. */
const OUTSIDE_THE_SEARCH = 2;

/** The search for a P&L is two or three for a worst case. */
export function budgetFor(factors: number, question: Question, given?: number): number {
  if (given === undefined) return usualBudget(factors) * ("pnl" in question ? 3 : 1);
  return requireInteger("budget", given, "pnl" in question ? 100 + 20 * factors : 20 + 10 * factors, 1e9);
}

/** The problem's own book is not used. */
export async function searchRepriced(
  { market, bounds }: Pick<Problem, "market" | "bounds">,
  pricing: Pricing,
  question: Question,
  { budget, seed = 1 }: SearchChoices = {},
): Promise<Found> {
  if (market.margins) refuseModel("sigma", "full repricing");
  const setting = {
    market,
    bounds,
    budget: budgetFor(market.mean.length, question, budget) - OUTSIDE_THE_SEARCH,
    seed: requireInteger("seed", seed, 0, 2 ** 31 - 1),
  };
  const search =
    "pnl" in question ? nearestRepriced(setting, question.pnl) : worstRepriced(setting, question.level, question.hint);
  const found = await pricing.answer(search).catch((error: unknown) => {
    if (!(error instanceof ErstError && error.kind === "noAnswer" && pricing.unpriced)) throw error;
    return noAnswer(`${error.message} The model gave no value for ${count(pricing.unpriced, "scenario")}.`);
  });
  await pricing.confirm(found);
  return found;
}
