import { refuse } from "../../engine/failure";
import { excel, words } from "../../sheets/excel/formula";
import { call, step, type Expression } from "../../sheets/expression";
import { overHorizon } from "../market/timing";
import { onMarketSigma, type FittedLaw, type LawInputs, type LawKind } from "./law";

/** The degrees of freedom of a t model, rounded to so many decimals. */
export const degreesIn = (model: Expression, decimals = 1): Expression => excel`ROUND(INDEX(${model},1,2),${decimals})`;

/** A law that is a t model, under any stress. `model` has its degrees of freedom. */
export function underStress(law: FittedLaw, model: Expression, { market, survey }: LawInputs): FittedLaw {
  if (!survey.stressed) return law;
  const unstressed = law.sigma;
  if (survey.restress) return { ...law, unstressed, sigma: survey.restress(law.sigma, market.labels) };
  // A Σ from elsewhere is a covariance, so only the tails are taken from the model.
  return {
    ...onMarketSigma(market),
    unstressed,
    dist: step("Distribution", words`tcov(${degreesIn(model, 2)})`),
    name: law.name,
    words: words`Student t with ${degreesIn(model)} degrees of freedom from the history, and the stressed Σ as its covariance`,
  };
}

export const fittedT: LawKind = {
  label: "Student t, fitted to the history",
  async fit(_, inputs) {
    const { market, timing } = inputs;
    const { returns } =
      market.history ?? refuse("A t can only be fitted to prices or returns. Choose another distribution.");
    const model = step("Fitted t model", call("FITDIST", returns, "model"), { isWide: true });
    const law: FittedLaw = {
      ...onMarketSigma(market),
      ...{ sigma: overHorizon(model, timing), isScaled: true, validatedAs: "t", resampledAs: "t" },
      name: "Student t",
      words: words`Student t, fitted with ${degreesIn(model)} degrees of freedom`,
    };
    return underStress(law, model, inputs);
  },
};
