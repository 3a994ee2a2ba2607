import { refuse } from "../../engine/failure";
import { excel, words } from "../../sheets/excel/formula";
import { call, step } from "../../sheets/expression";
import { asSigma } from "../market/market";
import { overHorizon } from "../market/timing";
import { onMarketSigma, type LawKind } from "./law";

export const fittedT: LawKind = {
  label: "Student t, fitted to the history",
  heavier: { law: "copula", label: "Give each factor its own tails" },
  async fit(_, { market, survey, timing }) {
    const { returns } =
      market.history ?? refuse("A t can only be fitted to prices or returns. Choose another distribution.");
    const degrees = step("Fitted degrees of freedom", call("FITDIST", returns, "df"));
    const law = {
      ...onMarketSigma(market),
      name: "Student t",
      words: words`Student t, fitted with ${excel`ROUND(${degrees},1)`} degrees of freedom`,
    };
    // A stressed Σ is a covariance, so only the tails are taken from the fit.
    if (survey.stressed) return { ...law, dist: step("Distribution", words`tcov(${excel`ROUND(${degrees},2)`})`) };
    const base = asSigma("Fitted scale matrix", call("FITDIST", returns, "sigma"));
    return { ...law, dist: degrees, isScaled: true, base, sigma: overHorizon(base, timing) };
  },
};
