import { useMemo } from "react";
import { isError, type Cell } from "../../cells/grid";
import type { Calculator } from "../../sheets/expression";
import { LADDER_LEVELS, type LadderOfLevels } from "../../study/ladder";
import { formatLevel } from "../../study/words";
import { Chart } from "../charts/Chart";
import { axis, legend, SYMBOLS, type Drawing } from "../charts/theme";
import { Figures, Note, Outcome } from "../controls/layout";
import { formatAmount, formatCompact } from "../../report/numberFormats";
import { useTask } from "../useTask";

function drawLadder(names: string[], columns: number[][]): Drawing {
  return (palette) => ({
    grid: { top: 28 },
    legend: legend(palette),
    color: [palette.orange, palette.blue, palette.green],
    tooltip: { trigger: "axis", valueFormatter: (value) => formatAmount(Number(value)) },
    xAxis: {
      type: "category",
      data: LADDER_LEVELS.map((level) => formatLevel(level)),
      ...axis(palette, "Level", { fontSize: 10 }),
      splitLine: { show: false },
    },
    yAxis: { type: "value", ...axis(palette, "P&L", { formatter: formatCompact }) },
    series: columns.map((data, k) => ({
      type: "line",
      name: names[k],
      symbol: SYMBOLS[k],
      symbolSize: 7,
      data,
    })),
  });
}

export function LadderSection({ ladder }: { ladder: LadderOfLevels }) {
  const task = useTask(
    useMemo(
      () => async (calculate: Calculator) => {
        const figures: Cell[][] = [];
        for (const { column } of ladder.series) figures.push((await column.value(calculate)).flat());
        const names = ladder.series.map(({ name }) => name);
        const columns = figures.map((column) => column.map((cell) => (typeof cell === "number" ? cell : NaN)));
        return { names, columns, drawing: drawLadder(names, columns), message: figures.flat().find(isError)?.message };
      },
      [ladder],
    ),
  );
  return (
    <Outcome task={task}>
      {({ names, columns, drawing, message }) => (
        <>
          <Chart title="P&L against level" drawing={drawing} height={230} />
          <Figures
            label="P&L by level"
            header={["Level", ...names]}
            rows={LADDER_LEVELS.map((level, i) => [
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
