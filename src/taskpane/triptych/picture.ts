// The paper's picture: contours of plausibility, curves of equal P&L, and the scenario where the two meet.
import { contours } from "d3-contour";
import type { LineSeriesOption } from "echarts";
import { indices } from "../../linalg/matrix";
import { heightAt, type Point, type Slice } from "../../study/slice";
import { formatLevel } from "../../study/words";
import { axis, legend, shorten, tip, type Drawing } from "../charts/theme";
import { formatAmount, formatApart, formatFixed } from "../../report/numberFormats";

/** The curves are traced on this many points each way. */
const MESH = 70;

type Bounds = [min: number, max: number][];

/** Round limits around the points. */
function boundsOf(points: Point[]): Bounds {
  return [0, 1].map((k) => {
    const values = points.map((point) => point[k]);
    const [low, high] = [Math.min(...values), Math.max(...values)];
    const margin = 0.1 * (high - low) || 1;
    const step = 10 ** Math.floor(Math.log10(5 * margin));
    return [Math.floor((low - margin) / step) * step, Math.ceil((high + margin) / step) * step];
  });
}

/** The stretches of each level curve that lie within the bounds. */
function levelCurves(height: (point: Point) => number, bounds: Bounds, level: number): Point[][] {
  const toPoint = (mesh: number[]) =>
    bounds.map(([min, max], k) => min + ((max - min) * (mesh[k] - 0.5)) / (MESH - 1)) as Point;
  const heights = indices(0, MESH * MESH).map((k) => height(toPoint([(k % MESH) + 0.5, Math.floor(k / MESH) + 0.5])));
  // d3 closes each curve along the edge of the mesh, half a step outside the bounds. Those parts are cut.
  return contours()
    .size([MESH, MESH])
    .contour(heights, level)
    .coordinates.flat()
    .flatMap((ring) => {
      const stretches: Point[][] = [[]];
      for (const mesh of ring) {
        if (mesh.every((value) => value >= 0.5 && value <= MESH - 0.5))
          stretches[stretches.length - 1].push(toPoint(mesh));
        else stretches.push([]);
      }
      return stretches.filter((stretch) => stretch.length > 1);
    });
}

