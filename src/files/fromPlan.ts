// A sheet plan as a sheet of a document.
import { INK, looksByCell, POINTS_PER_LINE, type Look, type SheetPlan } from "../sheets/plan";
import type { Band, Document, Sheet, SheetCell, Style } from "./document";
import { PIXELS_PER_POINT } from "./xlsx/xml";

const PIXELS_PER_CHARACTER = 7.5;
const TITLE_HEIGHT = 32;

const toStyle = ({ ruled, ...others }: Look): Style => ({
  ...others,
  ...(others.wrap && { vertical: "top" }),
  ...(ruled && { bottom: { line: "thin", color: INK } }),
});

export function sheetFromPlan(plan: SheetPlan): Sheet {
  const cells: SheetCell[][] = [];
  for (const { area, cells: values, formula: text } of plan.blocks) {
    const spills = area.height * area.width > 1 ? ([area.height, area.width] as const) : undefined;
    values.forEach((line, i) =>
      line.forEach((value, j) => {
        if (!text && (value === null || value === "")) return;
        const role = text && (i + j ? { spilled: true } : { formula: { text, spills } });
        (cells[area.row + i] ??= [])[area.column + j] = { value, ...role };
      }),
    );
  }
  looksByCell(plan).forEach((line, i) =>
    line.forEach((look, j) => ((cells[i] ??= [])[j] = { ...(cells[i][j] ?? { value: null }), style: toStyle(look) })),
  );
  const isDressed = plan.looks.length > 0;
  const rows =
    plan.lines?.map((lines): Band => ({ size: Math.round(lines * POINTS_PER_LINE * PIXELS_PER_POINT) })) ?? [];
  if (isDressed) rows[0] ??= { size: TITLE_HEIGHT };
  return {
    name: plan.name,
    cells,
    rows,
    columns: plan.widths.map((characters) => ({ size: Math.round(characters * PIXELS_PER_CHARACTER) })),
    merges: plan.merges ?? [],
    charts: plan.chart ? [plan.chart] : [],
    gridlines: !isDressed,
    ...(plan.isOnePage && { isOnePage: true }),
  };
}

export function documentFromPlans(name: string, plans: readonly SheetPlan[]): Document {
  return { name, sheets: plans.map(sheetFromPlan), names: [], activeSheet: 0, dateSystem: 1900, leftOut: [] };
}
