// The report for a risk committee. What grows with the number of factors comes last, where it has room.
import { REPORT_LABELS } from "../../cells/report";
import { area } from "../../sheets/area";
import { SheetBuilder, type Placed } from "../../sheets/builder";
import { native, type Expression } from "../../sheets/expression";
import { amountFormat, dressReport } from "../../sheets/looks";
import { FORMATS, LOOKS } from "../../sheets/plan";
import { inputLines, listUnder, putChoice, SIGMA, startSheet } from "../sheetParts";
import { contributions, ladder, LADDER, LADDER_SERIES, solve, type Solved } from "./model";

const STARTS = {
  level: { label: "Plausibility level", heading: "The worst scenario", subject: "The worst scenario within the level" },
  pnl: {
    label: "P&L to reach",
    heading: "The most plausible scenario",
    subject: "The most plausible scenario for that P&L",
  },
  scenario: { label: "Scaled back to the level", heading: "The scenario", subject: "The scenario" },
};
const MOST_DRIVERS = 5;
const CHART_ROWS = 16;

/** A formula, so that it cannot fall out of step with the figures under it. */
function headline(subject: string, report: Placed, pnl: number): Expression {
  const decimals = Math.abs(pnl) >= 1000 || pnl === 0 ? 0 : Math.min(20, 3 - Math.floor(Math.log10(Math.abs(pnl))));
  const words = [`${subject} has a P&L of `, ", at a plausibility level of ", "%."];
  return native(
    [report.part(0, 1, 1, 1), report.part(2, 1, 1, 1)],
    (amount, level) => `"${words[0]}"&FIXED(${amount},${decimals})&"${words[1]}"&ROUND(100*${level},4)&"${words[2]}"`,
    ([[amount]], [[level]]) => {
      const figure = Number(amount).toLocaleString("en-US", {
        minimumFractionDigits: decimals,
        maximumFractionDigits: decimals,
      });
      return [[words[0] + figure + words[1] + Number((100 * Number(level)).toFixed(4)) + words[2]]];
    },
  );
}

/** The entry of a column that comes at `rank` when the factors are sorted by their contributions. */
function ranked(column: Placed, amounts: Placed, direction: number, rank: number): Expression {
  return native(
    [column, amounts],
    (values, by) => `INDEX(SORTBY(${values},${by},${direction}),${rank + 1})`,
    (values, by) => [
      values.map((row, i) => ({ row, key: Number(by[i][0]) })).sort((a, b) => direction * (a.key - b.key))[rank].row,
    ],
  );
}

export async function layOutReport(
  sheet: SheetBuilder,
  { problem: given, start, factors, pnl }: Solved,
): Promise<void> {
  const { label, heading, subject } = STARTS[start.from];
  startSheet(sheet, "Reverse stress test", [28, 18, 20, 16, 18]);

  await sheet.share(SIGMA, given.sigma);
  const problem = given;
  const inputs = [
    ...inputLines(given.sigma, problem),
    ...(start.from === "scenario" ? [["Scenario", start.scenario.text()]] : []),
  ];
  let row = listUnder(sheet, 6, "E", "Inputs", inputs);
  const amount = start.amount === undefined ? undefined : putChoice(sheet, row++ - 1, label, start.amount);
  amount?.look(start.from === "pnl" ? amountFormat(amount.cells) : FORMATS.level);
  row = listUnder(sheet, row, "E", "Assumptions", [
    ["Distribution", String(problem.dist ?? "normal")],
    ["Mean", problem.mean?.text() ?? "0"],
    ["P&L", "Second order in the factors, with today's Greeks. A loss is negative."],
    ["Plausibility level", "The probability of a scenario that is no more extreme."],
    ["Horizon and units", "Those of Σ and of the Greeks."],
  ]);

  const driversRow = row;
  const drivers = Math.min(MOST_DRIVERS, factors.length);
  row += drivers + 3;
  sheet.heading(`A${row}:E${row}`, "The worst P&L beside VaR and expected shortfall");
  sheet.header(`A${row + 1}`, "Level", ...LADDER_SERIES);
  const levels = sheet.put(
    `A${row + 2}`,
    LADDER.map((level) => [level]),
    LOOKS.left,
    FORMATS.percent,
    sheet.live ? LOOKS.input : {},
  );
  const series = ladder(problem, levels);
  const columns: Placed[] = [];
  for (const [k, expression] of series.entries())
    columns.push(await sheet.formula(`${"BCD"[k]}${row + 2}`, expression));
  for (const column of columns) column.look(amountFormat(columns[0].cells));
  const chartRow = row + LADDER.length + 3;
  sheet.plan.chart = {
    title: "P&L by level",
    categoryTitle: "Level",
    valueTitle: "P&L",
    series: area(`B${row + 1}:D${row + 1 + LADDER.length}`),
    categories: levels.area,
    place: area(`A${chartRow}:E${chartRow + CHART_ROWS - 1}`),
  };

  row = chartRow + CHART_ROWS + 1;
  sheet.heading(`A${row}:E${row}`, heading);
  const shocks = amountFormat(factors.map(({ shock }) => [shock]));
  const report = dressReport(await sheet.formula(`A${row + 1}`, solve(problem, start, amount)), shocks);
  const money = amountFormat(factors.map(({ value }) => [value]));
  const split = contributions(problem, report);
  const width = (await split.value(sheet.calculate))[0].length;
  sheet.put(`E${row + REPORT_LABELS.length}`, "Contribution", LOOKS.header, { ruled: true });
  const amounts = await sheet.formula(
    `E${row + REPORT_LABELS.length + 1}`,
    width === 1
      ? split
      : native(
          [split],
          (text) => `INDEX(${text},0,2)`,
          (cells) => cells.map((line) => line.slice(1)),
        ),
    money,
  );

  await sheet.formula("A4", headline(subject, report, pnl), LOOKS.key);
  sheet.heading(`A${driversRow}:E${driversRow}`, "What drives it");
  sheet.header(`A${driversRow + 1}`, "Factor", "Shock", "Standard deviations", "Share of P&L", "Contribution");
  const sources = [0, 1, 2, 3].map((j) => report.part(REPORT_LABELS.length, j, undefined, 1));
  const looks = [{}, shocks, FORMATS.number, FORMATS.percent, money];
  const direction = factors.reduce((total, { value }) => total + value, 0) > 0 ? -1 : 1;
  for (let rank = 0; rank < drivers; rank++) {
    for (const [j, source] of [...sources, amounts].entries()) {
      await sheet.formula(`${"ABCDE"[j]}${driversRow + 2 + rank}`, ranked(source, amounts, direction, rank), looks[j]);
    }
  }
}
