import { webDarkTheme, webLightTheme } from "@fluentui/react-components";
import type { EChartsOption } from "echarts";

export interface Palette {
  readonly text: string;
  readonly faint: string;
  readonly rule: string;
  readonly paper: string;
  readonly font: string;
  /** Okabe and Ito's colours, which stay apart under every common colour blindness. */
  readonly blue: string;
  readonly orange: string;
  readonly green: string;
}

export function paletteOf(dark: boolean): Palette {
  const theme = dark ? webDarkTheme : webLightTheme;
  return {
    text: theme.colorNeutralForeground1,
    faint: theme.colorNeutralForeground3,
    rule: theme.colorNeutralStroke2,
    paper: theme.colorNeutralBackground1,
    font: theme.fontFamilyBase,
    ...(dark
      ? { blue: "#56B4E9", orange: "#E69F00", green: "#2BC79B" }
      : { blue: "#0072B2", orange: "#D55E00", green: "#009E73" }),
  };
}

export type Drawing = (palette: Palette) => EChartsOption;

/** What every axis shares. */
export function axis({ faint, rule }: Palette, name: string, label: object = {}) {
  return {
    name,
    nameLocation: "middle",
    nameGap: 24,
    nameTextStyle: { color: faint, fontSize: 11 },
    axisLabel: { color: faint, fontSize: 11, hideOverlap: true, ...label },
    axisLine: { lineStyle: { color: rule } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: rule, opacity: 0.6 } },
  } as const;
}

export function legend({ text }: Palette) {
  return { top: 3, itemWidth: 18, itemHeight: 8, itemGap: 10, padding: 0, textStyle: { color: text, fontSize: 11 } };
}

/** An element, not markup, so that a factor's name is only ever text. */
export function tip(...lines: string[]): HTMLElement {
  return Object.assign(document.createElement("div"), {
    textContent: lines.join("\n"),
    style: "white-space: pre-wrap; max-width: 240px",
  });
}

export const shorten = (name: string, most = 16): string => (name.length > most ? `${name.slice(0, most - 1)}…` : name);

/** So that lines differ by more than their colour. */
export const SYMBOLS = ["circle", "rect", "triangle"];
