import { Body1Strong } from "@fluentui/react-components";
import { BarChart, HeatmapChart, LineChart, ScatterChart } from "echarts/charts";
import {
  GridComponent,
  LegendPlainComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
} from "echarts/components";
import { getInstanceByDom, init, use as install } from "echarts/core";
import { LabelLayout } from "echarts/features";
import { CanvasRenderer } from "echarts/renderers";
import { useEffect, useRef } from "react";
import { usePane } from "../context";
import { paletteOf, type Drawing } from "./theme";

install([
  BarChart,
  HeatmapChart,
  LineChart,
  ScatterChart,
  GridComponent,
  LegendPlainComponent,
  TooltipComponent,
  VisualMapContinuousComponent,
  LabelLayout,
  CanvasRenderer,
]);

export function Chart({ title, drawing, height }: { title: string; drawing: Drawing; height: number }) {
  const { dark } = usePane();
  const holder = useRef<HTMLDivElement>(null);

  useEffect(() => {
    if (!holder.current) return undefined;
    const chart = init(holder.current);
    const observer = new ResizeObserver(() => chart.resize());
    observer.observe(holder.current);
    return () => {
      observer.disconnect();
      chart.dispose();
    };
  }, []);

  useEffect(() => {
    const palette = paletteOf(dark);
    const { tooltip, grid, ...rest } = drawing(palette);
    const option = {
      animation: false,
      textStyle: { fontFamily: palette.font },
      grid: { left: 4, right: 12, top: 8, bottom: 4, outerBoundsMode: "same", outerBoundsContain: "all", ...grid },
      tooltip: {
        confine: true,
        backgroundColor: palette.paper,
        borderColor: palette.rule,
        textStyle: { color: palette.text, fontSize: 12 },
        ...tooltip,
      },
      ...rest,
    };
    if (holder.current) getInstanceByDom(holder.current)?.setOption(option, { notMerge: true });
  }, [drawing, dark]);

  return (
    <div style={{ marginTop: 6 }}>
      <Body1Strong as="h3" block style={{ margin: "0 0 6px" }}>
        {title}
      </Body1Strong>
      <div ref={holder} role="img" aria-label={title} style={{ height, overflow: "hidden" }} />
    </div>
  );
}
