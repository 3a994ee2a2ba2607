import { useMemo } from "react";
import { at } from "../../linalg/matrix";
import { Chart } from "../charts/Chart";
import { axis, legend, type Drawing } from "../charts/theme";
import { Figures, Finding, Note, Notice } from "../controls/layout";
import { formatAmount, formatCompact, formatFixed, formatLevel, formatTail } from "../format";
import { zScores } from "../../engine/triptych/market";
import { WAYS } from "./holds";
import type { Study } from "./study";
import { accountOf, sentencesOf } from "./wording";

type Answer = NonNullable<Study["answer"]>;

function drawPath(path: Answer["path"]): Drawing {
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

function AnswerView({ study, answer: { repriced, byGreeks, path } }: { study: Study; answer: Answer }) {
  const drawing = useMemo(() => drawPath(path), [path]);
  const [ours, theirs] = [repriced, byGreeks].map((one) =>
    typeof one === "string"
      ? []
      : [formatAmount(one.pnl), formatLevel(one.level, one.tail), formatTail(one.tail), formatFixed(one.distance, 3)],
  );
  const z = zScores(study.market, repriced.scenario);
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
        rows={study.plan.inputs.map(({ factor, holds }, i) => [
          factor,
          formatAmount(repriced.scenario[i]),
          formatFixed(z[i]),
          formatAmount(WAYS[holds].move(study.levels[i], repriced.scenario[i])),
        ])}
      />
    </>
  );
}

export function StudyView({ study }: { study: Study }) {
  const { names, greeks, answer, cautions } = study;
  return (
    <>
      <Finding>{sentencesOf(study).join(" ")}</Finding>
      <Note>{accountOf(study)}</Note>
      {cautions.map((caution) => (
        <Notice key={caution} intent="warning">
          {caution}
        </Notice>
      ))}
      {answer && <AnswerView study={study} answer={answer} />}
      <Figures
        label="Measured Greeks"
        header={["Factor", "Delta", "Gamma"]}
        rows={names.map((name, i) => [name, formatAmount(greeks.deltas[i]), formatAmount(at(greeks.gammas, i, i))])}
      />
    </>
  );
}
