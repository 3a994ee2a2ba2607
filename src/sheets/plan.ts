// A new sheet, described once for Excel, for the playground and for an .xlsx file.
import type { Grid } from "../cells/grid";
import type { Area } from "./area";

export interface Look {
  readonly bold?: boolean;
  readonly size?: number;
  readonly color?: string;
  readonly fill?: string;
  readonly align?: "left" | "right";
  /** A line under the cells. */
  readonly ruled?: boolean;
  readonly numberFormat?: string;
  /** Text runs over several lines, from the top of the cell. */
  readonly wrap?: boolean;
}

export const INK = "#0F548C";

export const LOOKS = {
  title: { bold: true, size: 16, color: INK },
  heading: { bold: true, size: 12, color: INK, ruled: true },
  header: { bold: true, fill: "#EBF3FC", align: "right" },
  note: { color: "#616161" },
  key: { bold: true },
  alarm: { bold: true, color: "#B10E1C" },
  /** A cell that is there to be changed. */
  input: { color: "#0000FF", fill: "#FFF9E5" },
  left: { align: "left" },
  right: { align: "right" },
} as const satisfies Record<string, Look>;

/** Simple enough for every build and language of Excel. */
export const FORMATS = {
  money: { numberFormat: "#,##0" },
  number: { numberFormat: "0.00" },
  fine: { numberFormat: "0.0000" },
  percent: { numberFormat: "0.00%" },
  level: { numberFormat: "0.0000%" },
  date: { numberFormat: "yyyy-mm-dd" },
} as const satisfies Record<string, Look>;

export interface Block {
  readonly area: Area;
  /** With a formula, what it will spill. Text is always text, whatever it starts with. */
  readonly cells: Grid;
  readonly formula?: string;
}

/** By which a chart in a file is known for one of ERST's. */
export const CHART_NAME = "ERST chart";

export interface Chart {
  readonly title: string;
  readonly categoryTitle: string;
  readonly valueTitle: string;
  /** One series in each column, under its name. */
  readonly series: Area;
  readonly categories: Area;
  readonly place: Area;
  /** Bars that run across, the first at the top, in place of columns. */
  readonly across?: boolean;
  /** Thin lines, in place of columns. */
  readonly lines?: boolean;
}

export interface SheetPlan {
  readonly name: string;
  readonly blocks: Block[];
  /** Later ones add to, and override, earlier ones. */
  readonly looks: { readonly area: Area; readonly look: Look }[];
  /** In characters, from column A. */
  readonly widths: number[];
  chart?: Chart;
  merges?: Area[];
  /** The height of the rows that need more than one line, by row. */
  lines?: number[];
  /** It prints on one page, and not only one page wide. */
  isOnePage?: boolean;
  /** Further sheets that come with it, to which its formulas may refer, and they to it. */
  companions?: SheetPlan[];
}

/** The height of a line of text. */
export const POINTS_PER_LINE = 15;
/** Of a sheet that prints on one page, in inches. */
export const MARGIN = 0.5;

/** In the order of their tabs. */
export const sheetsOf = (plan: SheetPlan): SheetPlan[] => [plan, ...(plan.companions ?? [])];

/** The look of each cell that has one, by row and column. */
export function looksByCell({ looks }: SheetPlan): Look[][] {
  const merged: Look[][] = [];
  for (const { area, look } of looks) {
    for (let i = area.row; i < area.row + area.height; i++) {
      merged[i] ??= [];
      for (let j = area.column; j < area.column + area.width; j++) merged[i][j] = { ...merged[i][j], ...look };
    }
  }
  return merged;
}
