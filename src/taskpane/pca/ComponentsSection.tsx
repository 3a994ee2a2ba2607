import { useMemo, useState } from "react";
import { curveOrder } from "../../analysis/factors/names";
import type { Entry } from "../../previews/figures";
import { ask, type Calculator } from "../../sheets/expression";
import { Bars } from "../charts/Bars";
import { Chart } from "../charts/Chart";
import { axis, legend, shorten, SYMBOLS, type Drawing } from "../charts/theme";
import { usePane } from "../context";
import { Choice, Switcher } from "../controls/fields";
import { Fold } from "../controls/Fold";
import { Outcome, Section } from "../controls/layout";
import { formatFixed, formatShare } from "../../report/numberFormats";
import type { MarketData } from "../../study/market/market";
import { useTask } from "../useTask";

const MOST_COMPONENTS = 15;
const BASES = { correlations: "Of correlations", covariance: "Of Σ itself" };

function drawScree(shares: number[], cumulative: number[]): Drawing {
  return (palette) => ({
    grid: { top: 28 },
    legend: legend(palette),
    tooltip: { trigger: "axis", valueFormatter: (value) => formatShare(Number(value)) },
    xAxis: {
      type: "category",
      data: shares.map((_, k) => String(k + 1)),
      ...axis(palette, "Component"),
      splitLine: { show: false },
    },
    yAxis: {
      type: "value",
      max: 1,
      ...axis(palette, "Share of variance", { formatter: (share: number) => `${Math.round(100 * share)}%` }),
    },
    series: [
      { type: "bar", name: "Each", color: palette.blue, barMaxWidth: 28, data: shares },
      { type: "line", name: "Cumulative", color: palette.orange, symbol: "circle", symbolSize: 5, data: cumulative },
    ],
  });
}

/** The first components along a curve, from its shortest tenor. */
function drawCurves(loadings: Entry[][], labels: string[], order: number[]): Drawing {
  return (palette) => ({
    grid: { top: 28 },
    legend: legend(palette),
    color: [palette.blue, palette.orange, palette.green],
    tooltip: { trigger: "axis", renderMode: "richText", valueFormatter: (value) => formatFixed(Number(value)) },
    xAxis: {
      type: "category",
      data: order.map((i) => shorten(loadings[0][i].name)),
      ...axis(palette, "Tenor"),
      splitLine: { show: false },
    },
    yAxis: { type: "value", ...axis(palette, "Loading") },
    series: SYMBOLS.slice(0, loadings.length).map((symbol, k) => ({
      type: "line",
      name: labels[k],
      symbol,
      symbolSize: 7,
      data: order.map((i) => loadings[k][i].value),
    })),
  });
}

export function ComponentsSection({ market }: { market: MarketData }) {
  const { settings, update } = usePane();
  const basis = settings.components;
  const [component, setComponent] = useState("0");
  const task = useTask(
    useMemo(
      () => async (calculate: Calculator) => {
        const { sigma, labels } = market;
        const options = { standardised: basis === "correlations", count: Math.min(MOST_COMPONENTS, labels.length) };
        const { shares, cumulative, loadings, labels: names } = await ask(calculate, "components", { sigma }, options);
        const order = curveOrder(market.factors.names);
        return {
          scree: drawScree(shares, cumulative),
          options: Object.fromEntries(
            shares.map((share, k) => [k, `${names[k]}: ${formatShare(share)} of the factors' variance`]),
          ),
          loadings,
          curves: order && drawCurves(loadings, names, order),
        };
      },
      [market, basis],
    ),
  );
  return (
    <Section title="Principal components">
      <Switcher label="Components of" value={basis} options={BASES} onChange={(components) => update({ components })} />
      <Outcome task={task}>
        {({ scree, options, loadings, curves }) => {
          const k = Math.min(Number(component), loadings.length - 1);
          return (
            <>
              <Chart
                title={`Scree plot${market.labels.length > MOST_COMPONENTS ? `: the first ${MOST_COMPONENTS}` : ""}`}
                drawing={scree}
                height={210}
              />
              {curves && <Chart title="Loadings along the curve" drawing={curves} height={210} />}
              <Fold title="One component's loadings">
                <Choice label="Component" value={String(k)} options={options} onChange={setComponent} />
                <Bars title="Loadings" unit="Loading" entries={loadings[k]} />
              </Fold>
            </>
          );
        }}
      </Outcome>
    </Section>
  );
}
