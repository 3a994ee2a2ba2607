// Studies straight from the source, with no pane and no build. All the data is simulated.
import jStat from "jstat";
import * as functions from "../../src/functions";
import { calculatorOn } from "../../src/sheets/calculator";
import { fixed } from "../../src/sheets/expression";
import { findAnswer } from "../../src/study/answer";
import { Memory } from "../../src/study/memory";
import { startingPointOf } from "../../src/study/question/start";
import { setUp } from "../../src/study/setup";
import { DEFAULT_SPEC } from "../../src/study/spec";
import { completeStudy } from "../../src/study/study";
import { randomSource } from "./random";

export const calculate = calculatorOn(functions);

/** The study's own record, with the formulas of its live report. `ranges` are grids by their keys. */
export async function studyOf(choices, ranges) {
  const spec = { ...DEFAULT_SPEC, marketIs: "prices", ...choices };
  const data = Object.fromEntries(Object.entries(ranges).map(([key, cells]) => [key, fixed(cells)]));
  const session = { calculate, memory: new Memory() };
  const setup = await setUp(session, spec, data);
  return completeStudy(session, await findAnswer(session, setup.model, startingPointOf(spec, setup)));
}

export const DAYS = 600;
export const CRASH = 100;
/** Weekdays, from a Monday. */
export const dateOf = (t) => 43836 + t + 2 * Math.floor(t / 5);
export const radius = (n) => Math.sqrt(jStat.chisquare.inv(0.99, n));

/** Three stocks, with one crash in the first, and a yield in percent. */
export const moves = randomSource(4)
  .matrix(DAYS, 4)
  .map(([a, b, c, y], t) => [t === CRASH ? -0.2 : a / 100, (a + b) / 150, (a + c) / 100, y / 20]);
const history = moves.reduce(
  (rows, move) => [...rows, rows.at(-1).map((level, j) => (j < 3 ? level * (1 + move[j]) : level + move[j]))],
  [[100, 50, 80, 5]],
);
export const PRICES = [["Date", "AAA", "BBB", "CCC", "10 Yr"], ...history.map((row, t) => [dateOf(t), ...row])];
export const pnlsOf = (deltas, rows = moves) => rows.map((move) => jStat.dot(move, deltas));
/** The worst P&L at 99% of a linear book on n normal factors. */
export const worstOf = (deltas, n, rows) => -radius(n) * jStat.stdev(pnlsOf(deltas, rows), true);

export const STOCKS = [
  ["Ticker", "Delta (EUR)"],
  ["AAA", 3e7],
  ["BBB", -2e7],
];
export const DELTAS = [3e7, -2e7, 0, 0];

export const toCsv = (rows) => rows.map((row) => `${row.map((cell) => cell ?? "").join(",")}\n`).join("");
