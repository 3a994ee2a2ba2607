// The book's P&L against its VaR through time, and the laws side by side.
import { useMemo } from "react";
import { formatDate } from "../../analysis/history/calendar";
import type { Validation } from "../../analysis/validation";
import { COMPARISON_NOTE, outcomeWords } from "../../report/backtestSheet";
import { formatAmount, formatCompact, formatFixed } from "../../report/numberFormats";
import type { Calculator } from "../../sheets/expression";
import type { Answer } from "../../study/answer";
import { compareLaws } from "../../study/lawComparison";
import type { Memory } from "../../study/memory";
import { AT_99 } from "../../study/validation";
import { Chart } from "../charts/Chart";
import { axis, legend, type Drawing } from "../charts/theme";
import { Figures, Note, Notice, Outcome, Row } from "../controls/layout";
import { useTask } from "../useTask";
import { RemedyButton } from "./RemedyButton";

function drawPath({ rows, dates, pnls, valuesAtRisk }: Validation["path"]): Drawing {
  const limits = valuesAtRisk[AT_99];
  const line = { type: "line", symbol: "none", lineStyle: { width: 1 } } as const;
  return (palette) => ({
    grid: { top: 28 },
    legend: legend(palette),
    color: [palette.faint, palette.blue, palette.orange],
    tooltip: { trigger: "axis", valueFormatter: (value) => formatAmount(Number(value)) },
    xAxis: {
      type: "category",
      data: dates?.map(formatDate) ?? rows.map((row) => row + 1),
      ...axis(palette, dates ? "" : "Row", { fontSize: 10 }),
      axisLine: { onZero: false },
      splitLine: { show: false },
    },
    yAxis: { type: "value", ...axis(palette, "P&L", { formatter: formatCompact }) },
    series: [
      { ...line, name: "P&L", data: [...pnls] },
      { ...line, name: "99% VaR", data: [...limits] },
      {
        type: "scatter",
        name: "Beyond it",
        symbolSize: 4,
        data: [...pnls].flatMap((pnl, k) => (pnl < limits[k] ? [[k, pnl]] : [])),
      },
    ],
  });
}

export function PathChart({ path }: Validation) {
  const drawing = useMemo(() => drawPath(path), [path]);
  return <Chart title="P&L and the forecast VaR" drawing={drawing} height={230} />;
}

export function LawsSection({ answer, memory }: { answer: Answer; memory: Memory }) {
  const task = useTask(
    useMemo(() => (calculate: Calculator) => compareLaws({ calculate, memory }, answer), [answer, memory]),
  );
  return (
    <Outcome task={task}>
      {(comparison) =>
        comparison && (
          <>
            <Notice intent={comparison.recommended ? "info" : "warning"}>{comparison.recommendation}</Notice>

            <Figures
              label="Distributions"
              header={["Law", "99%", "99.9%", "Level", "Score"]}
              rows={comparison.laws.map(({ label, beyond99, beyond999, outside99, score }) => [
                label,
                ...[beyond99, beyond999, outside99].map((ratio) => formatFixed(ratio, 1)),
                formatFixed(score, 2),
              ])}
            />
            <Note>{comparison.laws.map((one) => `${one.label} — ${outcomeWords(one)}.`).join(" ")}</Note>
            <Note>{COMPARISON_NOTE}</Note>
            {comparison.remedy && (
              <Row>
                <RemedyButton remedy={comparison.remedy} />
              </Row>
            )}
          </>
        )
      }
    </Outcome>
  );
}
