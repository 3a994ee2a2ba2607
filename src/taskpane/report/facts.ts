// What a report is about, in words.
import { count } from "../../engine/wording";
import { excel, words, type Term } from "../../sheets/excel/formula";
import { call, step, tried, type Calculator, type Expression } from "../../sheets/expression";
import { dressDays } from "../../sheets/looks";
import type { Answer } from "../findings/answer";
import { dayWords, levelWords, resultWords } from "../findings/phrases";
import { overHorizon, periodWords } from "../inputs/timing";
import { ladder, USUAL_LEVEL, type Case } from "../triptych/model";

const CHANGES = { simple: "simple returns", log: "log returns", diff: "differences" };

function dataWords({ survey, market: { history }, timing, inPlay, units, law }: Case): Term {
  const scaled =
    timing.ratio === 1
      ? ""
      : law.standIn
        ? ", compounded into overlapping changes over the horizon"
        : ", scaled by the square root of time";
  const period = timing.period && periodWords(timing.period, survey.hasWeekends);
  if (!history) return `A given covariance${period ? ` of moves over ${period}` : ""}${scaled}.`;
  const kinds = [...new Set(inPlay.map((i) => units[i].kind))]
    .map((kind) => (kind ? CHANGES[kind] : "changes"))
    .join(" and ");
  const each = `${kinds}${period ? ` over ${period}` : ""}`;
  if (!survey.span) return `${history.changes.toLocaleString("en-US")} ${each}, with no dates${scaled}.`;
  // The user's own range may have titles, and its dates in either order.
  const dated = history.returns.isCall
    ? history.returns
    : step("Changes, by date", call("PERIOD", history.returns), { isWide: true, dress: dressDays });
  const [first, last] = [2, excel`ROWS(${dated})`].map((row) => dayWords(excel`INDEX(${dated},${row},1)`, true));
  return words`${excel`FIXED(ROWS(${dated})-1,0)`} ${each}, from ${first} to ${last}${scaled}.`;
}

async function stressWords(calculate: Calculator, { case: given, start, amount }: Answer): Promise<Term> {
  const { survey, market, problem, timing, currency, chosen } = given;
  if (!survey.stressed) return "None: Σ is as the data gives it.";
  const what = chosen.stressWords || "A stressed Σ stands in for the data's own.";
  if (!market.unstressed || start.from !== "level") return what;
  const [worst] = ladder({ ...problem, sigma: overHorizon(market.unstressed, timing) }, amount);
  const before = step("Worst P&L without the stress", worst);
  return (await tried(before.value(calculate)))
    ? words`${what} Without it, the worst case makes ${resultWords(before, currency)}.`
    : what;
}

export async function factsOf(calculate: Calculator, answer: Answer): Promise<[label: string, text: Term][]> {
  const { case: given, start, names } = answer;
  const { timing, currency, law, problem, boundsWords, inPlay } = given;
  const bounds = start.from !== "scenario" && boundsWords ? ` Bounds: ${boundsWords}.` : "";
  const factors = inPlay.length > 1 ? words`${excel`ROWS(${names})`} factors` : count(1, "factor");
  return [
    [
      "Horizon and currency",
      `Over ${timing.horizon}, with the book held as it is. Amounts are in ${currency || "the currency of the Greeks"}.`,
    ],
    ["Data", dataWords(given)],
    [
      "Model",
      words`${law.words}, on ${factors}${problem.mean ? ", around a given mean" : ""}. P&L from ${problem.A ? "deltas and gammas" : "deltas alone"}.${bounds}`,
    ],
    ["Stress applied", await stressWords(calculate, answer)],
    ...(start.from === "scenario" ? [["Scenario", start.words] as [string, Term]] : []),
  ];
}

export async function whyNotVar(
  calculate: Calculator,
  { case: { problem, currency }, start, amount, pnl }: Answer,
): Promise<Expression> {
  const level = start.from === "level" && amount ? amount : USUAL_LEVEL;
  const [, atRisk, shortfall] = ladder(problem, level).map((measure, k) =>
    step(["", "VaR", "Expected shortfall"][k], measure),
  );
  const told = async (measure: Expression) =>
    (await tried(measure.value(calculate))) ? resultWords(measure, currency) : "not to be had";
  const bar = problem.bounds && (await tried(atRisk.value(calculate))) ? atRisk : pnl;
  const reason = {
    level: words`The worst case searches all the ${levelWords(level)} most plausible scenarios for the one that hurts most. ${excel`IF(${pnl}<=${bar},"So it is rarer and deeper than VaR, the more so with more factors.","Here the bounds make it milder than VaR, which leaves them out.")`}`,
    pnl: words`This report starts from a P&L instead, and finds how often it comes and the most plausible moves behind it.`,
    scenario: words`This report starts from one scenario instead, which may be far rarer or far more common.`,
  }[start.from];
  return words`VaR at ${levelWords(level)} is ${await told(atRisk)}, and expected shortfall ${await told(shortfall)}. VaR ranks outcomes by their P&L, and names no scenario. ${reason}`;
}
