// Margins cannot be scaled by the square root of time, so a longer horizon has a model of its own changes.
import { FEWEST_FOR_COPULA } from "../../analysis/copulas";
import { refuse } from "../../engine/failure";
import { excel, words } from "../../sheets/excel/formula";
import { analyse, step } from "../../sheets/expression";
import { fittedT } from "./fittedT";
import type { LawKind } from "./law";

export const copula: LawKind = {
  label: "Own tails and a copula, fitted to the history",
  isSearched: true,
  async fit(calculate, inputs) {
    const { market, survey, timing } = inputs;
    if (survey.stressed)
      refuse("A copula is fitted to the history, so it cannot take a stressed Σ. Go back to the unstressed one.");
    const { horizons, changes } =
      market.history ?? refuse("A copula can only be fitted to prices or returns. Choose another distribution.");
    if (!horizons) refuse(`A copula needs changes over the horizon, and the data has none over ${timing.horizon}.`);
    if (timing.ratio > 1 && changes / timing.ratio < FEWEST_FOR_COPULA)
      refuse(
        `A copula needs at least ${FEWEST_FOR_COPULA} separate changes over ${timing.horizon}, and the window holds ` +
          `${Math.floor(changes / timing.ratio)}. Choose a longer window, a shorter horizon or the forecast.`,
      );
    const sigma = step("Copula model", analyse("COPULA", horizons), { isWide: true });
    const { notes } = await sigma.result(calculate);
    return {
      ...{ sigma, dist: undefined, name: "copula", isScaled: true, validatedAs: "copula", resampledAs: undefined },
      words: words`Each factor's own skewed t, joined by a t copula with ${excel`ROUND(INDEX(${sigma},1,3),1)`} degrees of freedom`,
      horizonWords: "compounded into overlapping changes over the horizon",
      standIn: { ...(await fittedT.fit(calculate, inputs)), called: "the fitted t" },
      copulaNotes: { value: notes.join(" "), formula: excel`INDEX(${sigma},1,4)` },
    };
  },
};
