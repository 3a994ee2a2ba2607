// A study as plain data.
import { choicesForFile } from "../settings/studyFile";
import { originOf } from "../sheets/expression";
import type { Answer } from "../study/answer";
import type { CheckResult } from "../study/checks";
import type { LabelledPnl } from "../study/live";
import { marketWords } from "../study/market/market";
import { isBeyondHistory } from "../study/rarity";
import type { RiskModel } from "../study/riskModel";
import { BOOK_FIELDS, type Setup } from "../study/setup";
import { SPEC_VERSION, type Spec } from "../study/spec";
import type { Study } from "../study/study";
import type { StudyCheck, StudyResult } from "./types";

/** A remedy as options to run the study with. Undefined if it takes other data, or would only have the pane ask again. */
function remedyOf({ remedy }: CheckResult): StudyCheck["remedy"] {
  if (!remedy || remedy.needs) return undefined;
  const { start, scaleBackTo, ...others } = remedy.changes;
  const changes = Object.entries({ ...others, ...(!start && { scaleBackTo }) }).filter(
    ([, value]) => value !== "" && value !== undefined,
  );
  return changes.length ? { label: remedy.label, changes: Object.fromEntries(changes) } : undefined;
}

const MARKET_WORDS = {
  sigma: "a covariance matrix",
  prices: "prices or other levels",
  returns: "returns or other changes",
};

/** The lines that the pane shows under its fields. */
function readingOf({ survey, bookFields, book: { value: book } }: Setup, model: RiskModel): string[] {
  const { data, market } = model;
  const parts = BOOK_FIELDS.flatMap((field) => {
    const [range, found] = [data[field], bookFields[field]?.found];
    return range && found ? `${originOf(range)}: ${found}` : [];
  });
  return [
    `${originOf(model.survey.given)}: Read as ${MARKET_WORDS[survey.value?.marketIs ?? "sigma"]}. ${marketWords(model, market)}`,
    ...parts,
    ...(book?.examples.length ? [`So ${book.examples.join("; ")}.`] : []),
  ];
}

function rarityOf({ rarity, model: { timing } }: Answer): StudyResult["rarity"] {
  const [loss, scenario] = [rarity.isAtLimit.value ? undefined : rarity.loss, rarity.scenario].map((chances) => {
    if (!chances) return null;
    const longRun = chances.longRun.value;
    const perYear = isBeyondHistory(longRun, rarity.horizons) ? undefined : timing.perYear;
    return { today: chances.today?.value ?? null, longRun, onceInYears: perYear ? 1 / (longRun * perYear) : null };
  });
  return { loss, scenario, todayOverLongRun: rarity.todayOverLongRun?.value ?? null };
}

export function resultOf(
  study: Study,
  spec: Spec,
  setup: Setup,
  notes: readonly string[],
): Omit<StudyResult, "report"> {
  const { answer, trust, actions, besideVar, comparison } = study;
  const { solution, model, start } = answer;
  const { pnl, distance, level, tail, proven, solutions } = solution;
  const dates = (rows: readonly LabelledPnl[] = []) =>
    rows.map(({ label, pnl }) => ({ date: label.value, pnl: pnl.value }));
  const plain = ({ label, pnl }: LabelledPnl) => ({ label: label.value, pnl: pnl.value });
  return {
    version: SPEC_VERSION,
    headline: answer.headline.value,
    warning: trust.warning.value || null,
    pnl,
    probability: answer.probability?.value ?? null,
    rarity: rarityOf(answer),
    ...{ distance, level, tail, proven },
    solutions: solutions === Infinity ? "infinite" : solutions,
    currency: model.currency,
    scenario: Object.fromEntries(solution.factors.map(({ name, shock }) => [name, shock])),
    drivers: answer.drivers.map((driver) => ({ ...plain(driver), move: driver.move.value })),
    positions: model.book.positionPnls(solution),
    checks: trust.checks.map((check) => {
      const [{ id, label, verdict, text, figures }, remedy] = [check, remedyOf(check)];
      return { id, label, verdict: verdict.value, text: text.value, figures, ...(remedy && { remedy }) };
    }),
    comparison: comparison
      ? {
          laws: comparison.laws,
          recommended: comparison.recommended ?? null,
          recommendation: comparison.recommendation,
        }
      : null,
    besideVar: {
      level: besideVar.level,
      valueAtRisk: besideVar.valueAtRisk?.value ?? null,
      shortfall: besideVar.shortfall?.value ?? null,
      text: besideVar.text.value,
    },
    worstDates: dates(trust.past?.worst),
    nearestDates: dates(trust.past?.nearest),
    alternatives: actions.alternatives.rows.map(plain),
    hedges: actions.hedges.rows.map((hedge) => ({ ...plain(hedge), factor: hedge.factor, delta: hedge.delta })),
    followers: Object.fromEntries(study.followers.map(({ name, shock }) => [name, shock])),
    facts: Object.fromEntries(study.facts.map(({ label, text }) => [label, text.value])),
    reading: [...notes, ...readingOf(setup, model)],
    choices: choicesForFile(start.from === "pnl" ? { ...spec, pnl: start.amount } : spec),
  };
}
