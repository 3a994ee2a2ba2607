import { useCallback } from "react";
import { at, indices, type Matrix } from "../../linalg/matrix";
import { formatFixed } from "../../report/numberFormats";
import { Chart } from "./Chart";
import { axis, shorten, tip, type Drawing } from "./theme";

/** More tiles than this would be too small to see or point at, so neighbouring factors share one. */
const MOST_TILES = 50;
/** ColorBrewer's red to blue, which is safe for colour-blind readers. */
const SCALE = ["#B2182B", "#EF8A62", "#F7F7F7", "#67A9CF", "#2166AC"];

export const factorsPerTile = (factors: number): number => Math.ceil(factors / MOST_TILES);

export function HeatMap({ title, correlations, labels }: { title: string; correlations: Matrix; labels: string[] }) {
  const drawing = useCallback<Drawing>(
    (palette) => {
      const n = labels.length;
      const step = factorsPerTile(n);
      const count = Math.ceil(n / step);
      const tiles = indices(0, count).map((k) =>
        indices(Math.floor((k * n) / count), Math.floor(((k + 1) * n) / count)),
      );
      const average = (rows: number[], columns: number[]) => {
        const pairs = rows.flatMap((i) => columns.filter((j) => j !== i).map((j) => at(correlations, i, j)));
        return pairs.length ? pairs.reduce((total, value) => total + value, 0) / pairs.length : 1;
      };
      const data = tiles.flatMap((rows, y) => tiles.map((columns, x) => [x, y, average(rows, columns)]));
      const nameOf = (tile: number[]) =>
        labels[tile[0]] + (tile.length > 1 ? ` to ${labels[tile[tile.length - 1]]}` : "");
      const side = (label: object) => ({
        type: "category" as const,
        data: tiles.map((tile) => shorten(labels[tile[0]], 12)),
        ...axis(palette, "", { fontSize: 10, ...label }),
        splitLine: { show: false },
      });
      return {
        grid: { top: 34, right: 4 },
        xAxis: side({ rotate: 90 }),
        yAxis: { ...side({}), inverse: true },
        visualMap: {
          min: -1,
          max: 1,
          precision: 1,
          orient: "horizontal",
          top: 0,
          right: 0,
          itemWidth: 10,
          itemHeight: 120,
          hoverLink: false,
          text: ["+1", "Correlation −1"],
          textStyle: { color: palette.faint, fontSize: 11 },
          inRange: { color: SCALE },
        },
        tooltip: {
          formatter: (item) => {
            const [x, y, value] = data[[item].flat()[0].dataIndex];
            return tip(
              nameOf(tiles[y]),
              `with ${nameOf(tiles[x])}`,
              `${step > 1 ? "Mean correlation" : "Correlation"}: ${formatFixed(value)}`,
            );
          },
        },
        series: [{ type: "heatmap", progressive: 0, data }],
      };
    },
    [correlations, labels],
  );
  return <Chart title={title} drawing={drawing} height={310} />;
}
