// A stress of Σ, as formulas. The wizard previews and inserts one, and a study can apply one by itself.
import { formatDate } from "../../analysis/history/calendar";
import { keyOf } from "../../analysis/inputs/factors";
import { parseDate } from "../../cells/text/dates";
import { refuse } from "../../engine/failure";
import { listOf } from "../../engine/wording";
import { ask, call, constant, step, type Calculator, type Expression, type Operand } from "../../sheets/expression";
import { STRESS_KEYS, type ByBlock, type Spec } from "../spec";
import type { Blocks } from "./blocks";
import { asSigma, readMarket, type MarketData, type MarketTerms } from "./market";
import type { Survey } from "./survey";

export type CrisisPeriod = readonly [from: number, to: number];

export type Stress =
  | {
      readonly kind: "shrink";
      readonly returns: Expression;
      readonly period: CrisisPeriod | undefined;
      readonly method: string;
    }
  | {
      readonly kind: "correlations";
      readonly blocks: Expression | undefined;
      readonly amounts: ByBlock;
      readonly mixing: Spec["mixing"];
    }
  | { readonly kind: "volatilities"; readonly blocks: Expression | undefined; readonly amounts: ByBlock }
  | { readonly kind: "repair"; readonly floor: number };

export type StressChoices = Pick<Spec, (typeof STRESS_KEYS)[number]>;

/** The label of the one block that there is when none are given. */
export const ONE_BLOCK = "all factors";
export const FIRST_THETA = 0.25;
export const FIRST_MULTIPLIER = 1.5;

/** Undefined for a history without dates. An end that is not chosen is that of the most volatile stretch. */
export function crisisOf({ history }: MarketData, { crisisFrom, crisisTo }: StressChoices): CrisisPeriod | undefined {
  const suggested = history?.crisis;
  return suggested && [parseDate(crisisFrom)?.dayFirst ?? suggested[0], parseDate(crisisTo)?.dayFirst ?? suggested[1]];
}

/** Undefined for no stress, and for shrinking where there is no history. */
export function stressOf(
  choices: StressChoices,
  market: MarketData | undefined,
  blocks: Blocks | undefined,
): Stress | undefined {
  const { stress: kind, mixing } = choices;
  if (kind === "none") return undefined;
  if (kind === "repair") return { kind, floor: choices.smallestEigenvalue };
  if (kind === "shrink")
    return (
      market?.history && {
        kind,
        returns: market.history.everyDate,
        period: crisisOf(market, choices),
        method: choices.shrinkMethod,
      }
    );
  const chosen = new Map(
    (kind === "correlations" ? choices.theta : choices.multiplier).map(([label, amount]) => [keyOf(label), amount]),
  );
  const fallback = chosen.get("*") ?? (kind === "correlations" ? FIRST_THETA : FIRST_MULTIPLIER);
  const amounts: ByBlock = (blocks?.labels ?? [ONE_BLOCK]).map((label) => [
    label,
    chosen.get(keyOf(label)) ?? fallback,
  ]);
  return kind === "correlations"
    ? { kind, blocks: blocks?.range, amounts, mixing }
    : { kind, blocks: blocks?.range, amounts };
}

/** How a choice gets into the formula: as a constant, or as a cell on the sheet. */
export interface Chooser {
  one(label: string, value: string | number, isDate?: boolean): Operand;
  byBlock(label: string, amounts: ByBlock): Operand;
}

const AS_CONSTANTS: Chooser = { one: (_, value) => value, byBlock: (_, amounts) => constant(amounts) };

function within(returns: Expression, period: CrisisPeriod | undefined, chooser = AS_CONSTANTS): Expression {
  return period
    ? call("PERIOD", returns, chooser.one("First day", period[0], true), chooser.one("Last day", period[1], true))
    : returns;
}

export function stressed(sigma: Expression, stress: Stress, chooser = AS_CONSTANTS): Expression {
  if (stress.kind === "repair") return call("REPAIR", sigma, chooser.one("Smallest eigenvalue", stress.floor));
  if (stress.kind === "shrink")
    return call("SHRINK", within(stress.returns, stress.period, chooser), chooser.one("Method", stress.method));
  const label = stress.kind === "correlations" ? "θ" : "Volatility multiplier";
  const amounts = stress.blocks ? chooser.byBlock(label, stress.amounts) : chooser.one(label, stress.amounts[0][1]);
  if (stress.kind === "volatilities") return call("STRESSVOL", sigma, amounts, stress.blocks);
  return call("STRESSCORR", sigma, amounts, stress.blocks, chooser.one("Mixing", stress.mixing));
}

