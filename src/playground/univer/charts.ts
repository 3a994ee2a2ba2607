// Univer draws no charts, but a report's must reach the saved file. Its titles stay with the sheet, and hidden names follow its cells.
import type { IDefinedNamesServiceParam } from "@univerjs/engine-formula";
import { parseReference } from "../../sheets/address";
import type { Chart } from "../../sheets/plan";
import { anchorOn } from "./places";

const AREAS = ["series", "categories", "place"] as const;
export const CHART_ANCHOR = "_ERST_chart_";

export type ChartTitles = Omit<Chart, (typeof AREAS)[number]> & { readonly key: string };

export const chartTitles = (key: string, { title, categoryTitle, valueTitle, across, lines }: Chart): ChartTitles => ({
  key,
  title,
  categoryTitle,
  valueTitle,
  ...(across && { across }),
  ...(lines && { lines }),
});

export const chartAnchors = (key: string, sheet: string, chart: Chart): IDefinedNamesServiceParam[] =>
  AREAS.map((part) => anchorOn(`${CHART_ANCHOR}${key}_${part}`, { sheet, area: chart[part] }));

/** Undefined once its cells have been deleted. */
export function findChart(
  { key, ...titles }: ChartTitles,
  names: readonly IDefinedNamesServiceParam[],
): Chart | undefined {
  const [series, categories, place] = AREAS.map((part) => {
    const found = parseReference(
      names.find(({ name }) => name === `${CHART_ANCHOR}${key}_${part}`)?.formulaOrRefString ?? "",
    );
    return found?.kind === "area" ? found.area : undefined;
  });
  return series && categories && place && { ...titles, series, categories, place };
}
