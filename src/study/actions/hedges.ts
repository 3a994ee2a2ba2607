// The best hedges in one factor each.
import { ErstError } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { excel, words } from "../../sheets/excel/formula";
import { analyse, constant, outcomeOf, step, type Calculator, type Expression } from "../../sheets/expression";
import type { Answer } from "../answer";
import { rowsAfter, say, type LabelledPnl } from "../live";
import { ellipticalOperands } from "../riskModel";
import { figureWords, moneyWords } from "../words";

const MOST_SHOWN = 3;
/** Hedges are sought among this many of the factors that move most, and as many that cost most. */
const CANDIDATES = 12;

export interface SingleHedge extends LabelledPnl {
  readonly factor: string;
  /** The delta to add, for a move of 1. The P&L is the worst that is left with it. */
  readonly delta: number;
}

export interface Hedges {
  readonly rows: readonly SingleHedge[];
  /** Why there are none. */
  readonly failure?: string;
}

/** By their places among the factors in play. */
function candidatesFor({ solution: { factors }, model: { market } }: Answer): number[] {
  const largest = (sizes: number[]) =>
    indices(0, sizes.length)
      .sort((a, b) => Math.abs(sizes[b]) - Math.abs(sizes[a]))
      .slice(0, CANDIDATES);
  const [costs, moves] = [factors.map(({ pnl }) => pnl), factors.map(({ shock }, k) => shock / market.vols[k])];
  return [...new Set([...largest(costs), ...largest(moves)])].sort((a, b) => a - b);
}

export async function findHedges(calculate: Calculator, answer: Answer, level: Expression): Promise<Hedges> {
  const { book, inPlay, currency } = answer.model;
  const { sigma, dist } = ellipticalOperands(answer.model);
  const { A = 0, B = 0 } = answer.greeks.operands;
  const chosen = candidatesFor(answer);
  const factors = chosen.map((k) => book.labels[inPlay[k]]);
  const names = step("Hedges that were tried", constant(factors.map((name) => [name])));
  const instruments = book.hasNames
    ? names
    : step("Their deltas", constant(inPlay.map((_, i) => chosen.map((k) => Number(k === i)))));
  const table = step("Hedges", analyse("HEDGE", level, sigma, A, B, instruments, undefined, dist));
  const hedge = await outcomeOf(table.result(calculate));
  if (hedge instanceof ErstError) return { rows: [], failure: hedge.message };

  const left = rowsAfter(excel`INDEX(${table},0,4)`, 2);
  const [best, sizes, pnls] = Object.entries({
    "Best hedges": names,
    "Their amounts": rowsAfter(excel`INDEX(${table},0,3)`, 2),
    "What they leave": left,
  }).map(([label, column]) => step(label, excel`SORTBY(${column},${left},-1)`));
  const ranked = hedge.alone.map((one, k) => ({ ...one, factor: factors[k] })).sort((a, b) => b.pnl - a.pnl);
  const rows: SingleHedge[] = [];
  for (const [k, { factor, amount, pnl }] of ranked.slice(0, MOST_SHOWN).entries()) {
    const name = excel`INDEX(${best},${k + 1})`;
    const { scale, suffix } = answer.unitOf(name);
    const size = step(`Hedge ${k + 1}, for 1%, 1 bp or 1 point`, excel`INDEX(${sizes},${k + 1})/${scale}`);
    const trade = words`${excel`IF(${size}<0,"Sell","Buy")`} ${moneyWords(excel`100*${size}`, currency)} of ${name}`;
    const gain = words`Add a gain of ${figureWords(excel`ABS(${size})`)} per${excel`IF(${suffix}=""," unit",${suffix})`} ${excel`IF(${size}<0,"fall","rise")`} in ${name}`;
    const label = await say(calculate, excel`IF(OR(${suffix}="%",${suffix}="% (log)"),${trade},${gain})`);
    rows.push({ factor, delta: amount, label, pnl: { value: pnl, formula: excel`INDEX(${pnls},${k + 1})` } });
  }
  return { rows };
}