/** The covariance of the crisis. Undefined without a dated history. */
export function crisisSigma(market: MarketData, choices: StressChoices): Expression | undefined {
  const period = crisisOf(market, choices);
  return period && market.history && call("COV", within(market.history.everyDate, period));
}

/** The θ of each block with which the stress comes closest to `target`. */
export async function fitThetas(
  calculate: Calculator,
  { base }: MarketData,
  { blocks, amounts, mixing }: Extract<Stress, { kind: "correlations" }>,
  target: Expression,
): Promise<ByBlock> {
  const fitted = await ask(calculate, "thetas", { sigma: base, target, blocks }, { mixing });
  return amounts.map(([label], b) => [label, Number(fitted[b].toFixed(4))]);
}

export const STRESS_DONE: Record<Stress["kind"], string> = {
  correlations: "Correlations are raised toward a single factor",
  shrink: "Σ is estimated from a chosen period, with shrinkage",
  volatilities: "Volatilities are scaled",
  repair: "Σ is repaired to the nearest valid matrix",
};

/** Such as "Spot θ = 0.3, Volatility θ = 0.5". Empty for a stress that has nothing of the kind. */
export function stressSettingsWords(stress: Stress): string {
  if (stress.kind === "shrink") return stress.period?.map(formatDate).join(" to ") ?? "";
  const sign = stress.kind === "correlations" ? "θ = " : "× ";
  return stress.kind === "repair" ? "" : listOf(stress.amounts.map(([label, amount]) => `${label} ${sign}${amount}`));
}

/** The same stress for some of the factors, with the blocks that they are in. Undefined if they are in none. */
function stressOn(
  stress: Extract<Stress, { amounts: ByBlock }>,
  members: readonly (readonly [string, string | undefined])[],
) {
  if (!stress.blocks) return stress;
  const rows = members.flatMap(([factor, block]) => (block === undefined ? [] : [[factor, block]]));
  const amounts = stress.amounts.filter(([label]) => rows.some(([, block]) => block === label));
  return rows.length ? { ...stress, amounts, blocks: step("Blocks in play", constant(rows)) } : undefined;
}

function restressing(stress: Stress, { labels: all, names }: Survey, blocks: Blocks | undefined): Survey["restress"] {
  if (!("amounts" in stress)) return undefined;
  return (sigma, labels) => {
    const members = labels.map((label) => [label, blocks?.labels[blocks.membership[all.indexOf(label)]]] as const);
    // Factors without names are all in play, and take the blocks as they are.
    const own = names ? stressOn(stress, members) : stress;
    return own ? step("The model under the stress", stressed(sigma, own), { isWide: true }) : sigma;
  };
}

/** The same terms, with a stressed Σ standing in for the data's own. All factors are stressed, as the wizard does it. */
export async function applyStress(
  calculate: Calculator,
  terms: MarketTerms,
  choices: StressChoices,
  blocks: Blocks | undefined,
): Promise<MarketTerms> {
  const market = await readMarket(calculate, terms, undefined);
  let stress =
    stressOf(choices, market, blocks) ?? refuse("Shrinking needs prices or returns. A Σ alone can be repaired.");
  if (stress.kind === "correlations" && choices.fitTheta) {
    const crisis = crisisSigma(market, choices) ?? refuse("θ can only be fitted to a history with dates.");
    stress = { ...stress, amounts: await fitThetas(calculate, market, stress, crisis) };
  }
  const settings = stressSettingsWords(stress);
  const survey = {
    ...terms.survey,
    stressed: asSigma("Stressed Σ of all the factors", stressed(market.base, stress)),
    stressWords: `${STRESS_DONE[stress.kind]}${settings && ` (${settings})`}.`,
    restress: restressing(stress, terms.survey, blocks),
    crisis: stress.kind === "shrink" ? stress.period : undefined,
  };
  return { ...terms, survey };
}
