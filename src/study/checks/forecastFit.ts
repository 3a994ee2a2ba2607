// Whether the history suits a forecast: it may have stale series, jumps, trends or too few dates for the horizon.
import type { Check } from "./check";

export const forecastFitCheck: Check = {
  id: "forecastFit",
  label: "Forecast fit",
  run({ model: { law } }) {
    if (!law.forecasts) return undefined;
    const { cautions, notes } = law.forecasts;
    return {
      verdict: cautions.length ? "warning" : "pass",
      text: [...(cautions.length ? [] : ["No series is stale, has jumped or is led by its trend."]), ...notes].join(
        " ",
      ),
    };
  },
};
