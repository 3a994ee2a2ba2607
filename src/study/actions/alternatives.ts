// Other ways to lose at the answer's level, each led by one held factor or by one block.
import { ErstError } from "../../engine/failure";
import { excel } from "../../sheets/excel/formula";
import { analyse, constant, outcomeOf, step, type Calculator, type Expression } from "../../sheets/expression";
import type { Answer } from "../answer";
import { say, type LabelledPnl, type Live } from "../live";
import { ellipticalOperands } from "../riskModel";
import { moveWords } from "../words";

const MOST_SHOWN = 3;

export interface Alternatives {
  readonly rows: readonly LabelledPnl[];
  /** The worst P&L beside which they stand. It leaves the bounds out. */
  readonly worstPnl?: Live<number>;
  /** Why there are none. */
  readonly failure?: string;
}

export async function findAlternatives(
  calculate: Calculator,
  answer: Answer,
  level: Expression,
): Promise<Alternatives> {
  const { book, blocks, inPlay, survey } = answer.model;
  const { sigma, dist, mean } = ellipticalOperands(answer.model);
  const { A, B } = answer.greeks.operands;
  const leaderOf = (i: number) =>
    book.held.includes(i) ? (blocks?.labels[blocks.membership[i]] ?? book.labels[i]) : 0;
  const leaders = inPlay.map((i) => (survey.names ? [book.labels[i], leaderOf(i)] : [leaderOf(i)]));
  const leading = blocks || inPlay.length > book.held.length ? step("What can lead", constant(leaders)) : undefined;
  const table = step("Alternatives", analyse("ALTERNATIVES", level, sigma, A, B, leading, undefined, dist, mean), {
    isWide: true,
  });
  const ways = await outcomeOf(table.result(calculate));
  if (ways instanceof ErstError) return { rows: [], failure: ways.message };

  // With one factor, the way that it leads is the worst case again.
  const [worst, ...others] = inPlay.length > 1 ? ways : ways.slice(0, -1);
  const rows: LabelledPnl[] = [];
  for (const [k, { pnl }] of others.slice(0, MOST_SHOWN).entries()) {
    // The table's first two rows are its header and the worst case.
    const row = k + 3;
    const label = excel`INDEX(${table},${row},1)`;
    const column = excel`XMATCH(${label},INDEX(${table},1,0))`;
    const shock = step(`Lead of alternative ${k + 1}`, excel`IFERROR(INDEX(${table},${row},${column}),"")`);
    const unit = answer.unitOf(label);
    const lead = excel`" "&${moveWords(shock, unit)}&IF(${shock}<${unit.least},", which is impossible",", the rest following")`;
    const what = excel`${label}&IF(${label}="Second worst case","",IF(ISNUMBER(${column}),${lead}," shocked, the rest following"))`;
    rows.push({ label: await say(calculate, what), pnl: { value: pnl, formula: excel`INDEX(${table},${row},2)` } });
  }
  return { rows, worstPnl: { value: worst.pnl, formula: excel`INDEX(${table},2,2)` } };
}
