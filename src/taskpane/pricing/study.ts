// One run through the user's cells, from its first checks to its result.
import { compare, pricesToCompare, probe, type Comparison } from "../../analysis/comparison";
import { refuse } from "../../engine/failure";
import { isRepeated, Pricing, type Model } from "../../engine/search/pricing";
import { count, figure, listOf } from "../../engine/wording";
import { addressOf } from "../../sheets/address";
import type { Workbook } from "../../sheets/workbook";
import type { Choices } from "../choices";
import { borrow } from "./borrowing";
import { WAYS } from "./holds";
import type { Plan } from "./plan";
import type { Prepared } from "./setup";

export interface Study extends Comparison, Prepared {
  readonly plan: Plan;
  readonly levels: readonly number[];
  readonly base: number;
  readonly evaluations: number;
  readonly finished: Date;
  /** What a reader must know before trusting it. */
  readonly cautions: string[];
}

export function runStudy(
  workbook: Workbook,
  choices: Choices,
  plan: Plan,
  prepared: Prepared,
  signal: AbortSignal,
  report: (fraction: number) => void,
): Promise<Study> {
  const { market, names, ask, leftOut } = prepared;
  const value = addressOf(plan.value);
  return borrow(workbook, choices, plan, signal, async ({ model, levels, base }) => {
    let priced = 0;
    const counted: Model = async (scenarios) => {
      const values = await model(scenarios);
      report((priced += values.length) / pricesToCompare(names.length, ask));
      return values;
    };
    const pricing = await Pricing.start(counted, names.length);
    if (!isRepeated(base, pricing.base))
      refuse(`${value} is ${figure(base)}, but ${figure(pricing.base)} once the inputs' own values are typed in.`);
    const { responds, recheck } = await probe(pricing, market.sigma.vols);
    const still = plan.inputs.filter((_, i) => !responds[i]);
    const astray = still.length === names.length ? still : still.filter(({ isReferredTo }) => !isReferredTo);
    if (astray.length)
      refuse(
        `${value} does not respond to ${listOf(astray.map(({ cell }) => addressOf(cell)))}. Check the cells, and the units of Σ.`,
      );

    const comparison = await compare(prepared, pricing);
    await recheck();
    const { evaluations, unpriced } = pricing;
    const shocks = comparison.answer?.repriced.scenario;
    const crossing = plan.inputs.filter(
      ({ holds }, i) => shocks && levels[i] > 0 && WAYS[holds].move(levels[i], shocks[i]) <= 0,
    );
    const factorsOf = (inputs: Plan["inputs"]) => listOf(inputs.map(({ factor }) => factor));
    const rough = plan.inputs.filter((_, i) => comparison.greeks.rough[i]);
    const cautions = [
      crossing.length > 0 &&
        `This scenario takes ${factorsOf(crossing)} to zero or below. If that cannot happen, add a bound.`,
      unpriced > 0 && `The model had no value in ${count(unpriced, "scenario")}. A worse case may lie among those.`,
      still.length > 0 && `The value did not respond to ${factorsOf(still)} alone, within 4 standard deviations.`,
      rough.length > 0 &&
        `The Greeks of ${factorsOf(rough)} are rough: they depend on the size of the bump, as with rounded prices or a kink.`,
      leftOut.length > 0 &&
        `Left out of Σ, having no cell: ${listOf(leftOut)}. Levels are for ${count(names.length, "factor")}.`,
    ].flatMap((caution) => caution || []);
    return { ...comparison, ...prepared, plan, levels, base, evaluations, finished: new Date(), cautions };
  });
}
