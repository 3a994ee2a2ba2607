import { isError, type Cell } from "../../cells/grid";
import { corner } from "../../sheets/area";
import { CHART_NAME, INK, MARGIN, POINTS_PER_LINE, type Chart, type Look, type SheetPlan } from "../../sheets/plan";
import { CELLS_AT_ONCE, piecesOf, rangeOf } from "./run";

const POINTS_PER_CHARACTER = 5.7;
/** A sheet prints one page wide. This is more pages than it can need, so its length never shrinks it. */
const MOST_PAGES = 100;

/** Excel reads a value as if it were typed. The apostrophe keeps "=1+1", "-x" and "1/2" as text, and is not stored. */
function toValue(cell: Cell): string | number | boolean {
  if (isError(cell)) return cell.code;
  return typeof cell === "string" && cell !== "" ? `'${cell}` : (cell ?? "");
}

function applyLook(range: Excel.Range, height: number, width: number, look: Look): void {
  const { format } = range;
  if (look.bold) format.font.bold = true;
  if (look.size) format.font.size = look.size;
  if (look.color) format.font.color = look.color;
  if (look.fill) format.fill.color = look.fill;
  if (look.align) format.horizontalAlignment = look.align === "left" ? "Left" : "Right";
  if (look.ruled) Object.assign(format.borders.getItem("EdgeBottom"), { style: "Continuous", color: INK });
  if (look.wrap) Object.assign(format, { wrapText: true, verticalAlignment: "Top" });
  if (look.numberFormat)
    range.numberFormat = Array.from({ length: height }, () => Array<string | undefined>(width).fill(look.numberFormat));
}

function addChart(sheet: Excel.Worksheet, plan: Chart): void {
  const chart = sheet.charts.add(
    plan.lines ? "Line" : plan.across ? "BarClustered" : "ColumnClustered",
    rangeOf(sheet, plan.series),
    "Columns",
  );
  for (let k = 0; k < plan.series.width; k++) chart.series.getItemAt(k).setXAxisValues(rangeOf(sheet, plan.categories));
  chart.name = CHART_NAME;
  chart.title.text = plan.title;
  if (plan.series.width > 1) chart.legend.position = "Bottom";
  else chart.legend.visible = false;
  const { categoryAxis, valueAxis } = chart.axes;
  categoryAxis.tickLabelPosition = "Low";
  if (plan.across) {
    categoryAxis.reversePlotOrder = true;
    categoryAxis.tickLabelSpacing = 1;
  }
  if (plan.categoryTitle) categoryAxis.title.text = plan.categoryTitle;
  if (plan.valueTitle) valueAxis.title.text = plan.valueTitle;
  const { row, column, height, width } = plan.place;
  chart.setPosition(sheet.getCell(row, column), sheet.getCell(row + height - 1, column + width - 1));
}

export async function fill(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  plan: SheetPlan,
  signal: AbortSignal,
) {
  let queued = 0;
  const makeRoom = async (cells: number) => {
    signal.throwIfAborted();
    if ((queued += cells) <= CELLS_AT_ONCE) return;
    await context.sync();
    queued = cells;
  };
  for (const { area, cells } of plan.blocks.filter((block) => !block.formula)) {
    for (const piece of piecesOf(area)) {
      await makeRoom(piece.height * piece.width);
      const first = piece.row - area.row;
      rangeOf(sheet, piece).values = cells.slice(first, first + piece.height).map((row) => row.map(toValue));
    }
  }
  for (const { area, formula } of plan.blocks) if (formula) rangeOf(sheet, corner(area)).formulas = [[formula]];
  for (const { area, look } of plan.looks) {
    await makeRoom(area.height * area.width);
    applyLook(rangeOf(sheet, area), area.height, area.width, look);
  }
  plan.widths.forEach((characters, j) => (sheet.getCell(0, j).format.columnWidth = characters * POINTS_PER_CHARACTER));
  plan.lines?.forEach((lines, i) => (sheet.getCell(i, 0).format.rowHeight = lines * POINTS_PER_LINE));
  for (const area of plan.merges ?? []) rangeOf(sheet, area).merge();
  sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: plan.isOnePage ? 1 : MOST_PAGES };
  if (plan.isOnePage)
    sheet.pageLayout.setPrintMargins("Inches", { left: MARGIN, right: MARGIN, top: MARGIN, bottom: MARGIN });
  if (plan.chart) addChart(sheet, plan.chart);
  await context.sync();
}
