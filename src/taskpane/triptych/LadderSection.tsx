import { useMemo } from "react";
import { isError, type Cell } from "../../cells/grid";
import { constant, type Calculator } from "../../sheets/expression";
import { Chart } from "../charts/Chart";
import { axis, legend, SYMBOLS, type Drawing } from "../charts/theme";
import { Figures, Note, Outcome } from "../controls/layout";
import { formatAmount, formatCompact, formatLevel } from "../format";
import { useTask } from "../useTask";
import { ladder, LADDER, LADDER_SERIES, type Setup } from "./model";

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
        const figures: Cell[][] = [];
        for (const series of ladder(problem, constant([LADDER]))) figures.push((await series.value(calculate))[0]);
        const columns = figures.map((column) => column.map((cell) => (typeof cell === "number" ? cell : NaN)));
        return { columns, drawing: drawLadder(columns), message: figures.flat().find(isError)?.message };
      },
      [problem],
    ),
  );
  return (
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
  );
}
