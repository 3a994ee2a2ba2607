// A study as a short text for a terminal.
import { formatAmount } from "../report/numberFormats";
import { spellChanges } from "../runner/demands";
import type { StudyCheck, StudyResult } from "../runner/types";
import { VERDICT_WORDS } from "../study/checks/check";
import { asFlag } from "./flags";

const WIDTH = 100;

/** Breaks text between words. Lines after the first start under `indent`. */
function wrapped(text: string, indent = 0): string {
  const lines = text.match(new RegExp(`\\S.{0,${WIDTH - indent - 1}}(?=\\s|$)|\\S+`, "g")) ?? [];
  return lines.join(`\n${" ".repeat(indent)}`);
}

/** Words at the left, and figures at the right. */
function table(rows: string[][]): string {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return rows
    .map((row) => `  ${row.map((text, j) => (j ? text.padStart(widths[j]) : text.padEnd(widths[j]))).join("   ")}`)
    .join("\n");
}

function checkLines({ verdict, label, text, remedy }: StudyCheck): string {
  const start = `  ${VERDICT_WORDS[verdict].padEnd(10)}`;
  const advice = remedy ? `\n${" ".repeat(start.length)}${remedy.label}: ${spellChanges(remedy.changes, asFlag)}` : "";
  return start + wrapped(`${label}. ${text}`, start.length) + advice;
}

export function summaryOf({ headline, warning, drivers, pnl, checks, facts, reading }: StudyResult): string {
  const rows = drivers.map((driver) => [driver.label, driver.move, formatAmount(driver.pnl)]);
  const terms = [...reading, ...Object.entries(facts).map(([label, text]) => `${label}: ${text}`)];
  return [
    [headline, warning].flatMap((text) => (text ? wrapped(text) : [])).join("\n"),
    table([["Driver", "Move", "P&L"], ...rows, ["P&L", "", formatAmount(pnl)]]),
    `How far to trust it\n${checks.map(checkLines).join("\n")}`,
    `What it rests on\n${terms.map((text) => `  ${wrapped(text, 4)}`).join("\n")}`,
  ].join("\n\n");
}
