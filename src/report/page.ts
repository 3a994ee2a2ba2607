// The first page, which a committee can read alone. Its figures and words come from formulas, so an error shows as one.
import { listOf, quote } from "../engine/wording";
import { area } from "../sheets/area";
import type { SheetBuilder } from "../sheets/builder";
import type { Expression } from "../sheets/expression";
import { amountFormat } from "../sheets/looks";
import { FORMATS, LOOKS, type Look } from "../sheets/plan";
import type { Answer } from "../study/answer";
import type { Trust } from "../study/checks/index";
import type { LabelledPnl } from "../study/live";
import type { Study } from "../study/study";
import { startSheet } from "./sheetParts";

const QUESTIONS = {
  level: "Plausibility level",
  onceIn: "Once in so many years",
  pnl: "P&L to reach",
  scenario: "Scaled back to the level",
};
const WIDTHS = [28, 14, 16, 2, 42, 16];
const CHART_ROWS = 9;
const NARRATIVE_LINES = 4;
const HEADLINE: Look = { bold: true, size: 13, fill: "#EBF3FC" };

class Page {
  row = 4;

  constructor(
    readonly sheet: SheetBuilder,
    readonly money: Look,
  ) {}

  /** Between two columns of the present row. */
  across(first: string, last: string): string {
    return `${first}${this.row}:${last}${this.row}`;
  }

  heading(text: string): void {
    this.sheet.makeRoom(this.row, 1.6);
    this.sheet.heading(this.across("A", "F"), text);
    this.row++;
  }

  async text(text: Expression | string, ...looks: Look[]): Promise<void> {
    await this.sheet.paragraph(this.across("A", "F"), text, ...looks);
    this.row++;
  }

  /** Two tables of words and an amount, side by side. */
  async pair(...tables: { header: [string, string]; rows: readonly LabelledPnl[]; none: string }[]): Promise<void> {
    const { sheet, row: top } = this;
    for (const [k, { header, rows, none }] of tables.entries()) {
      const [first, last, figure] = k ? "EEF" : "ABC";
      sheet.header(`${first}${top}`, header[0], ...(k ? [] : [""]), header[1]);
      if (!rows.length) await sheet.paragraph(`${first}${top + 1}:${figure}${top + 1}`, none, LOOKS.note);
      for (const [i, { label, pnl }] of rows.entries()) {
        await sheet.paragraph(`${first}${top + 1 + i}:${last}${top + 1 + i}`, label.formula);
        await sheet.formula(`${figure}${top + 1 + i}`, pnl.formula, this.money, { wrap: true });
      }
    }
    this.row += 1 + Math.max(1, ...tables.map(({ rows }) => rows.length));
  }
}

async function placeScenario(page: Page, { drivers, formulas: { pnl } }: Answer): Promise<void> {
  page.heading("The scenario");
  const { sheet, row: top, money } = page;
  sheet.header(`A${top}`, "Driver", "Move", "P&L");
  for (const [k, { label, move, pnl: made }] of drivers.entries()) {
    await sheet.paragraph(`A${top + 1 + k}`, label.formula);
    await sheet.formula(`B${top + 1 + k}`, move.formula, LOOKS.right, { wrap: true });
    await sheet.formula(`C${top + 1 + k}`, made.formula, money, { wrap: true });
  }
  const last = top + drivers.length;
  sheet.plan.looks.push({ area: area(`A${last}:C${last}`), look: { ruled: true } });
  sheet.put(`A${last + 1}`, "P&L", LOOKS.key);
  await sheet.formula(`C${last + 1}`, pnl, money, LOOKS.key);
  if (drivers.length) {
    const place = area(`E${top}:F${top + CHART_ROWS - 1}`);
    sheet.plan.chart = {
      title: "P&L by driver",
      categoryTitle: "",
      valueTitle: "",
      across: true,
      series: area(`C${top}:C${last}`),
      categories: area(`A${top + 1}:A${last}`),
      place,
    };
  }
  page.row += CHART_ROWS;
}

async function placeChecks(page: Page, { checks }: Trust): Promise<void> {
  page.heading("How far to trust it");
  for (const { label, verdict, text } of checks) {
    await page.sheet.paragraph(page.across("A", "A"), label);
    await page.sheet.paragraph(page.across("B", "B"), verdict.formula, LOOKS.key);
    await page.sheet.paragraph(page.across("C", "F"), text.formula);
    page.row++;
  }
}

async function placeSignOff(page: Page): Promise<void> {
  const { sheet } = page;
  page.heading("Narrative");
  sheet.makeRoom(page.row, NARRATIVE_LINES);
  await page.text("", { fill: LOOKS.input.fill });
  for (const role of ["Prepared by", "Approved by"]) {
    sheet.makeRoom(page.row, 1.8);
    sheet.put(`A${page.row++}`, [[role, "", "", "", "Signature and date", ""]], LOOKS.note, { ruled: true });
  }
}

/** `further` are the names of the sheets that follow. */
export async function layOutPage(
  sheet: SheetBuilder,
  { answer, actions, trust, facts, besideVar }: Study,
  name: string,
  further: string[],
): Promise<void> {
  const { start, amount } = answer;
  startSheet(sheet, "Reverse stress test", WIDTHS);
  sheet.plan.isOnePage = true;
  const page = new Page(sheet, amountFormat([[answer.solution.pnl]]));
  await sheet.paragraph("A4", "Book", LOOKS.key);
  await sheet.paragraph(page.across("B", "F"), name || "Not named", LOOKS.key);
  page.row++;
  // It comes before any formula, as they all follow it.
  if (amount) {
    await sheet.paragraph(`A${page.row}`, QUESTIONS[start.from], LOOKS.key);
    const isRound = Number((start.amount ?? 0).toFixed(4)) === start.amount;
    await sheet.choice(
      `B${page.row++}`,
      amount,
      LOOKS.left,
      { wrap: true },
      start.from === "pnl" ? page.money : start.from === "onceIn" ? {} : isRound ? FORMATS.percent : FORMATS.level,
    );
  }
  for (const { label, text } of facts) {
    await sheet.paragraph(page.across("A", "A"), label, LOOKS.key);
    await sheet.paragraph(page.across("B", "F"), text.formula);
    page.row++;
  }
  await page.text(answer.headline.formula, HEADLINE);
  await page.text(trust.warning.formula, LOOKS.alarm);

  await placeScenario(page, answer);
  page.heading("Why it differs from VaR");
  await page.text(besideVar.text.formula);
  page.heading("History");
  const { past } = trust;
  if (past)
    await page.pair(
      { header: [`The book's worst ${past.noun}s`, "P&L"], rows: past.worst, none: "" },
      { header: ["Nearest to the scenario", "P&L"], rows: past.nearest, none: "None over this horizon." },
    );
  else await page.text("There is no history to hold this against.", LOOKS.note);
  page.heading("Alternatives and hedges");
  const { alternatives, hedges, terms } = actions;
  await page.pair(
    {
      header: ["Other ways to lose", "P&L"],
      rows: alternatives.rows,
      none: alternatives.failure ?? "There is no other.",
    },
    { header: ["Best hedges", "Worst P&L left"], rows: hedges.rows, none: hedges.failure ?? "" },
  );
  await page.text(terms.formula, LOOKS.note);
  await placeChecks(page, trust);
  await placeSignOff(page);
  await page.text(`Positions, sources and further figures: ${listOf(further.map(quote), further.length)}.`, LOOKS.note);
}
