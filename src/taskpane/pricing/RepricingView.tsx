// What a run of the user's cells found, beside what its Greeks say.
import { useMemo } from "react";
import { zScores } from "../../engine/triptych/market";
import { count } from "../../engine/wording";
import { at } from "../../linalg/matrix";
import type { Repricing } from "../../study/book/repricing";
import { SHOCK_ENTRIES } from "../../study/book/shockEntries";
import { formatChance, formatLevel } from "../../study/words";
import { Chart } from "../charts/Chart";
import { axis, legend, type Drawing } from "../charts/theme";
import { Figures, Note, Notice } from "../controls/layout";
import { formatAmount, formatCompact, formatFixed } from "../../report/numberFormats";

type RepricedAnswer = NonNullable<Repricing["answer"]>;

function drawPath(path: RepricedAnswer["path"]): Drawing {
  return (palette) => ({
    grid: { top: 28 },
    legend: legend(palette),
    color: [palette.orange, palette.blue],
    tooltip: { trigger: "axis", valueFormatter: (value) => formatAmount(Number(value)) },
    xAxis: { type: "value", max: 100, ...axis(palette, "% of the way from no shock") },
    yAxis: { type: "value", ...axis(palette, "P&L", { formatter: formatCompact }) },
    series: (["repriced", "byGreeks"] as const).map((key, k) => ({
      type: "line",
      name: ["Repriced", "Delta-gamma"][k],
      showSymbol: false,
      lineStyle: { type: k ? "dashed" : "solid" },
      data: path.map((point) => [100 * point.share, point[key]]),
    })),
  });
}

function BesideGreeks({
  repricing: { problem, priced, cells },
  answer: { repriced, byGreeks, path },
}: {
  repricing: Repricing;
  answer: RepricedAnswer;
}) {
  const drawing = useMemo(() => drawPath(path), [path]);
  const [ours, theirs] = [repriced, byGreeks].map((one) =>
    typeof one === "string"
      ? []
      : [formatAmount(one.pnl), formatLevel(one.level), formatChance(one.tail), formatFixed(one.distance, 3)],
  );
  const z = zScores(problem.market, repriced.scenario);
  return (
    <>
      <Figures
        label="Repriced result"
        header={["Measure", "Repriced", "Delta-gamma"]}
        rows={["P&L", "Plausibility level", "Tail probability", "Mahalanobis distance"].map((label, k) => [
          label,
          ours[k],
          theirs[k] ?? "none",
        ])}
      />
      {typeof byGreeks === "string" && <Note>With today's Greeks: {byGreeks}</Note>}
      <Chart title="P&L on the way to the scenario" drawing={drawing} height={220} />
      <Figures
        label="Repriced scenario"
        header={["Factor", "Shock", "In s.d.", "Its cell"]}
        rows={priced.map(({ factor, entry }, i) => [
          factor,
          formatAmount(repriced.scenario[i]),
          formatFixed(z[i]),
          cells ? formatAmount(SHOCK_ENTRIES[entry].move(cells[i].level, repriced.scenario[i])) : "",
        ])}
      />
    </>
  );
}

export const RepricingView = ({ repricing }: { repricing: Repricing }) =>
  repricing.answer && <BesideGreeks repricing={repricing} answer={repricing.answer} />;

export function MeasuredGreeks({
  repricing: { problem, greeks, cautions, evaluations, answer },
}: {
  repricing: Repricing;
}) {
  return (
    <>
      <Note>
        These are today's Greeks, for a move of 1 in each factor of Σ. The run took {count(evaluations, "repricing")},
        and the model is back as it was.
      </Note>
      {!answer &&
        cautions.map((caution) => (
          <Notice key={caution} intent="warning">
            {caution}
          </Notice>
        ))}
      <Figures
        label="Measured Greeks"
        header={["Factor", "Delta", "Gamma"]}
        rows={problem.names.map((name, i) => [
          name,
          formatAmount(greeks.deltas[i]),
          formatAmount(at(greeks.gammas, i, i)),
        ])}
      />
    </>
  );
}
