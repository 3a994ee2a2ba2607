import { useMemo, useState } from "react";
import { ask, type Calculator } from "../../sheets/expression";
import { Bars } from "../charts/Bars";
import { Chart } from "../charts/Chart";
import { axis, legend, type Drawing } from "../charts/theme";
import { usePane } from "../context";
import { Choice, Switcher } from "../controls/fields";
import { Outcome, Section } from "../controls/layout";
import { formatShare } from "../format";
import type { MarketData } from "../inputs/market";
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

export function ComponentsSection({ market }: { market: MarketData }) {
  const { settings, update } = usePane();
  const basis = settings.components;
  const [component, setComponent] = useState("0");
  const task = useTask(
    useMemo(
      () => async (calculate: Calculator) => {
        const { sigma, labels } = market;
        const options = { standardised: basis === "correlations", count: Math.min(MOST_COMPONENTS, labels.length) };
        const { shares, cumulative, loadings } = await ask(calculate, "components", { sigma }, options);
        return {
          scree: drawScree(shares, cumulative),
          options: Object.fromEntries(shares.map((share, k) => [k, `${k + 1}: ${formatShare(share)} of the variance`])),
          loadings,
        };
      },
      [market, basis],
    ),
  );
  return (
    <Section title="Principal components">
      <Switcher label="Components of" value={basis} options={BASES} onChange={(components) => update({ components })} />
      <Outcome task={task}>
        {({ scree, options, loadings }) => {
          const k = Math.min(Number(component), loadings.length - 1);
          return (
            <>
              <Chart
                title={`Scree plot${market.labels.length > MOST_COMPONENTS ? `: the first ${MOST_COMPONENTS}` : ""}`}
                drawing={scree}
                height={210}
              />
              <Choice label="Component" value={String(k)} options={options} onChange={setComponent} />
              <Bars title="Loadings" unit="Loading" entries={loadings[k]} />
            </>
          );
        }}
      </Outcome>
    </Section>
  );
}
