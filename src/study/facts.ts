// What a study is about, in words: its horizon, its data, its model and any stress.
import { count } from "../engine/wording";
import { excel, words, type Term } from "../sheets/excel/formula";
import { call, originOf, step, type Calculator } from "../sheets/expression";
import { dressDays } from "../sheets/looks";
import type { Answer } from "./answer";
import { say, type Live } from "./live";
import { periodWords } from "./market/timing";
import type { RiskModel } from "./riskModel";
import { dayWords } from "./words";

export interface Fact {
  readonly label: string;
  readonly text: Live<string>;
}

const CHANGES = { simple: "simple returns", log: "log returns", diff: "differences" };

function dataWords({ survey, market: { history }, timing, inPlay, units, law }: RiskModel): Term {
  const scaled = timing.ratio === 1 ? "" : `, ${law.horizonWords}`;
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

function modelWords({ model, start, formulas, greeks, repricing }: Answer): Term {
  const { law, operands, boundsWords, inPlay, book, data } = model;
  const size = repricing ? book.held.length : inPlay.length;
  const factors = size > 1 && !repricing ? words`${excel`ROWS(${formulas.names})`} factors` : count(size, "factor");
  const source = repricing ? "full repricing" : greeks.operands.A ? "deltas and gammas" : "deltas alone";
  const allBounds = [boundsWords, data.boundsRange && `those in ${originOf(data.boundsRange)}`]
    .filter(Boolean)
    .join("; ");
  const bounds = start.from !== "scenario" && allBounds ? ` Bounds: ${allBounds}.` : "";
  return words`${law.words}, on ${factors}${operands.mean ? ", around a given mean" : ""}. P&L from ${source}.${bounds}`;
}

function stressWords({ survey, spec, data }: RiskModel): string {
  if (!survey.stressed) return "None: Σ is as the data gives it.";
  const given = data.stressedSigma && (spec.stressNote || "A stressed Σ stands in for the data's own.");
  return [given, survey.stressWords].filter(Boolean).join(" ");
}

export async function findFacts(calculate: Calculator, answer: Answer): Promise<Fact[]> {
  const { model, start } = answer;
  const texts = {
    "Horizon and currency": `Over ${model.timing.horizon}, with the book held as it is. Amounts are in ${model.currency || "the book's own currency"}.`,
    Data: dataWords(model),
    Model: modelWords(answer),
    "Stress applied": stressWords(model),
    ...(start.from === "scenario" && { Scenario: start.words }),
  };
  const facts: Fact[] = [];
  for (const [label, text] of Object.entries(texts)) facts.push({ label, text: await say(calculate, text) });
  return facts;
}
