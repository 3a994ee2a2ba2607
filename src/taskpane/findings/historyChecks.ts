// The checks that hold the model against the history.
import { formatDate } from "../../analysis/history/calendar";
import type { HistoryAccount } from "../../previews/inputs";
import { fewestToResample } from "../../engine/risk/bootstrap";
import { ErstError } from "../../engine/failure";
import { count } from "../../engine/wording";
import { excel, words, type Term } from "../../sheets/excel/formula";
import { outcomeOf, step, type Calculator } from "../../sheets/expression";
import { formatLevel } from "../format";
import { USUAL_LEVEL, type Case } from "../triptych/model";
import { cellOf, type Answer } from "./answer";
import { check, VERDICTS, type Check, type Remedy } from "./check";
import type { Past } from "./past";
import { figureWords, resultWords } from "./phrases";

const { pass, warning, unclear, notDone } = VERDICTS;
/** So many past losses would come about by chance less often than this. */
const SIGNIFICANT = 0.05;
/** A sampling error above this share of the loss is warned of. */
const MOST_ERROR = 0.1;

export const FITTED_T: Remedy = { label: "Use the fitted t", changes: { law: "fitted" } };
const COPULA: Remedy = { label: "Give each factor its own tails", changes: { law: "copula" } };
const WHOLE_HISTORY: Remedy = { label: "Use all the dates", changes: { window: "all" } };
export const HELD_ONLY: Remedy = { label: "Use held factors only", changes: { factors: "held" } };

/** Opens the stress wizard on the dates of the window, where it would otherwise start from a crisis. */
export function shrinking({ span }: HistoryAccount): Remedy {
  const [from = "", to = ""] = span?.map(formatDate) ?? [];
  return { label: "Shrink Σ", changes: { tab: "stress", stress: "shrink", from, to } };
}

const noHistory = (label: string) =>
  check(label, notDone, "It needs prices or returns, and there is only a Σ.", {
    label: "Pick a history",
    changes: { source: "prices" },
  });
const expectedWords = (expected: Term) =>
  excel`IF(${expected}<0.01,"none",${figureWords(excel`ROUND(${expected},IF(${expected}<1,2,1))`)})`;

export const canCut = ({ chosen, survey, needsAll, inPlay, book }: Case): boolean =>
  chosen.factors === "all" && survey.names !== undefined && !needsAll && inPlay.length > book.held.length;

export async function checkBacktest(calculate: Calculator, given: Case): Promise<Check> {
  const label = "Backtest";
  const { evidence, timing, chosen } = given;
  if (!evidence) return noHistory(label);
  const { backtest } = evidence;
  const outcome = await outcomeOf(backtest.value(calculate));
  if (outcome instanceof ErstError) return check(label, notDone, outcome.message);
  const entry = (row: number, column: number) => excel`INDEX(${backtest},${row},${column})`;
  const [near, far] = [3, 4].map((column) => ({
    outside: excel`FIXED(${entry(4, column)},0)`,
    expected: expectedWords(entry(3, column)),
    verdict: entry(6, column),
  }));
  const tooMany = excel`OR(${near.verdict}="too many outside",${far.verdict}="too many outside")`;
  const reading = excel`IF(${tooMany}," Extremes are more common than the model says.",IF(${near.verdict}="too few days to tell"," That is too few to tell.",IF(${near.verdict}="consistent",""," Extremes are rarer than the model says.")))`;
  const other =
    given.law.standIn && timing.ratio > 1
      ? ` This tests the model of one ${timing.nouns[0]}, not that of ${timing.horizon}.`
      : "";
  const text = words`Of ${excel`FIXED(${entry(2, 2)},0)`} ${timing.nouns[0]}s in the window, ${near.outside} fell outside the 99% level (expected: ${near.expected}) and ${far.outside} outside 99.9% (${far.expected}).${reading}${other}`;
  // A Σ from hardly more dates than factors fits those very dates too well.
  const isOverfitted = (given.market.history?.changes ?? 0) < fewestToResample(given.inPlay.length);
  const remedy = !(await cellOf(calculate, tooMany))
    ? chosen.window !== "all" && WHOLE_HISTORY
    : chosen.law !== "fitted"
      ? chosen.law !== "copula" && FITTED_T
      : given.survey.stressed
        ? false
        : COPULA;
  return check(
    label,
    excel`IF(${tooMany},${warning},IF(${near.verdict}="too few days to tell",${unclear},${isOverfitted || other ? unclear : pass}))`,
    text,
    remedy,
  );
}

