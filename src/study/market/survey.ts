// What the market data holds, whichever of its factors are then used.
import { Factors } from "../../analysis/inputs/factors";
import { labelOf } from "../../engine/wording";
import type { Look } from "../../previews/survey";
import { ask, tried, type Calculator, type Expression } from "../../sheets/expression";
import type { Spec } from "../spec";

interface GivenMarket {
  readonly marketIs: Spec["marketIs"];
  readonly given: Expression;
  readonly kinds?: Expression;
}

export interface Survey extends Look, GivenMarket {
  readonly factors: Factors;
  readonly labels: string[];
  /** A Σ of the same factors that stands in for the data's own. */
  readonly stressed?: Expression;
  /** The stress in words, if the study applied it. */
  readonly stressWords?: string;
  /** Applies the same stress to another Σ or t model of some of the factors. Only a stress of volatilities or correlations can. */
  restress?(sigma: Expression, labels: readonly string[]): Expression;
  /** The dates that the stressed Σ is estimated from, if the study shrank it to a period. */
  readonly crisis?: readonly [from: number, to: number];
}

async function look(calculate: Calculator, picked: GivenMarket): Promise<Survey> {
  const found = await ask(
    calculate,
    "survey",
    { market: picked.given, kinds: picked.kinds },
    { marketIs: picked.marketIs },
  );
  const { names, series } = found;
  return {
    ...found,
    ...picked,
    factors: new Factors("Σ", series.length, names),
    labels: series.map((_, i) => labelOf(names, i)),
  };
}

/** The data behind a stressed Σ still tells its units, its period and its past, if it has the same factors. */
async function lookBehind(calculate: Calculator, picked: GivenMarket | undefined, stressed: Expression | undefined) {
  if (!stressed) return picked && look(calculate, picked);
  const alone = await look(calculate, { marketIs: "sigma", given: stressed });
  const behind = picked && (await tried(look(calculate, picked)));
  return { ...(behind?.labels.join("\n") === alone.labels.join("\n") ? behind : alone), stressed };
}

/** Undefined if no market data is given. Dates that are in doubt may be four years off, so then none is shown. */
export async function surveyMarket(
  calculate: Calculator,
  picked: GivenMarket | undefined,
  stressed: Expression | undefined,
  areDatesInDoubt: boolean,
): Promise<Survey | undefined> {
  const survey = await lookBehind(calculate, picked, stressed);
  return survey && areDatesInDoubt ? { ...survey, span: undefined } : survey;
}
