// Other ways to lose, the best hedges, and what the unheld factors would do.
import { ErstError } from "../../engine/failure";
import { indices } from "../../linalg/matrix";
import { excel, words } from "../../sheets/excel/formula";
import { ask, call, constant, outcomeOf, step, type Calculator, type Expression } from "../../sheets/expression";
import { formatMove } from "../format";
import { wholeSigma } from "../inputs/market";
import { ellipticalProblem } from "../triptych/model";
import { below, numbersOf, type Answer } from "./answer";
import { figureWords, levelWords, moneyWords, moveWords, resultWords } from "./phrases";

const MOST_SHOWN = 3;
/** Hedges are sought among this many of the factors that move most, and as many that cost most. */
const CANDIDATES = 12;
const MOST_FOLLOWERS = 10;

export interface Options {
  /** Each in words, with its P&L. */
  readonly rows: readonly (readonly [what: Expression, pnl: Expression])[];
  /** Why there are none. */
  readonly failure?: string;
}

export interface Acting {
  /** At which level they are, and what they leave out. */
  readonly terms: Expression;
  readonly alternatives: Options;
  readonly hedges: Options;
}

async function optionsFrom(
  calculate: Calculator,
  table: Expression,
  list: (height: number) => Options["rows"],
): Promise<Options> {
  const cells = await outcomeOf(table.value(calculate));
  return cells instanceof ErstError ? { rows: [], failure: cells.message } : { rows: list(cells.length) };
}

function findAlternatives(calculate: Calculator, answer: Answer, level: Expression) {
  const { sigma, A, B, dist, mean } = ellipticalProblem(answer.case);
  const { book, blocks, inPlay, survey } = answer.case;
  const labelOf = (i: number) => (book.held.includes(i) ? (blocks?.labels[blocks.membership[i]] ?? book.labels[i]) : 0);
  const rows = inPlay.map((i) => (survey.names ? [book.labels[i], labelOf(i)] : [labelOf(i)]));
  const leading = blocks || inPlay.length > book.held.length ? step("What can lead", constant(rows)) : undefined;
  const table = step("Alternatives", call("ALTERNATIVES", level, sigma, A, B, leading, undefined, dist, mean), {
    isWide: true,
  });
  // With one factor, the way that it leads is the worst case again.
  const count = (height: number) => Math.min(MOST_SHOWN, height - (inPlay.length > 1 ? 2 : 3));
  const options = optionsFrom(calculate, table, (height) =>
    indices(3, 3 + count(height)).map((row) => {
      const label = excel`INDEX(${table},${row},1)`;
      const column = excel`XMATCH(${label},INDEX(${table},1,0))`;
      const shock = step(`Lead of alternative ${row - 2}`, excel`IFERROR(INDEX(${table},${row},${column}),"")`);
      const unit = answer.unitOf(label);
      const lead = excel`" "&${moveWords(shock, unit)}&IF(${shock}<${unit.least},", which is impossible",", the rest following")`;
      const what = excel`${label}&IF(${label}="Second worst case","",IF(ISNUMBER(${column}),${lead}," shocked, the rest following"))`;
      return [what, excel`INDEX(${table},${row},2)`];
    }),
  );
  return { table, options };
}

