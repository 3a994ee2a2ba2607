// A law tested out of sample, on the study's own book and horizon, and what that test comes to.
import type { LevelValidation, Validation } from "../analysis/validation";
import { VALIDATION_ROWS, type ValidationRow } from "../cells/validationLayout";
import { ErstError } from "../engine/failure";
import { FIRST_FIT } from "../engine/validation/walk";
import { excel } from "../sheets/excel/formula";
import { analyse, outcomeOf, step, type Calculator, type Expression } from "../sheets/expression";
import type { Answer } from "./answer";
import { hasOverlappingRows, wholeRows } from "./market/timing";
import type { Session } from "./memory";
import type { BookOperands, StartingPoint } from "./operands";
import type { RiskModel } from "./riskModel";
import { formatLevel } from "./words";

/** The places of VALIDATE's usual levels. */
export const [AT_95, AT_99, AT_999] = [0, 1, 2];

/** Of the dates times the square of the factors. Beyond it a test would take minutes. */
const MOST_WORK = 3e8;

/** Undefined if the law can be tested on this data. */
export function whyNoValidation({ market: { history }, survey, timing, inPlay, spec }: RiskModel): string | undefined {
  if (!history) return "It needs prices or returns, and there is only a Σ.";
  if (survey.stressed) return "Σ does not come from the dates alone, so no forecast of it can be replayed.";
  if (hasOverlappingRows(timing)) return "It needs changes that do not overlap.";
  const [dates, needed] = [spec.window === "dates" ? history.changes : history.kept, FIRST_FIT + wholeRows(timing) + 1];
  if (dates < needed) return `It needs ${needed} dates, of which the first ${FIRST_FIT} are only fitted to.`;
  return dates * inPlay.length ** 2 > MOST_WORK
    ? `With ${inPlay.length} factors it would take minutes. ERST.VALIDATE does it on request.`
    : undefined;
}

/** A law's test: its formula, and what that came to. */
interface LawTest {
  readonly table: Expression;
  readonly found: Validation | ErstError;
}

async function runTest(
  calculate: Calculator,
  law: string,
  changes: Expression,
  { A, B }: BookOperands,
  rows: number,
  window?: number,
): Promise<LawTest> {
  const table = step("Backtest", analyse("VALIDATE", changes, A, B, law, undefined, rows, window));
  return { table, found: await outcomeOf(table.result(calculate)) };
}

/**
 * A window of the last so many years rolls through all the dates. One between two dates is tested within them. Each law's
 * test is kept, and so is a failure, which may take as long to find.
 */
export async function testLaw(
  { calculate, memory }: Session,
  { model, greeks }: Answer,
  law: string,
): Promise<LawTest | undefined> {
  const { history } = model.market;
  if (!history || whyNoValidation(model)) return undefined;
  const isRolling = history.returns !== history.everyDate && model.spec.window !== "dates";
  const [changes, window] = isRolling ? [history.everyDate, history.changes] : [history.returns, undefined];
  return memory.recallWork(calculate, runTest, law, changes, greeks.operands, wholeRows(model.timing), window);
}

export type Outcome = "too bold" | "too cautious" | "holds" | "too few dates";

type VerdictRow = Extract<ValidationRow, "verdict" | "outsideVerdict">;

/**
 * The verdicts that count against a law. Few losses beyond the 95% VaR do not, as a book that drifts upward has few
 * over a long horizon under any law with a mean of 0. The 99.9% ellipsoid is not judged, as no answer rests on its edge alone.
 */
const OBJECTIONS: readonly [outcome: Outcome, row: VerdictRow, verdict: string, levels: number[]][] = [
  ["too bold", "verdict", "too many losses", [AT_95, AT_99, AT_999]],
  ["too bold", "outsideVerdict", "too many outside", [AT_95, AT_99]],
  ["too cautious", "verdict", "too cautious", [AT_99, AT_999]],
  ["too cautious", "outsideVerdict", "too cautious", [AT_95, AT_99]],
];

/** A question by rarity rests on the VaR alone, so the plausibility levels are not held against its law. */
const objectionsTo = ({ from }: StartingPoint) =>
  OBJECTIONS.filter(([, row]) => from !== "onceIn" || row === "verdict");

const countIn = ({ losses, ellipsoid }: LevelValidation, row: VerdictRow) =>
  row === "verdict" && losses ? losses : ellipsoid;

export function outcomeOfValidation(
  { levels }: Validation,
  start: StartingPoint,
): { outcome: Outcome; because?: string } {
  for (const [outcome, row, verdict, at] of objectionsTo(start)) {
    const refuting = at.map((k) => levels[k]).find((level) => countIn(level, row).verdict === verdict);
    if (!refuting) continue;
    const limit = `${formatLevel(refuting.level)} ${row === "verdict" ? "VaR" : "level"}`;
    return { outcome, because: `${limit} passed ${countIn(refuting, row).ratio.toFixed(2)} times as often` };
  }
  return { outcome: countIn(levels[AT_99], "verdict").verdict === "consistent" ? "holds" : "too few dates" };
}

/** A cell of VALIDATE's report. */
export const entryIn = (table: Expression, row: ValidationRow, level: number): Expression =>
  excel`INDEX(${table},${Object.keys(VALIDATION_ROWS).indexOf(row) + 1},${level + 2})`;

/** The same decision as `outcomeOfValidation`, as a formula. */
export function outcomeFormula(table: Expression, start: StartingPoint): Expression {
  const otherwise = excel`IF(${entryIn(table, "verdict", AT_99)}="consistent","holds","too few dates")`;
  const decision = objectionsTo(start).reduceRight((rest, [outcome, row, verdict, at]) => {
    const hits = at.map((k) => excel`${entryIn(table, row, k)}=${verdict}`);
    return excel`IF(${hits.reduce((any, hit) => excel`OR(${any},${hit})`)},${outcome},${rest})`;
  }, otherwise);
  return step("Outcome of the backtest", decision);
}
