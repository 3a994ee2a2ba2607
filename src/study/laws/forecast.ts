// A Student t that is forecast for the horizon: at today's volatilities, or over the long run.
import { FEWEST_FOR_FORECAST } from "../../analysis/forecasts";
import { refuse } from "../../engine/failure";
import { BASES, type Basis } from "../../engine/forecast/fit";
import { words } from "../../sheets/excel/formula";
import { analyse, step } from "../../sheets/expression";
import { hasOverlappingRows, overHorizon, wholeRows } from "../market/timing";
import { degreesIn, underStress } from "./fittedT";
import type { FittedLaw, LawInputs, LawKind } from "./law";
import { normal } from "./normal";

export const BASIS_WORDS: Record<Basis, string> = { today: "at today's volatilities", "long run": "over the long run" };

/** Undefined if the data can be forecast from. */
function whyNoForecast({ market: { history }, timing }: Pick<LawInputs, "market" | "timing">): string | undefined {
  if (!history) return "A forecast needs prices or returns, and there is only a Σ.";
  if (history.changes < FEWEST_FOR_FORECAST)
    return `A forecast needs ${FEWEST_FOR_FORECAST} changes, and the window holds ${history.changes}.`;
  return hasOverlappingRows(timing) ? "A forecast needs changes that do not overlap." : undefined;
}

function forecastOn(wanted: Basis, label: string): LawKind {
  return {
    label,
    shrinks: (inputs) => (!inputs.survey.stressed || inputs.survey.restress !== undefined) && !whyNoForecast(inputs),
    async fit(calculate, inputs) {
      const { market, timing, needsLongRun } = inputs;
      const obstacle = whyNoForecast(inputs);
      if (obstacle || !market.history) refuse(`${obstacle} Choose another distribution.`);
      const { returns } = market.history;
      const rows = wholeRows(timing);
      const [today, longRun] = BASES.map((basis) =>
        step(`Forecast ${BASIS_WORDS[basis]}`, analyse("FORECAST", returns, rows, basis), { isWide: true }),
      );
      const basis = needsLongRun ? "long run" : wanted;
      const model = basis === "today" ? today : longRun;
      const { cautions, notes } = await model.result(calculate);

      // A horizon that is no whole number of rows is reached from the nearest one, by the square root of time.
      const [todaySigma, longRunSigma] = [today, longRun].map((one) =>
        overHorizon(one, { ...timing, ratio: timing.ratio / rows }),
      );
      const forecasts = { today: todaySigma, "long run": longRunSigma, basis, cautions, notes };
      const validatedAs = basis === "today" ? "forecast" : "long run";
      const law: FittedLaw = {
        ...{ forecasts, validatedAs, resampledAs: validatedAs },
        sigma: forecasts[basis],
        dist: undefined,
        isScaled: true,
        name: "Student t",
        words: words`Student t with ${degreesIn(model)} degrees of freedom, forecast ${BASIS_WORDS[basis]}`,
        horizonWords: `from which those over ${timing.horizon} are forecast`,
      };
      return underStress(law, model, inputs);
    },
  };
}

export const forecast = forecastOn("today", "Forecast at today's volatilities");
export const longRun = forecastOn("long run", "Forecast over the long run");

/** The default. */
export const forecastIfPossible: LawKind = {
  label: "Forecast, or normal without a history",
  shrinks: forecast.shrinks,
  fit: (calculate, inputs) => (whyNoForecast(inputs) ? normal : forecast).fit(calculate, inputs),
};