export function drawPicture(slice: Slice): Drawing {
  const { solution, levels, ties } = slice;
  const [across, up] = slice.axes.map((i) => solution.factors[i]);
  const shown = ([x, y]: Point): Point => [x + across.zScore, y + up.zScore];
  const pnlAt = ([x, y]: Point) => heightAt(slice.pnl, [x - across.zScore, y - up.zScore]);
  const ring = (radius: number) => slice.contour(radius).map(shown);

  const own = ring(solution.distance);
  const others = levels.filter(({ radius }) => Math.abs(radius - solution.distance) > 0.02 * radius);
  const firstOutside = others.find(({ radius }) => radius > solution.distance);
  const rings = others
    .filter((level) => level.radius < solution.distance || level === firstOutside)
    .map(({ level, radius }) => ({ level, points: ring(radius) }));
  const here = shown([0, 0]);
  const bounds = boundsOf([
    here,
    ...own,
    ...rings.flatMap(({ points }) => points),
    ...ties.map(({ point }) => shown(point)),
  ]);

  const corners = bounds[0].flatMap((x) => bounds[1].map((y) => pnlAt([x, y])));
  const middle = pnlAt(bounds.map(([min, max]) => (min + max) / 2) as Point);
  const [lowest, highest] = [Math.min(middle, ...corners), Math.max(middle, ...corners)];
  const step = Number(((highest - lowest) / 5).toPrecision(1));
  const pnls = step > 0 ? indices(Math.ceil(lowest / step), Math.floor(highest / step) + 1).map((k) => k * step) : [];

  return (palette) => {
    const curve = (
      name: string,
      color: string,
      text: string,
      points: Point[],
      strong: boolean,
      labelAt: number,
    ): LineSeriesOption => ({
      type: "line",
      name,
      color,
      z: strong ? 4 : 2,
      symbol: "circle",
      symbolSize: 7,
      showAllSymbol: true,
      emphasis: { disabled: true },
      lineStyle: {
        color,
        width: strong ? 2.25 : 1,
        opacity: strong ? 1 : 0.65,
        type: name === "Equal P&L" ? [5, 3] : "solid",
      },
      // The points are there to be pointed at, and one to carry the label.
      itemStyle: { color: "transparent" },
      labelLayout: { hideOverlap: true },
      data: points.map((value, k) => ({ value, label: { show: k === Math.floor(labelAt * points.length) } })),
      label: {
        show: true,
        position: "inside",
        formatter: () => text,
        color: palette.text,
        backgroundColor: palette.paper,
        padding: [1, 2],
        fontSize: 10,
        fontWeight: strong ? 600 : 400,
      },
      tooltip: { formatter: () => tip(`${name}: ${text}`) },
    });
    // Among many factors, two have little room of their own, and the scenario's ellipse can be too small for a label.
    const roomy = (points: Point[]) =>
      points.some(([x]) => Math.abs(x - points[0][0]) > 0.15 * (bounds[0][1] - bounds[0][0]));
    // A quarter turn from the scenario, since a tied one tends to lie half a turn away.
    const clearOf = (points: Point[]) => {
      const gaps = points.map(([x, y]) => Math.hypot(x - here[0], y - here[1]));
      return (gaps.indexOf(Math.min(...gaps)) / points.length + 0.25) % 1;
    };
    const ellipseOf = (level: string, points: Point[], strong: boolean) =>
      curve("Plausibility", palette.blue, level, points, strong, !roomy(points) ? -1 : strong ? clearOf(points) : 0.2);
    const curvesOf = (pnl: number, strong: boolean) =>
      levelCurves(pnlAt, bounds, pnl).map((points) =>
        curve(
          "Equal P&L",
          palette.orange,
          formatApart(pnl, step),
          points,
          strong,
          points.length < 20 ? -1 : strong ? 0.2 : 0.8,
        ),
      );
    const side = (k: number, name: string) => ({
      type: "value" as const,
      min: bounds[k][0],
      max: bounds[k][1],
      ...axis(palette, `${shorten(name, 22)}, ${solution.unit}`, {
        formatter: formatAmount,
        showMinLabel: false,
        showMaxLabel: false,
      }),
      splitLine: { show: false },
    });
    const describe =
      (title: string, [x, y]: Point) =>
      () =>
        tip(
          title,
          `${across.name}: ${formatFixed(x)}`,
          `${up.name}: ${formatFixed(y)}`,
          `P&L: ${formatAmount(solution.pnl)}`,
        );
    const marks = [{ point: [0, 0] as Point, inPlane: true }, ...ties].map(({ point, inPlane }, k) => ({
      value: shown(point),
      itemStyle: {
        color: inPlane ? palette.text : palette.paper,
        borderColor: inPlane ? palette.paper : palette.text,
        borderWidth: 1.5,
        opacity: 1,
      },
      tooltip: {
        formatter: describe(
          k === 0 ? "The scenario" : inPlane ? "A tied scenario" : "A tied scenario, off this plane",
          shown(point),
        ),
      },
    }));
    return {
      grid: { top: 26 },
      legend: {
        ...legend(palette),
        selectedMode: false,
        data: [
          { name: "Plausibility", lineStyle: { width: 2 } },
          { name: "Equal P&L", lineStyle: { width: 2 } },
          "Scenario",
        ],
      },
      xAxis: side(0, across.name),
      yAxis: side(1, up.name),
      series: [
        ellipseOf(formatLevel(solution.level), own, true),
        ...curvesOf(solution.pnl, true),
        ...rings.map(({ level, points }) => ellipseOf(formatLevel(level), points, false)),
        ...pnls.filter((pnl) => Math.abs(pnl - solution.pnl) > step / 3).flatMap((pnl) => curvesOf(pnl, false)),
        { type: "scatter", name: "Scenario", color: palette.text, z: 10, symbolSize: 12, data: marks },
      ],
    };
  };
}
