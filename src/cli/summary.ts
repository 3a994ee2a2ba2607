// A study as a short text for a terminal.
import { COMPARISON_HEADER, COMPARISON_NOTE, comparisonRows } from "../report/backtestSheet";
import { formatAmount } from "../report/numberFormats";
import { spellChanges } from "../runner/demands";
import type { StudyCheck, StudyComparison, StudyResult } from "../runner/types";
import { VERDICT_WORDS } from "../study/checks/check";
import { asFlag } from "./flags";

const WIDTH = 100;

/** Breaks text between words. Lines after the first start under `indent`. */
function wrapped(text: string, indent = 0): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(indent)}`);
}

/** Words at the left, and figures at the right. The column `lastWords` holds words too. */
function table(rows: string[][], lastWords?: number): string {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return rows
    .map((row) =>
      `  ${row.map((text, j) => (j && j !== lastWords ? text.padStart(widths[j]) : text.padEnd(widths[j]))).join("   ")}`.trimEnd(),
    )
    .join("\n");
}

function checkLines({ verdict, label, text, remedy }: StudyCheck): string {
  const start = `  ${VERDICT_WORDS[verdict].padEnd(10)}`;
  const more = remedy?.changes.window ? ", without --since or --until" : "";
  const advice = remedy
    ? `\n${" ".repeat(start.length)}${remedy.label}: ${spellChanges(remedy.changes, asFlag)}${more}`
    : "";
  return start + wrapped(`${label}. ${text}`, start.length) + advice;
}

function comparisonLines(comparison: StudyComparison): string {
  const rows = comparisonRows(comparison).map((row) =>
    row.map((cell) => (typeof cell === "number" ? cell.toFixed(2) : cell)),
  );
  const words = [COMPARISON_NOTE, comparison.recommendation].map((text) => wrapped(text, 2)).join("\n  ");
  return `The laws compared\n${table([COMPARISON_HEADER, ...rows], COMPARISON_HEADER.length - 1)}\n  ${words}`;
}

export function summaryOf({
  headline,
  warning,
  drivers,
  pnl,
  checks,
  comparison,
  facts,
  reading,
}: StudyResult): string {
  const rows = drivers.map((driver) => [driver.label, driver.move, formatAmount(driver.pnl)]);
  const terms = [...reading, ...Object.entries(facts).map(([label, text]) => `${label}: ${text}`)];
  return [
    [headline, warning].flatMap((text) => (text ? wrapped(text) : [])).join("\n"),
    table([["Driver", "Move", "P&L"], ...rows, ["P&L", "", formatAmount(pnl)]]),
    `How far to trust it\n${checks.map(checkLines).join("\n")}`,
    ...(comparison ? [comparisonLines(comparison)] : []),
    `What it rests on\n${terms.map((text) => `  ${wrapped(text, 4)}`).join("\n")}`,
  ].join("\n\n");
}