async function findHedges(calculate: Calculator, answer: Answer, level: Expression): Promise<Options> {
  const { sigma, A, B, dist } = ellipticalProblem(answer.case);
  const { book, inPlay, market, currency } = answer.case;
  const [shocks, amounts] = [await numbersOf(calculate, answer.shocks), await numbersOf(calculate, answer.amounts)];
  const largest = (sizes: number[]) =>
    indices(0, sizes.length)
      .sort((a, b) => Math.abs(sizes[b]) - Math.abs(sizes[a]))
      .slice(0, CANDIDATES);
  const chosen = [...new Set([...largest(amounts), ...largest(shocks.map((shock, k) => shock / market.vols[k]))])].sort(
    (a, b) => a - b,
  );
  const names = step("Hedges that were tried", constant(chosen.map((k) => [book.labels[inPlay[k]]])));
  const instruments = book.hasNames
    ? names
    : step("Their deltas", constant(inPlay.map((_, i) => chosen.map((k) => Number(k === i)))));
  const table = step("Hedges", call("HEDGE", level, sigma, A ?? 0, B ?? 0, instruments, undefined, dist));
  const left = below(excel`INDEX(${table},0,4)`, 2);
  const [best, sizes, pnls] = Object.entries({
    "Best hedges": names,
    "Their amounts": below(excel`INDEX(${table},0,3)`, 2),
    "What they leave": left,
  }).map(([label, column]) => step(label, excel`SORTBY(${column},${left},-1)`));
  return optionsFrom(calculate, table, () =>
    indices(1, 1 + Math.min(MOST_SHOWN, chosen.length)).map((rank) => {
      const name = excel`INDEX(${best},${rank})`;
      const { scale, suffix } = answer.unitOf(name);
      const size = step(`Hedge ${rank}, for 1%, 1 bp or 1 point`, excel`INDEX(${sizes},${rank})/${scale}`);
      const trade = words`${excel`IF(${size}<0,"Sell","Buy")`} ${moneyWords(excel`100*${size}`, currency)} of ${name}`;
      const delta = words`Add a gain of ${figureWords(excel`ABS(${size})`)} per${excel`IF(${suffix}=""," unit",${suffix})`} ${excel`IF(${size}<0,"fall","rise")`} in ${name}`;
      return [excel`IF(OR(${suffix}="%",${suffix}="% (log)"),${trade},${delta})`, excel`INDEX(${pnls},${rank})`];
    }),
  );
}

export async function findActing(calculate: Calculator, answer: Answer): Promise<Acting> {
  const {
    start,
    amount,
    pnl,
    case: { problem, hasTypedBounds, law },
  } = answer;
  const isLevel = start.from === "level" && amount;
  const level = isLevel
    ? amount
    : step("Level for alternatives and hedges", excel`MAX(0.5,MIN(0.9999999,${answer.level}))`);
  const { table, options } = findAlternatives(calculate, answer, level);
  const alternatives = await options;
  const unbounded = " They leave the bounds out.";
  const bounds =
    isLevel && problem.bounds && !law.standIn && !alternatives.failure
      ? excel`IF(ABS(INDEX(${table},2,2)-${pnl})>10^-6*ABS(${pnl}),${words`${unbounded} Without those, the worst case makes ${resultWords(excel`INDEX(${table},2,2)`, answer.case.currency)}.`},"")`
      : hasTypedBounds
        ? unbounded
        : "";
  const standIn = !law.standIn
    ? ""
    : alternatives.failure
      ? ", by the fitted t and not by the copula"
      : words`, by the fitted t and not by the copula; there the worst case makes ${resultWords(excel`INDEX(${table},2,2)`, answer.case.currency)} before any hedge`;
  const mean = problem.mean ? ", with a mean of 0" : "";
  return {
    alternatives,
    hedges: await findHedges(calculate, answer, level),
    terms: words`Both are at ${levelWords(level)}${standIn}. Each hedge is used alone and at no cost${mean}.${bounds}`,
  };
}

/** Name and move of those outside the problem that would move most. Undefined if there are none outside it. */
export async function findFollowers(
  calculate: Calculator,
  { case: given, report }: Answer,
): Promise<string[][] | undefined> {
  const { inPlay, units, book, problem } = given;
  if (inPlay.length === units.length) return undefined;
  const all = await ask(
    calculate,
    "following",
    { sigma: wholeSigma(given), scenario: report, mean: problem.mean },
    { shocked: inPlay },
  );
  const outside = indices(0, units.length).filter((i) => !inPlay.includes(i));
  return outside
    .sort((i, j) => Math.abs(all.zScores[j]) - Math.abs(all.zScores[i]))
    .slice(0, MOST_FOLLOWERS)
    .map((i) => [book.labels[i], formatMove(all.shocks[i], units[i])]);
}
