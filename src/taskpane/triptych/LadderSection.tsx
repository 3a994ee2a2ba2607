import { useMemo } from "react";
import { ask, type Calculator } from "../../sheets/expression";
import { Chart } from "../charts/Chart";
import { axis, legend, type Drawing } from "../charts/theme";
import { Figures, Note, Outcome, Section } from "../controls/layout";
import { formatAmount, formatCompact, formatLevel } from "../format";
import { useTask } from "../useTask";
import { LADDER, LADDER_SERIES, type Setup } from "./model";

const SYMBOLS = ["circle", "rect", "triangle"];

function drawLadder(columns: number[][]): Drawing {
  return (palette) => ({
    grid: { top: 28 },
    legend: legend(palette),
    color: [palette.orange, palette.blue, palette.green],
    tooltip: { trigger: "axis", valueFormatter: (value) => formatAmount(Number(value)) },
    xAxis: {
      type: "category",
      data: LADDER.map((level) => formatLevel(level)),
      ...axis(palette, "Level", { fontSize: 10 }),
      splitLine: { show: false },
    },
    yAxis: { type: "value", ...axis(palette, "P&L", { formatter: formatCompact }) },
    series: columns.map((data, k) => ({
      type: "line",
      name: LADDER_SERIES[k],
      symbol: SYMBOLS[k],
      symbolSize: 7,
      data,
    })),
  });
}

export function LadderSection({ problem }: { problem: Setup }) {
  const task = useTask(
    useMemo(
      () => async (calculate: Calculator) => {
        const figures = await ask(calculate, "ladder", problem, { levels: LADDER });
        const columns = figures.map((column) => column.map(({ value }) => value ?? NaN));
        return {
          columns,
          drawing: drawLadder(columns),
          message: figures.flat().find(({ failure }) => failure)?.failure,
        };
      },
      [problem],
    ),
  );
  return (
    <Section title="Beside VaR">
      <Outcome task={task}>
        {({ columns, drawing, message }) => (
          <>
            <Chart title="P&L against level" drawing={drawing} height={230} />
            <Figures
              label="P&L by level"
              header={["Level", ...LADDER_SERIES]}
              rows={LADDER.map((level, i) => [
                formatLevel(level),
                ...columns.map((column) => (Number.isNaN(column[i]) ? "none" : formatAmount(column[i]))),
              ])}
            />
            <Note>
              {message ??
                "The worst P&L looks at every scenario up to a level, so it lies beyond VaR, and further beyond with more factors."}
            </Note>
          </>
        )}
      </Outcome>
    </Section>
  );
}