export async function checkPast(calculate: Calculator, answer: Answer, past: Past | undefined): Promise<Check> {
  const label = "Past losses";
  const {
    pnl,
    probability,
    case: { evidence, market, timing, currency, chosen, survey },
  } = answer;
  if (!evidence) return noHistory(label);
  if (!past) return check(label, notDone, "The book could not be run on this history.");
  const [[day, made]] = past.worst;
  const nearest = past.nearest.length ? words` The nearest to this scenario was ${past.nearest[0][0]}.` : "";
  const worst = words`The book's worst past ${past.noun} was ${day}, with ${resultWords(made, currency)}.`;
  if (!market.history?.pastHorizons)
    return check(label, unclear, words`${worst} The data has no changes over ${timing.horizon} to compare with.`, {
      label: "Use the data's own horizon",
      changes: { horizon: "" },
    });
  if (!probability) return check(label, unclear, words`${worst}${nearest}`);

  const pnls = excel`INDEX(${evidence.replay},0,2)`;
  const dates = excel`ROWS(${evidence.replay})-1`;
  const hits = step("Past dates as bad", excel`SUM(IF(ISNUMBER(${pnls}),IF(${pnls}<=${pnl}+10^-9*ABS(${pnl}),1,0),0))`);
  const expected = step("Expected as bad", excel`${probability}*${dates}`);
  // Changes that overlap count each event up to that many times.
  const events = excel`INT((${hits}+${timing.ratio - 1})/${timing.ratio})`;
  // The Poisson probability of so many or more, which a spreadsheet's own POISSON may overflow on.
  const isOften = excel`AND(${events}>0,GAMMADIST(${expected}/${timing.ratio},MAX(1,${events}),1,TRUE)<${SIGNIFICANT})`;
  const tally = excel`IF(${hits}=0,"None",FIXED(${hits},0))&" of "&FIXED(${dates},0)&IF(${hits}>1," were"," was")`;
  const text = words`${worst} ${tally} as bad as this answer, where the model expects ${expectedWords(expected)}.${nearest}`;
  const date = String(await cellOf(calculate, day));
  const replay: Remedy = {
    label: `Replay ${date}`,
    changes: { start: "scenario", scenarioFrom: "typed", shocks: date, cap: 1 },
  };
  return check(
    label,
    excel`IF(${isOften},${warning},${pass})`,
    text,
    chosen.law !== "fitted" && chosen.law !== "copula" ? FITTED_T : survey.span && replay,
  );
}

export async function checkSampling(calculate: Calculator, given: Case): Promise<Check> {
  const label = "Sampling error";
  const {
    evidence,
    market: { history },
    inPlay,
    chosen,
  } = given;
  if (!evidence || !history) return noHistory(label);
  const remedy = chosen.window !== "all" ? WHOLE_HISTORY : canCut(given) && HELD_ONLY;
  if (history.changes < fewestToResample(inPlay.length))
    return check(
      label,
      warning,
      `${count(history.changes, "change")} are too few to estimate Σ for ${count(inPlay.length, "factor")}, or to measure its error.`,
      remedy || shrinking(history),
    );
  const outcome = await outcomeOf(evidence.bootstrap.value(calculate));
  if (outcome instanceof ErstError) return check(label, notDone, outcome.message);
  if (!outcome[0][1]) return check(label, pass, "The book has no loss for an error in Σ to change.");
  const [high, low] = [3, 5].map(
    (row) => excel`INDEX(${evidence.bootstrap},${row},2)/INDEX(${evidence.bootstrap},1,2)-1`,
  );
  const [from, to] = [low, high].map((share) => excel`IF(${share}<0,"−","+")&ROUND(ABS(100*${share}),0)&"%"`);
  return check(
    label,
    excel`IF(MAX(ABS(${low}),ABS(${high}))>${MOST_ERROR},${warning},${pass})`,
    words`Resampling the dates moves the worst loss at ${formatLevel(USUAL_LEVEL)} by ${from} to ${to}, nine times in ten.`,
    remedy,
  );
}
